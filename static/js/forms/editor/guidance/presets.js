/** Starting a blank form from a common set-up, or from a template that the team has saved. */

import { editorPosition } from "../../../ics/declaration.js";
import { held } from "../../../page/device-state.js";
import { button, make, one, redraw } from "../../../page/dom.js";
import { changesToHold } from "../../changes.js";
import { usualContacts } from "../references.js";
import { say } from "../undo.js";

/** @import { HeldForm } from "../../held-form.js" */
/** @import { Declaration } from "../../../ics/declaration.js" */
/** @import { Undo } from "../undo.js" */

/**
 * @param {HeldForm} form
 * @param {Undo} undo
 */
export function showPresets(form, undo) {
  /** @type {Declaration["presets"]} */
  const saved =
    held.documents.get(`templates/${form.incidentId}`)?.forms[form.declaration.kind] ?? [];
  const presets = form.mayEdit() && form.isUntouched ? [...form.declaration.presets, ...saved] : [];
  one("#save-template").hidden = editorPosition(form.declaration, form.positions) === null;
  one("#presets").hidden = !presets.length;
  redraw(
    one("#presets .buttons"),
    presets.map(({ name, about }) => [name, about]),
    () =>
      presets.map(({ name, about, content }) => {
        const choice = button("", () => {
          const sitting = {};
          undo.change(changesToHold(form, content), sitting);
          undo.change(usualContacts(form), sitting);
          say(`Started from “${name}”.`);
        });
        choice.append(make("strong", name), make("small", about));
        return choice;
      }),
  );
}
