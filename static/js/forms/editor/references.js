/** What keeps references true while someone types: usual contacts, and names that follow a row. */

import { beside, expand, valueAt } from "../../ics/content.js";
import { fieldAt, patternOf, walk } from "../../ics/declaration.js";
import { following } from "../../ics/references.js";
import { matching } from "../../ics/values/spelling.js";

/** @import { Change } from "../../sync/edits.js" */
/** @import { HeldForm } from "../held-form.js" */
/** @import { Field } from "../../ics/declaration.js" */

/**
 * The name that a field starts with in a row of some kind. A row with a frequency goes first.
 * @type {(form: HeldForm, field: Field, kind?: string) => string}
 */
export function usualName(
  { now: { content } },
  { starts_as = {}, names = [], quotes = [] },
  kind = "",
) {
  const usual = Object.hasOwn(starts_as, kind) ? starts_as[kind] : starts_as[""];
  const paths = names
    .flatMap((pattern) => expand(content, pattern))
    .filter((path) => usual && matching(usual, valueAt(content, path)));
  const isFilled = (/** @type {string} */ path) =>
    quotes.some((key) => valueAt(content, beside(path, key)));
  return valueAt(content, paths.find(isFilled) ?? paths[0]);
}

/**
 * What follows from a value that is whole, and no longer what it was.
 * @type {(form: HeldForm, path: string, was: string) => Change[]}
 */
export function referencesAfter(form, path, was) {
  const { declaration, now } = form;
  const value = valueAt(now.content, path);
  if (value === was) return [];
  if (following(declaration.fields, now.content, patternOf(declaration, path), was, value).length)
    return [{ op: "rename", path, base: was, value }];
  const contact = beside(path, "contact");
  const field = path.endsWith(".kind") && fieldAt(declaration, contact);
  if (!field) return [];
  const [base, usual] = [valueAt(now.content, contact), usualName(form, field, value)];
  const isOpen = base === "" || base === usualName(form, field, was);
  return isOpen && base !== usual ? [{ op: "set", path: contact, value: usual, base }] : [];
}

/**
 * For the rows of a template, which has no contacts of this incident.
 * @type {(form: HeldForm) => Change[]}
 */
export function usualContacts(form) {
  const { content } = form.now;
  return walk(form.declaration, content).flatMap(([path, field]) => {
    const isOpen = field.starts_as && !valueAt(content, path);
    const value = isOpen && usualName(form, field, valueAt(content, beside(path, "kind")));
    return value ? [{ op: "set", path, value, base: "" }] : [];
  });
}
