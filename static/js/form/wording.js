/** Values and edits, as a person reads them. */

import { describe, shown } from "../ics/declaration.js";
import { fact, make } from "../page/dom.js";

/** @import { Edit } from "../device/edits.js" */
/** @import { Difference } from "../device/outbox.js" */
/** @import { HeldForm } from "./held-form.js" */

/**
 * @param {HeldForm} form
 * @param {Edit} edit
 * @returns {Difference}
 */
export function inWords({ declaration, overlay }, { op, path = "", ...edit }) {
  const ever = {
    values: overlay?.draft?.values ?? overlay?.released?.content.values ?? {},
    rows: {},
  };
  const name = describe(declaration, path, ever);
  const [before, after] = [edit.base, edit.value].map((text) => {
    return op === "set" || op === "suggest" ? shown(declaration, path, ever, text ?? "") : "";
  });
  const labels = {
    set: name,
    add: `${name} added`,
    move: `${name} moved`,
    remove: `${name} removed`,
    review: `${name} looked at`,
    carry: "Started from the previous period",
    act: declaration.actions.find((action) => action.name === edit.action)?.label ?? "",
    acknowledge: "Acknowledged having read it",
    period: "",
    mark: "Noted what was filled in from another form, or accepted",
    suggest: `Suggested for ${name || "the form"}`,
    decide: `A suggestion ${edit.value}`,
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
