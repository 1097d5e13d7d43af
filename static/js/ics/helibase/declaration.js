/** The log's declaration, which the server makes from `webapp/ics/helibase/declaration.py`. */

/** @typedef {Record<string, any>} Json */
/** @typedef {Record<string, string>} LogEvent */
/**
 * @typedef {object} Declaration
 * @property {Record<string, {label: string, needs: string[], keys: string[]}>} kinds
 * @property {Record<string, Json>} keys
 * @property {Record<string, number>} settings
 * @property {string[]} loads
 * @property {string[]} rates
 * @property {Record<string, number>} limits
 * @property {Record<string, string>} patterns
 * @property {Record<string, string>} messages
 */

/** Every moment and length of time is in whole seconds. */
export const MINUTE = 60;
export const HOUR = 3600;
export const DAY = 86_400;

/** @type {(declaration: Declaration, message: string, words?: Json) => string} */
export const say = ({ messages }, message, words = {}) =>
  messages[message].replace(/\{(\w+)\}/g, (_, word) => words[word]);

/** @type {Map<string, RegExp>} */
const compiled = new Map();

/** @param {string} source */
export function pattern(source) {
  const found = compiled.get(source) ?? new RegExp(source, "i");
  compiled.set(source, found);
  return found;
}
