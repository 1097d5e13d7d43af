/** Values and edits, as a person reads them. */

import { describe, fieldAt } from "../ics/declaration.js";
import { fact, make } from "../page/dom.js";

/** @import { Edit } from "../device/edits.js" */
/** @import { Difference } from "../device/outbox.js" */
/** @import { Field } from "../ics/declaration.js" */
/** @import { HeldForm } from "./held-form.js" */

/**
 * Mirrors `shown` in `webapp/ics/comparison.py`.
 * @param {Field | undefined} field
 * @param {string} value
 */
export function shown(field, value) {
  if (field?.type === "flag") return value ? "Yes" : "No";
  return field?.choices && Object.hasOwn(field.choices, value) ? field.choices[value] : value;
}

/**
 * @param {HeldForm} form
 * @param {Edit} edit
 * @returns {Difference}
 */
export function inWords({ declaration, overlay }, { op, path = "", ...edit }) {
  const name = describe(declaration, path, { values: overlay?.draft?.values ?? {}, rows: {} });
  const [before, after] = [edit.base, edit.value].map((text) => {
    return op === "set" ? shown(fieldAt(declaration, path), text ?? "") : "";
  });
  const labels = {
    set: name,
    add: `${name} added`,
    move: `${name} moved`,
    remove: `${name} removed`,
    review: `${name} looked at`,
    carry: "Started from the previous period",
    act: declaration.actions.find((action) => action.name === edit.action)?.label ?? "",
    period: "",
  };
  const row =
    op === "add"
      ? Object.values(edit.values ?? {})
          .filter(Boolean)
          .join(" · ")
      : "";
  return { path, label: labels[op], before, after: after || row || edit.note || "" };
}

/**
 * As `templates/history/changes.html` shows them.
 * @param {Difference[]} differences
 */
export const changeList = (differences) =>
  make(
    "dl.changes",
    ...differences.map(({ label, before, after }) =>
      fact(
        label,
        before && make("del", make("span.unseen", "Was: "), before),
        after && make("ins", make("span.unseen", "Now: "), after),
      ),
    ),
  );
