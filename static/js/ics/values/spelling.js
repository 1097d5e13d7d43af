/**
 * Sees through what keyboards, autocorrect and pasting do to plain characters.
 * Mirrors `webapp/ics/values/spelling.py`.
 */

import { INVISIBLE, LOOKALIKES, SPACES } from "../data/words.js";

const FULL_WIDTH = /[\uff01-\uff5e]/g;
const USUAL = new Map(
  Object.entries(LOOKALIKES).flatMap(([usual, odds]) => [...odds].map((odd) => [odd, usual])),
);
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
  return narrow.replace(/[^ -_a-~]/g, (odd) => USUAL.get(odd) ?? odd);
}

/** @type {(text: string) => boolean} */
export const isBlank = (text) => plain(text) === "";

/**
 * Whether it has more characters than that, counted as Python counts them.
 * @type {(text: string, limit: number) => boolean}
 */
export const longerThan = (text, limit) => text.length > limit && [...text].length > limit;

/** @type {(flags: string, ...parts: (RegExp | string)[]) => RegExp} */
export const joined = (flags, ...parts) =>
  new RegExp(parts.map((part) => (typeof part === "string" ? part : part.source)).join(""), flags);

/**
 * A message with its `{gaps}` filled in.
 * @type {(message: string, gaps: Record<string, string | number>) => string}
 */
export const filled = (message, gaps) => message.replace(/\{(\w+)\}/g, (_, gap) => `${gaps[gap]}`);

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
