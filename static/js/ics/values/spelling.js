/**
 * Sees through what keyboards, autocorrect and pasting do to plain characters.
 * Mirrors `webapp/ics/values/spelling.py`.
 */

const SPACES = /[\t-\r \x85\xa0\u1680\u2000-\u200a\u2028\u2029\u202f\u205f\u3000]+/g;
const INVISIBLE = /[\xad\u200b-\u200f\u202a-\u202e\u2060\u2066-\u2069\ufeff]/g;
const FULL_WIDTH = /[\uff01-\uff5e]/g;
const LOOKALIKES = { "'": /[‘’′´`]/g, '"': /[“”″]/g, "-": /[‐‑‒–—−]/g, "°": /[º˚]/g };
const UNUSUAL = /[^ -_a-~°]|^ | $| {2}/;

/** @type {(text: string) => string} */
export const singleSpaced = (text) => text.replace(SPACES, " ").replace(/^ | $/g, "");

/**
 * One line with single spaces, and ASCII for each character that only looks different.
 * @param {string} text
 */
export function plain(text) {
  if (!UNUSUAL.test(text)) return text;
  const narrow = singleSpaced(text.replace(INVISIBLE, "")).replace(FULL_WIDTH, (wide) =>
    String.fromCharCode(wide.charCodeAt(0) - 0xfee0),
  );
  return Object.entries(LOOKALIKES).reduce((all, [usual, odd]) => all.replace(odd, usual), narrow);
}

/** @type {(text: string) => boolean} */
export const isBlank = (text) => plain(text) === "";

/**
 * Whether it has more characters than that, counted as Python counts them.
 * @type {(text: string, limit: number) => boolean}
 */
export const longerThan = (text, limit) => text.length > limit && [...text].length > limit;

/** @type {(flags: string, ...parts: RegExp[]) => RegExp} */
export const joined = (flags, ...parts) =>
  new RegExp(parts.map((part) => part.source).join(""), flags);

/** @type {(number: number) => string} */
export const twoDigits = (number) => String(number).padStart(2, "0");

/** @type {Map<string, RegExp>} */
const patterns = new Map();

/**
 * Whether the plain text matches a pattern that the server has declared.
 * @type {(source: string, text: string) => boolean}
 */
export function matching(source, text) {
  const pattern = patterns.get(source) ?? new RegExp(source, "i");
  patterns.set(source, pattern);
  return pattern.test(plain(text));
}
