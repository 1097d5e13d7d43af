/** The editor. It is the same for every form: the declaration and the template say the rest. */

import { bindCarrying, showCarrying } from "../editor/carrying.js";
import { Findings } from "../editor/findings.js";
import { Inputs } from "../editor/inputs.js";
import { Rows } from "../editor/rows.js";
import { showStanding } from "../editor/standing.js";
import { Undo } from "../editor/undo.js";
import { onChange, openForm } from "../form/open.js";
import { showRefused } from "../form/refused.js";
import { askForNote, askForSignature } from "../form/signing.js";
import { showSteps } from "../form/steps.js";
import { counted, one, setText } from "../page/dom.js";
import { synchronize } from "../page/link.js";

/** @import { Overlay } from "../device/overlay.js" */
/** @import { Action } from "../ics/declaration.js" */

/** So that half a frequency is not called wrong. */
const PAUSE_IN_TYPING = 600;

const form = await openForm();
if (!form.now.draft) location.replace(`/incidents/${form.address}`);
const template = /** @type {HTMLTemplateElement} */ (one("#editor"));
template.replaceWith(document.importNode(template.content, true));

const undo = new Undo(form);
const inputs = new Inputs(form, undo);
const rows = new Rows(form, undo, inputs);
const findings = new Findings(form, undo, inputs);
bindCarrying(form);

/** @param {Action} action */
function take(action) {
  if (!action.signs && !action.needs_note) return void form.act(action);
  if (!action.signs) return askForNote(form, action);
  const { found } = findings;
  if (form.now.conflicts.length || found.some(({ level }) => level === "error")) {
    return findings.summarize("Put these right before signing");
  }
  askForSignature(form, action, found.length);
}

/** @type {Overlay | undefined} */
let countedFor;

async function countSheets() {
  const { now, declaration, sheet } = form;
  if (countedFor === now) return;
  countedFor = now;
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
  findings.show();
  showRefused([form]);
  showStanding(form);
  showCarrying(form);
  // The count is a courtesy, and the print view says so if its files are missing.
  countSheets().catch(() => {});
}

addEventListener("pointerdown", () => {
  pressing = true;
});
for (const type of ["pointerup", "pointercancel"]) {
  addEventListener(type, () => {
    pressing = false;
    pause ||= setTimeout(showTheRest, 100);
  });
}
one("#sections").addEventListener(
  "input",
  ({ target }) => {
    clearTimeout(pause);
    const isText = target instanceof Element && !target.matches("[type=checkbox], select");
    pause = setTimeout(showTheRest, isText ? PAUSE_IN_TYPING : 0);
  },
  { capture: true },
);

onChange(() => {
  // Someone who has lost their position keeps what was on their screen.
  if (form.now.draft) rows.show();
  inputs.show();
  showSteps(one("#next-step"), form, take);
  pause ||= setTimeout(showTheRest);
});

await synchronize();
const presence = one("#presence");
presence.setAttribute("hx-post", `/incidents/${form.address}/presence`);
/** @type {any} */ (window).htmx.process(presence);
