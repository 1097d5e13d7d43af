/** Values and edits, as a person reads them. */

import { parseAddress } from "../ics/addresses.js";
import { describe, shown } from "../ics/declaration.js";
import { spell, startOf } from "../ics/periods.js";
import { changedWords } from "../ics/values/changed-words.js";
import { fact, make } from "../page/dom.js";
import { operationOf } from "../sync/operations.js";

/** @import { Edit } from "../sync/edits.js" */
/** @import { Difference } from "../ics/comparison.js" */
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
  const action = declaration.actions.find((one) => op === "act" && one.name === edit.action);
  const label = operationOf(op).words.replace("{}", () => action?.label ?? (name || "the form"));
  const row =
    op === "add"
      ? Object.values(edit.values ?? {})
          .filter(Boolean)
          .join(" · ")
      : "";
  return { path, label, before, after: after || row || edit.note || "" };
}

/**
 * For an edit that adds an incident, a period or an event of the helibase log.
 * @param {Edit} edit
 */
export function whatIsAdded({ op, form, values = {} }) {
  const event = [values.kind?.replace("_", " "), values.aircraft, values.what].filter(Boolean);
  const name = event.join(", ") || (values.name ?? spell(startOf(parseAddress(form).period)));
  return operationOf(op).words.replace("{}", () => name);
}

/**
 * As `templates/forms/history/changes.html` shows them.
 * @param {(Difference & {who?: string})[]} differences
 */
export const changeList = (differences) =>
  make(
    "dl.changes",
    ...differences.map(({ label, before, after, who }) =>
      fact(label, ...wasAndNow(before, after), who && make("small", `Changed by ${who}`)),
    ),
  );

/**
 * A long value is shown once, with the words that changed marked in it.
 * @type {(before: string, after: string) => (HTMLElement | string)[]}
 */
export function wasAndNow(before, after) {
  const unseen = (/** @type {string} */ words) => make("span.unseen", words);
  const runs = changedWords(before ?? "", after ?? "").flatMap(([kind, text]) => {
    if (kind === "same") return [text];
    const words = text.trimStart();
    const tag = kind === "removed" ? "del" : "ins";
    const space = text.slice(0, text.length - words.length);
    return [space, make(tag, unseen(`[${kind}: `), words, unseen(", end]"))];
  });
  if (runs.length) return [make("span.marked", ...runs)];
  return [
    before && make("del", unseen("Was: "), before),
    after && make("ins", unseen("Now: "), after),
  ];
}
