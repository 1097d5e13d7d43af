/** What differs between two contents of a form, in words. Mirrors `webapp/ics/comparison.py`. */

import { bound, expand, valueAt, within } from "./content.js";
import { describe, patternOf, rowsOf, shown } from "./declaration.js";

/** @import { Content } from "./content.js" */
/** @import { Declaration } from "./declaration.js" */

/** @typedef {{path: string, label: string, before: string, after: string}} Difference */

/**
 * In the order of the form. A row that came or went is one difference.
 * @type {(form: Declaration, old: Content, now: Content) => Difference[]}
 */
export function differences(form, old, now) {
  const tops = new Set(Object.keys(form.fields).map((pattern) => pattern.split(".*")[0]));
  return [...tops].flatMap((top) => (top in form.lists ? inList : inValue)(form, top, old, now));
}

/** @type {(form: Declaration, path: string) => boolean} */
export const isAboutSafety = (form, path) =>
  form.sections.some(({ safety, paths }) => safety && paths.some((top) => within(path, top)));

/** @type {(form: Declaration, row: string, content: Content) => string[]} */
export function pathsIn(form, row, content) {
  const inside = `${patternOf(form, row)}.`;
  const patterns = Object.keys(form.fields).filter((pattern) => pattern.startsWith(inside));
  return patterns.flatMap((pattern) => expand(content, bound(pattern, row)));
}

/** @type {(form: Declaration, row: string, content: Content) => string} */
const rowInWords = (form, row, content) =>
  pathsIn(form, row, content)
    .filter((path) => valueAt(content, path))
    .map((path) => shown(form, path, content))
    .join(" · ") || "An empty row";

/** @typedef {(form: Declaration, path: string, old: Content, now: Content) => Difference[]} Compare */

/** @type {Compare} */
function inValue(form, path, old, now) {
  if (valueAt(old, path) === valueAt(now, path)) return [];
  const [before, after] = [old, now].map((content) => shown(form, path, content));
  return [{ path, label: describe(form, path, now), before, after }];
}

/** @type {Compare} */
function inRow(form, row, old, now) {
  const isOwn = (/** @type {string} */ path) =>
    rowsOf(form, path).findLast((one) => within(path, one)) === row;
  const { inner } = form.lists[patternOf(form, row).replace(/\.\*$/, "")];
  return [
    ...pathsIn(form, row, now)
      .filter((path) => valueAt(old, path) !== valueAt(now, path) && isOwn(path))
      .flatMap((path) => inValue(form, path, old, now)),
    ...inner.flatMap((key) => inList(form, `${row}.${key}`, old, now)),
  ];
}

/** @type {Compare} */
function inList(form, key, old, now) {
  const [before, after] = [old, now].map((content) => new Set(expand(content, `${key}.*`)));
  /** @type {(row: string, content: Content, did: string) => string} */
  const labelOf = (row, content, did) => `${describe(form, row, content)} ${did}`;
  const found = [...after].flatMap((path) => {
    if (before.has(path)) return inRow(form, path, old, now);
    return {
      path,
      label: labelOf(path, now, "added"),
      before: "",
      after: rowInWords(form, path, now),
    };
  });
  for (const path of [...before].filter((row) => !after.has(row))) {
    const label = labelOf(path, old, "removed");
    found.push({ path, label, before: rowInWords(form, path, old), after: "" });
  }
  const [was, is] = [
    [...before].filter((row) => after.has(row)),
    [...after].filter((row) => before.has(row)),
  ];
  if (String(was) === String(is)) return found;
  /** @type {(rows: string[], content: Content) => string} */
  const named = (rows, content) => rows.map((row) => describe(form, row, content)).join(", ");
  const label = `${describe(form, key, now)}: order`;
  return [...found, { path: key, label, before: named(was, old), after: named(is, now) }];
}
