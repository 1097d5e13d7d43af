/** A form's content: text at stable paths. Mirrors `webapp/ics/content.py`. */

/**
 * @typedef {object} Content
 * @property {Record<string, string>} values A path that is absent is empty.
 * @property {Record<string, string[]>} rows The row ids of each list, in order.
 */

/**
 * A form as it is handed to someone. Mirrors `webapp/ics/copy.py`.
 * @typedef {object} Copy
 * @property {Content} content With the header and whatever signatures belong to it.
 * @property {number | null} revision
 * @property {boolean} approved
 * @property {boolean} [imported]
 * @property {boolean} [superseded]
 * @property {string} [view]
 * @property {string} [layout]
 * @property {boolean} [in_conflict]
 */

/**
 * Mirrors `Sun` in `webapp/ics/sun.py`.
 * @typedef {{sunrise: string, sunset: string, rises_and_sets: boolean, always_down: boolean}} Sun
 */

export const YES = "yes";
export const NO = "no";
export const FIELD_CHARACTERS = 10_000;

/** @type {(content: Content, path: string) => string} */
export const valueAt = (content, path) => content.values[path] ?? "";

/** @type {(path: string, ancestor: string) => boolean} */
export const within = (path, ancestor) => path === ancestor || path.startsWith(`${ancestor}.`);

/**
 * The paths that a pattern stands for. `*` is each row of the list before it, and `*resources`
 * each row of that list.
 * @param {Content} content
 * @param {string} pattern
 * @returns {string[]}
 */
export function expand(content, pattern) {
  const star = pattern.indexOf(".*");
  if (star < 0) return [pattern];
  const [head, rest] = [pattern.slice(0, star), pattern.slice(star + 2)];
  const [otherList] = rest.split(".", 1);
  const tail = rest.slice(otherList.length);
  const ids = content.rows[otherList || head] ?? [];
  return ids.flatMap((id) => expand(content, `${head}.${id}${tail}`));
}

/**
 * The pattern, kept to the rows that a path lies in.
 * @param {string} pattern
 * @param {string} path
 */
export function bound(pattern, path) {
  const steps = pattern.split(".");
  for (const [index, step] of path.split(".", steps.length).entries()) {
    if (steps[index].startsWith("*")) steps[index] = step;
    else if (steps[index] !== step) break;
  }
  return steps.join(".");
}

/**
 * A row's list and its id.
 * @type {(row: string) => [list: string, id: string]}
 */
export function splitRow(row) {
  const dot = row.lastIndexOf(".");
  return [row.slice(0, dot), row.slice(dot + 1)];
}

/**
 * The filled values of one row, by key.
 * @param {Content} content
 * @param {string} row
 * @returns {Record<string, string>}
 */
export function rowValues(content, row) {
  return Object.fromEntries(
    Object.entries(content.values)
      .filter(([path, value]) => value && path.startsWith(`${row}.`))
      .map(([path, value]) => [path.slice(row.length + 1), value]),
  );
}

/** @type {(content: Content, values: Record<string, string>) => Content} */
export const withValues = (content, values) => ({
  values: { ...content.values, ...values },
  rows: content.rows,
});

/**
 * @param {Content} one
 * @param {Content} other
 */
export function sameContent(one, other) {
  /** @type {(some: Content, others: Content) => boolean} */
  const isWithin = (some, others) => {
    for (const path in some.values) if (some.values[path] !== valueAt(others, path)) return false;
    return Object.entries(some.rows).every(
      ([list, ids]) => String(ids) === String(others.rows[list] ?? []),
    );
  };
  return isWithin(one, other) && isWithin(other, one);
}

/**
 * Another field of the same row.
 * @type {(path: string, key: string) => string}
 */
export const beside = (path, key) => `${splitRow(path)[0]}.${key}`;
