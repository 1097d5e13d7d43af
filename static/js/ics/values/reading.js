/** What a value type makes of typed text. Mirrors `webapp/ics/values/reading.py`. */

/** @typedef {"error" | "warning"} Level */

/**
 * @typedef {object} Problem
 * @property {string} rule
 * @property {Level} level
 * @property {string} message
 * @property {string} fix A value that would put it right, or nothing.
 */

/**
 * @typedef {object} Reading
 * @property {string} stored The usual spelling where the meaning is certain, or else as typed.
 * @property {Problem | null} problem
 */

/** @type {(stored: string) => Reading} */
export const accepted = (stored) => ({ stored, problem: null });

/** @typedef {(text: string, rule: string, message: string, fix?: string) => Reading} Doubted */

/** @type {(level: Level) => Doubted} */
const doubted =
  (level) =>
  (text, rule, message, fix = "") => ({ stored: text, problem: { rule, level, message, fix } });

export const warning = doubted("warning");
export const error = doubted("error");
