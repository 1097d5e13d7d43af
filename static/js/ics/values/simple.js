/** Ticks, choices, names, counts and drawn signatures. Mirrors `webapp/ics/values/simple.py`. */

import { NO, YES } from "../content.js";
import {
  BETWEEN_WORDS,
  COUNT,
  EMAIL,
  MESSAGES,
  SLASH,
  SLASH_IN_A_WORD,
  STROKES,
  TICKED,
  TRAINEE,
  UNTICKED,
} from "../data/entries.js";
import { accepted, error, warning } from "./reading.js";
import { filled, plain, singleSpaced } from "./spelling.js";

export const DRAWING_BOX = [600, 200];

/** @param {string} text */
export function readFlag(text) {
  if (TICKED.test(plain(text))) return accepted(YES);
  if (UNTICKED.test(plain(text))) return accepted("");
  return error(text, "V-FLAG", MESSAGES.notATick);
}

/**
 * A box with a default, so that "no" is more than leaving it empty.
 * @param {string} text
 */
export function readSwitch(text) {
  const reading = readFlag(text);
  return reading.stored ? reading : accepted(NO);
}

/** @param {string} text */
export function readEmail(text) {
  if (EMAIL.test(plain(text))) return accepted(plain(text));
  return warning(text, "V-EMAIL", MESSAGES.notAnEmail);
}

/**
 * @param {string} text
 * @param {Record<string, string>} choices
 */
export function readChoice(text, choices) {
  const typed = letters(text);
  const chosen = Object.entries(choices).find((names) => names.map(letters).includes(typed));
  if (chosen) return accepted(chosen[0]);
  return error(
    text,
    "V-CHOICE",
    filled(MESSAGES.notAChoice, { choices: Object.values(choices).join(", ") }),
  );
}

/**
 * Slashes part people, and `(T)` marks a trainee. The names themselves are never touched.
 * @param {string} text
 */
export function readName(text) {
  const name = singleSpaced(singleSpaced(text).replace(TRAINEE, " (T)"));
  return accepted(SLASH_IN_A_WORD.test(name) ? name : name.replace(SLASH, " / "));
}

/**
 * Single resources and, after a slash, strike teams or task forces.
 * @param {string} text
 */
export function readCount(text) {
  const count = COUNT.exec(plain(text));
  if (!count) {
    return error(text, "V-COUNT", MESSAGES.notACount);
  }
  const singles = Number(count[1] ?? 0);
  return accepted(count[2] ? `${singles}/${Number(count[2])}` : String(singles));
}

/**
 * SVG path data that can hold nothing but lines inside the signature box.
 * @param {string} text
 */
export function readDrawing(text) {
  if (STROKES.test(text) && text.split(/[ML]/).slice(1).every(inBox)) return accepted(text);
  return error(text, "V-DRAWING", MESSAGES.damagedDrawing);
}

/** @type {(text: string) => string} */
const letters = (text) => plain(text).replace(BETWEEN_WORDS, "").toLowerCase();

/** @param {string} step */
function inBox(step) {
  const numbers = step.split(" ").filter(Boolean);
  const inPairs = numbers.length > 0 && numbers.length % 2 === 0;
  return inPairs && numbers.every((number, place) => Number(number) <= DRAWING_BOX[place % 2]);
}
