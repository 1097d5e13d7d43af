/** Ticks, choices, names, counts and drawn signatures. Mirrors `webapp/ics/values/simple.py`. */

import { NO, YES } from "../content.js";
import { accepted, error, warning } from "./reading.js";
import { plain, singleSpaced } from "./spelling.js";

const TRAINEE = / ?\( ?t ?\)/gi;
const SLASH_IN_A_WORD = /(?:^|[ (/])[a-z] ?\/|\d ?\/|^\/|\/ ?\/|\/$/i;
const COUNT = /^(\d{1,6})?(?: ?\/ ?(\d{1,6}))?$/;
const EMAIL = /^[^ @,;]{1,64}@[^ @,;.]{1,63}(?:\.[^ @,;.]{1,63})+$/;
const STROKES = /^ *M[ML\d ]*$/;
export const DRAWING_BOX = [600, 200];

/** @param {string} text */
export function readFlag(text) {
  if (/^(?:yes|y|true|on|x|1)$/i.test(plain(text))) return accepted(YES);
  if (/^(?:no|n|false|off|0)$/i.test(plain(text))) return accepted("");
  return error(text, "V-FLAG", "Tick the box or leave it empty: yes or no.");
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
  return warning(text, "V-EMAIL", "Enter one address, like name@example.org.");
}

/**
 * @param {string} text
 * @param {Record<string, string>} choices
 */
export function readChoice(text, choices) {
  const typed = letters(text);
  const chosen = Object.entries(choices).find((names) => names.map(letters).includes(typed));
  if (chosen) return accepted(chosen[0]);
  return error(text, "V-CHOICE", `Choose one of: ${Object.values(choices).join(", ")}.`);
}

/**
 * Slashes part people, and `(T)` marks a trainee. The names themselves are never touched.
 * @param {string} text
 */
export function readName(text) {
  const name = singleSpaced(singleSpaced(text).replace(TRAINEE, " (T)"));
  return accepted(SLASH_IN_A_WORD.test(name) ? name : name.replace(/ ?\/ ?/g, " / "));
}

/**
 * Single resources and, after a slash, strike teams or task forces.
 * @param {string} text
 */
export function readCount(text) {
  const count = COUNT.exec(plain(text));
  if (!count) {
    const message = "Enter a whole number, or single resources and strike teams like 3/1.";
    return error(text, "V-COUNT", message);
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
  return error(text, "V-DRAWING", "The drawn signature is damaged. Clear it and sign again.");
}

/** @type {(text: string) => string} */
const letters = (text) => plain(text).replace(/[ _-]/g, "").toLowerCase();

/** @param {string} step */
function inBox(step) {
  const numbers = step.split(" ").filter(Boolean);
  const inPairs = numbers.length > 0 && numbers.length % 2 === 0;
  return inPairs && numbers.every((number, place) => Number(number) <= DRAWING_BOX[place % 2]);
}
