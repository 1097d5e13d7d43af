/** Edits that take more than one value to make. */

import { rowValues, valueAt, within } from "../ics/content.js";
import { rowOf, rowsOf } from "../ics/declaration.js";

/** @import { Change } from "../sync/edits.js" */
/** @import { Content } from "../ics/content.js" */
/** @import { HeldForm } from "./held-form.js" */

/** A mark of this name holds what the source said when the value was last offered. */
export const DRAWN = "drawn:";
/** In such a mark: the source had dropped the value, or the row. */
export const WITHDRAWN = "(withdrawn)";

/**
 * It says all that its author saw in the row, or in the column, and decides against every value
 * there that is in conflict.
 * @param {HeldForm} form
 * @param {string} path
 * @returns {Change}
 */
export function removalOf({ declaration, now }, path) {
  const isColumn = Object.values(declaration.axes).includes(`*${path.split(".")[0]}`);
  const isCell = (/** @type {string} */ one) =>
    isColumn && !within(one, path) && rowsOf(declaration, one).includes(path);
  const contested = now.conflicts.filter((one) => within(one.path, path) || isCell(one.path));
  const drops = contested.flatMap(({ sides, removal }) =>
    removal ? [] : sides.map((side) => side.value ?? ""),
  );
  const cells = Object.entries(now.content.values).filter(([one]) => isCell(one));
  const content = cells.length ? { values: Object.fromEntries(cells), rows: {} } : undefined;
  return { op: "remove", path, values: rowValues(now.content, path), drops, content };
}

/**
 * Adds the rows that the form lacks, and sets the values, over whatever is there.
 * @param {HeldForm} form
 * @param {Content} content
 * @returns {Change[]}
 */
export function changesToHold({ declaration, now }, { values, rows }) {
  const stored = { values: now.draft?.values ?? {}, rows: {} };
  /** @type {Map<string, Change>} */
  const added = new Map();
  for (const list of Object.keys(rows).sort(
    (one, other) => Number(one.includes(".")) - Number(other.includes(".")),
  )) {
    const [present, known] = [new Set(now.content.rows[list]), new Set(now.draft?.order[list])];
    for (const id of rows[list].filter((one) => !present.has(one))) {
      // Without values, an `add` brings back a row that was removed.
      const path = `${list}.${id}`;
      added.set(path, known.has(id) ? { op: "add", path } : { op: "add", path, values: {} });
    }
  }
  const sets = Object.entries(values).flatMap(([path, value]) => {
    const row = rowOf(declaration, path) ?? "";
    const fresh = rowsOf(declaration, path).at(-1) === row && added.get(row)?.values;
    if (fresh) fresh[path.slice(row.length + 1)] = value;
    const base = valueAt(stored, path);
    return fresh || value === base ? [] : [{ op: /** @type {const} */ ("set"), path, value, base }];
  });
  return [...added.values(), ...sets];
}

/**
 * The same, leaving alone whatever is filled.
 * @type {(form: HeldForm, content: Content) => Change[]}
 */
export function changesToFill(form, { values, rows }) {
  const open = Object.entries(values).filter(([path]) => !valueAt(form.now.content, path));
  return changesToHold(form, { values: Object.fromEntries(open), rows });
}
