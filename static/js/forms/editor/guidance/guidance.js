/** All that stands around the editor's fields: findings, notices, offers and the next step. */

import { counted, make, one, setText } from "../../../page/dom.js";
import { isReady } from "../../../page/precache.js";
import { synchronize } from "../../../page/sync-loop.js";
import { reportIfUnexpected } from "../../../sync/errors.js";
import { onChange } from "../../open.js";
import { showRefused } from "../../refused.js";
import { takeAction } from "../../signing/signing.js";
import { showSteps } from "../../signing/steps.js";
import { showSuggestions } from "../../suggesting.js";
import { showWhatIsUsed } from "../folding.js";
import { showStanding } from "../standing.js";
import { bindCarrying, showCarrying } from "./carrying.js";
import { Copies } from "./copies.js";
import { showOffers } from "./drawing-on.js";
import { Findings } from "./findings.js";
import { bindLocating } from "./locating.js";
import { showMentions } from "./mentions.js";
import { showNotes } from "./notes.js";
import { showPresets } from "./presets.js";
import { askAboutStatuses, showSourceChanges } from "./yesterday.js";

/** @import { Overlay } from "../../../sync/overlay.js" */
/** @import { HeldForm } from "../../held-form.js" */
/** @import { Action } from "../../../ics/declaration.js" */
/** @import { Inputs } from "../inputs.js" */
/** @import { Undo } from "../undo.js" */

/** So that half a frequency is not called wrong. */
const PAUSE_IN_TYPING = 600;
/** Laying out more than this between two keystrokes would be felt. */
const MOST_VALUES_COUNTED = 2000;

/**
 * @param {HeldForm} form
 * @param {Undo} undo
 * @param {Inputs} inputs
 */
export function guide(form, undo, inputs) {
  const findings = new Findings(form, undo, inputs);
  const copies = new Copies(form, undo);
  const showSoon = inPauses(() => {
    showWhatIsUsed(form);
    findings.show();
    showNotes(form);
    showRefused([form]);
    showStanding(form);
    showCarrying(form);
    showSourceChanges(form, undo);
    askAboutStatuses(form, undo);
    showMentions(form);
    copies.show(inputs.typing?.name);
    showPresets(form, undo);
    showOffers(form, undo);
    showSuggestions(form);
    // The count is a courtesy, and the print view says so if its files are missing.
    countSheets(form).catch(reportIfUnexpected);
  });

  /** @param {Action} action */
  function take(action) {
    const { found } = findings;
    const blocked = form.now.conflicts.length || found.some(({ level }) => level === "error");
    if (action.signs && blocked) findings.summarize("Put these right before signing");
    else takeAction(form, action, found.length);
  }

  bindCarrying(form, undo);
  bindLocating(form, undo);
  onChange(() => {
    showSteps(one("#next-step"), form, take);
    showSoon();
  });
  synchronize()?.then(() => showPresence(form));
}

/**
 * For what moves things on the page. Under a finger that would make the tap miss.
 * @param {() => void} show It runs now, and then in the pauses.
 * @returns {() => void} Asks for it to run again.
 */
function inPauses(show) {
  let pressing = false;
  let pause = 0;
  const run = () => {
    pause = 0;
    if (!pressing) show();
  };
  const runAfter = (milliseconds = 0) => {
    pause ||= setTimeout(run, milliseconds);
  };
  addEventListener("pointerdown", ({ target }) => {
    // A list that opens takes the rest of the press with it.
    pressing = !(target instanceof HTMLSelectElement);
  });
  for (const type of ["pointerup", "pointercancel", "contextmenu"]) {
    addEventListener(type, () => {
      pressing = false;
      runAfter(100);
    });
  }
  /** @param {Event} event */
  const waitAgain = ({ target }) => {
    clearTimeout(pause);
    const isText = target instanceof Element && !target.matches("[type=checkbox], select");
    pause = setTimeout(run, isText ? PAUSE_IN_TYPING : 0);
  };
  one("#sections").addEventListener("input", waitAgain, { capture: true });
  run();
  return runAfter;
}

/** @type {Overlay | undefined} */
let countedFor;

/** @param {HeldForm} form */
async function countSheets({ now, declaration, sheet, incident }) {
  // Its files are not worth a thin link until the device has stocked up anyway.
  if (countedFor === now || !isReady()) return;
  countedFor = now;
  if (Object.keys(now.content.values).length > MOST_VALUES_COUNTED)
    return setText(one("#sheet-count"), "");
  const sheets = await import("../../../printing/sheets.js");
  const job = { form: declaration, sheet, copy: { ...now.latest, layout: incident?.layout } };
  setText(one("#sheet-count"), `Prints on ${counted(await sheets.countSheets(job), "sheet")}`);
}

/**
 * The editor needs htmx for nothing else. It finds the attribute when it starts.
 * @param {HeldForm} form
 */
function showPresence(form) {
  one("#presence").setAttribute("hx-post", `/incidents/${form.address}/presence`);
  const src = new URL("../../../../vendor/htmx.js", import.meta.url).href;
  document.head.append(Object.assign(make("script"), { src }));
}
