/** Each kind of form's declaration and sheet, which the server serves among the app's files. */

/** @import { Declaration } from "../ics/declaration.js" */
/** @import { Job } from "../printing/layout.js" */

/** @typedef {{form: Declaration, sheet: Job["sheet"], titles: Record<string, string>}} Declared */

/** @type {Map<string, Promise<Declared>>} */
const loading = new Map();

/**
 * @param {string} kind
 * @returns {Promise<Declared>}
 */
export function declared(kind) {
  const url = new URL(`../../forms/${kind}.json`, import.meta.url);
  const found = loading.get(kind) ?? fetch(url).then((response) => response.json());
  loading.set(kind, found);
  return found;
}
