/** The way from a form to its links, which only the server can make. */

import { actingAs } from "../../ics/declaration.js";
import { link as anchor, button, make, wait } from "../../page/dom.js";
import { link, synchronize } from "../../page/sync-loop.js";

/** @import { Action } from "../../ics/declaration.js" */
/** @import { HeldForm } from "../held-form.js" */

/** The name of the action, on a form whose lifecycle has such a step. */
const DISTRIBUTE = "distribute";
const PATIENCE = 4000;

let isUnderWay = false;

/** @param {HeldForm} form */
export const mayDistribute = ({ declaration, positions, now }) =>
  Boolean(now.released && actingAs(positions, declaration.distributors));

/**
 * A person's steps with Distribute among them, also where it has been taken or records nothing.
 * @param {HeldForm} form
 * @param {Action[]} actions
 * @param {(action: Action) => void} takeOther
 */
export function withDistributing(form, actions, takeOther) {
  const step = actions.find(({ name }) => name === DISTRIBUTE);
  const hasNoStep = !form.declaration.actions.some(({ name }) => name === DISTRIBUTE);
  const main = hasNoStep && !actions.some((action) => action.main);
  const added = /** @type {Action} */ ({ name: DISTRIBUTE, label: "Distribute", main });
  // For an approver who has an update to decide on, one more step would fold Send back away.
  const isDeciding = actions.some((action) => action.needs_note);
  return {
    mine: !step && !isDeciding && mayDistribute(form) ? [...actions, added] : actions,
    take: (/** @type {Action} */ action) =>
      action.name === DISTRIBUTE ? distribute(form, step) : takeOther(action),
  };
}

/**
 * Records the step, if there is one to take, and goes on to the links.
 * @param {HeldForm} form
 * @param {Action} [step]
 */
async function distribute(form, step) {
  if (isUnderWay) return;
  isUnderWay = true;
  try {
    if (step) await form.act(step);
    if (await reachesServer()) location.assign(`/incidents/${form.address}/distribute`);
    else sayNoSignal(form, Boolean(step));
  } finally {
    isUnderWay = false;
  }
}

/** It sends what is waiting first, since the approval itself may be among that. */
async function reachesServer() {
  const ended = await Promise.race([synchronize()?.then(() => true), wait(PATIENCE)]);
  return ended && link.state !== "down";
}

/**
 * @param {HeldForm} form
 * @param {boolean} isRecorded
 */
function sayNoSignal(form, isRecorded) {
  const dialog = /** @type {HTMLDialogElement} */ (make("dialog"));
  const print = anchor("Print", `/incidents/${form.address}/print?approved`, "a.button.primary");
  const close = button("Close", () => dialog.close());
  const advice = "Print the form and hand it out, or tap Distribute again when there is signal.";
  dialog.ariaLabel = "A link needs signal";
  dialog.append(
    make(
      "div.stack",
      make("h2", dialog.ariaLabel),
      make("p", `The server makes the link and its QR code, and cannot be reached. ${advice}`),
      isRecorded &&
        make(
          "p",
          "The step is recorded on this device, and goes to the server with the next signal.",
        ),
      make("div.buttons", print, close),
    ),
  );
  dialog.addEventListener("close", () => dialog.remove());
  document.body.append(dialog);
  dialog.showModal();
}
