/** Starting a form from the same form of an earlier period. */

import { valueAt, within } from "../ics/content.js";
import { walk } from "../ics/declaration.js";

/** @import { HeldForm } from "./held-form.js" */

/**
 * What people type comes along, less what belongs to one day. Mirrors `Declaration.carried`.
 * @param {HeldForm} source
 * @param {HeldForm} form
 */
export function carryOver(source, form) {
  const { declaration } = form;
  const old = source.now.content;
  const typed = declaration.sections.flatMap(({ paths }) => paths);
  const values = walk(declaration, old)
    .filter(([path, field]) => field.carries && typed.some((top) => within(path, top)))
    .map(([path]) => [path, valueAt(old, path)]);
  const carried = {
    values: Object.fromEntries(values.filter(([, value]) => value)),
    rows: old.rows,
  };
  form.change({
    op: "carry",
    source: source.periodKey,
    content: form.now.draft?.withoutTyped(carried),
  });
}
