/**
 * The editor. It is the same for every form: the declaration and the template say the rest. A form
 * that needs more imports `editor` from a script of its own.
 */

import { onChange, openForm } from "../form/open.js";
import { showRefused } from "../form/refused.js";
import { takeAction } from "../form/signing.js";
import { showSteps } from "../form/steps.js";
import { showSuggestions } from "../form/suggesting.js";
import { counted, one, setText } from "../page/dom.js";
import { announce } from "../page/held.js";
import { synchronize } from "../page/link.js";
import { isReady } from "../page/stocking.js";
import { bindCarrying, showCarrying } from "./carrying.js";
import { showOffers } from "./drawing-on.js";
import { Findings } from "./findings.js";
import { showWhatIsUsed } from "./folding.js";
import { Inputs } from "./inputs.js";
import { bindLocating } from "./locating.js";
import { showPresets } from "./presets.js";
import { Rows } from "./rows.js";
import { showStanding } from "./standing.js";
import { Undo } from "./undo.js";

/** @import { Overlay } from "../device/overlay.js" */
/** @import { Action } from "../ics/declaration.js" */

/** So that half a frequency is not called wrong. */
const PAUSE_IN_TYPING = 600;
/** Laying out more than this between two keystrokes would be felt. */
const MOST_VALUES_COUNTED = 2000;

const form = await openForm();
if (!form.now.draft) location.replace(`/incidents/${form.address}`);
const template = /** @type {HTMLTemplateElement} */ (one("#editor"));
template.replaceWith(document.importNode(template.content, true));

const undo = new Undo(form);
const inputs = new Inputs(form, undo);
const rows = new Rows(form, undo, inputs);
const findings = new Findings(form, undo, inputs);
/** @type {(() => void)[]} */
const drawers = [];

export const editor = {
  form,
  undo,
  inputs,
  rows,
  findings,
  /** @param {() => void} draw It runs on every change, before the inputs are filled. */
  drawWith(draw) {
    drawers.push(draw);
    announce();
  },
};

/** @param {Action} action */
function take(action) {
  const { found } = findings;
  const blocked = form.now.conflicts.length || found.some(({ level }) => level === "error");
  if (action.signs && blocked) findings.summarize("Put these right before signing");
  else takeAction(form, action, found.length);
}

/** @type {Overlay | undefined} */
let countedFor;

async function countSheets() {
  const { now, declaration, sheet } = form;
  // Its files are not worth a thin link until the device has stocked up anyway.
  if (countedFor === now || !isReady()) return;
  countedFor = now;
  if (Object.keys(now.content.values).length > MOST_VALUES_COUNTED)
    return setText(one("#sheet-count"), "");
  const sheets = await import("../printing/sheets.js");
  const job = { form: declaration, sheet, copy: now.latest, sun: now.snapshot.sun };
  setText(one("#sheet-count"), `Prints on ${counted(await sheets.countSheets(job), "sheet")}`);
}

let pressing = false;
let pause = 0;

/** All that moves things on the page. Under a finger it would make the tap miss. */
function showTheRest() {
  pause = 0;
  if (pressing) return;
  showWhatIsUsed(form);
  findings.show();
  showRefused([form]);
  showStanding(form);
  showCarrying(form);
  showPresets(form, undo);
  showOffers(form, undo);
  showSuggestions(form);
  // The count is a courtesy, and the print view says so if its files are missing.
  countSheets().catch(() => {});
}

/** @param {Event} event */
function waitForPause({ target }) {
  clearTimeout(pause);
  const isText = target instanceof Element && !target.matches("[type=checkbox], select");
  pause = setTimeout(showTheRest, isText ? PAUSE_IN_TYPING : 0);
}

addEventListener("pointerdown", ({ target }) => {
  // A list that opens takes the rest of the press with it.
  pressing = !(target instanceof HTMLSelectElement);
});
for (const type of ["pointerup", "pointercancel", "contextmenu"]) {
  addEventListener(type, () => {
    pressing = false;
    pause ||= setTimeout(showTheRest, 100);
  });
}
one("#sections").addEventListener("input", waitForPause, { capture: true });
bindCarrying(form);
bindLocating(form, undo);

onChange(() => {
  // Someone who has lost their position keeps what was on their screen.
  for (const draw of form.now.draft ? [() => rows.show(), ...drawers] : []) draw();
  inputs.show();
  showSteps(one("#next-step"), form, take);
  pause ||= setTimeout(showTheRest);
});
showTheRest();

synchronize()?.then(() => {
  one("#presence").setAttribute("hx-post", `/incidents/${form.address}/presence`);
  /** @type {any} */ (window).htmx.process(one("#presence"));
});
