/** The ICS 215's editor: the generic one, with a grid for its assignments. */

import { withSums } from "../../ics/worksheet.js";
import { editor } from "../editor/editor.js";
import { say } from "../editor/undo.js";
import { bindColumns, showColumns } from "./columns.js";
import { bindFolding, showGrid, underTheCaret } from "./grid.js";
import { bindKeys } from "./keys.js";
import { bindPasting } from "./pasting.js";
import { bindStepper, showStepper } from "./stepper.js";
import { changesFor, showSurpluses } from "./surpluses.js";
import { assignmentName } from "./wording.js";

/** @import { Overlay } from "../../sync/overlay.js" */
/** @import { Move } from "../../ics/worksheet.js" */

const { form, undo } = editor;
bindColumns(form.now.content);
bindFolding();
bindKeys();
bindPasting(form, undo);
bindStepper(form, undo);

/** @param {Move} move */
function makeMove(move) {
  const { content } = form.now;
  underTheCaret(() => undo.change(changesFor(content, move)));
  say(`Moved ${move.count} to ${assignmentName(content, move.taker)}.`);
}

/** @type {Overlay | undefined} One keystroke is announced several times, as it is stored and sent. */
let drawn;

editor.drawWith(() => {
  const { now } = form;
  if (drawn === now || !now.draft) return;
  drawn = now;
  showColumns(now.content);
  const summed = withSums(now.content);
  showGrid(summed);
  showStepper(summed);
  showSurpluses(now.content, form.mayEdit("assignments") ? makeMove : undefined);
});
