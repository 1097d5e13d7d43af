/** The ICS 215's editor: the generic one, with a grid for its assignments. */

import { editor } from "../../editor/editor.js";
import { bindColumns, showColumns } from "./columns.js";
import { bindFolding, showGrid } from "./grid.js";
import { bindKeys } from "./keys.js";
import { bindPasting } from "./pasting.js";
import { bindStepper, showStepper } from "./stepper.js";
import { showSurpluses } from "./surpluses.js";

/** @import { Overlay } from "../../device/overlay.js" */

const { form, undo } = editor;
bindColumns(form.now.content);
bindFolding();
bindKeys();
bindPasting(form, undo);
bindStepper(form, undo);

/** @type {Overlay | undefined} One keystroke is announced several times, as it is stored and sent. */
let drawn;

editor.drawWith(() => {
  const { now } = form;
  if (drawn === now || !now.draft) return;
  drawn = now;
  showColumns(now.content);
  showGrid(now.content);
  showStepper(form);
  showSurpluses(form, undo);
});
