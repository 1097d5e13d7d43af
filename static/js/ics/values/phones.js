/** Phone numbers and contacts. Mirrors `webapp/ics/values/phones.py`. */

import { ABROAD, MESSAGES, NUMBER, OTHER_MEANS, PUNCTUATION } from "../data/entries.js";
import { readFrequency } from "./frequencies.js";
import { accepted, warning } from "./reading.js";
import { plain } from "./spelling.js";

const RULE = "V-PHONE";
const SHORTEST = 7;
const EMERGENCY = "911";

/** @param {string} text */
export function readPhone(text) {
  const typed = plain(text);
  const numbers = [...typed.matchAll(NUMBER)];
  const anyDialable = numbers.some(dialable);
  // Beside a full number, a few digits are a room or the end of a second number.
  const faulty = numbers.find((n) => !dialable(n) && (!anyDialable || digits(n) >= SHORTEST));
  if (faulty) return warning(text, RULE, advice(faulty));
  if (numbers.length === 0 && !OTHER_MEANS.test(typed)) {
    return warning(text, RULE, MESSAGES.noNumber);
  }
  return accepted(respelled(text, typed, numbers));
}

/** @param {string} text */
export function readContact(text) {
  const typed = plain(text);
  const numbers = [...typed.matchAll(NUMBER)];
  const faulty = numbers.find((number) => isPhone(number) && !dialable(number));
  if (faulty) return warning(text, RULE, advice(faulty));
  const rest = replaced(typed, numbers, (number) => (isPhone(number) ? ";" : number[0]));
  const { problem } = readFrequency(rest, "either");
  if (problem) {
    return warning(text, problem.rule, problem.message, rest === typed ? problem.fix : "");
  }
  return accepted(respelled(text, typed, numbers));
}

/** @param {RegExpExecArray} number */
function dialable(number) {
  const { area, bracketed, exchange, line, extension } = number.groups ?? {};
  if (line) return `${area ?? bracketed}-${exchange}-${line}${extension ? ` x${extension}` : ""}`;
  if (number.input === EMERGENCY) return EMERGENCY;
  const abroad = ABROAD.exec(number[0].replace(PUNCTUATION, ""));
  return abroad ? `+${abroad[1] ?? abroad[2]}` : "";
}

/** @type {(number: RegExpExecArray) => number} */
const digits = (number) => number[0].replace(/\D/g, "").length;

/**
 * Frequencies and tones in a row have many digits too, but they have decimal points.
 * @param {RegExpExecArray} number
 */
function isPhone(number) {
  const decimals = number.groups?.decimal || number[0].split(".").length === 2;
  return Boolean(dialable(number)) || (!decimals && digits(number) >= SHORTEST);
}

/** @type {(number: RegExpExecArray) => string} */
const advice = (number) => (digits(number) === SHORTEST ? MESSAGES.areaCode : MESSAGES.tenDigits);

/**
 * @param {string} text
 * @param {string} typed
 * @param {RegExpExecArray[]} numbers
 */
function respelled(text, typed, numbers) {
  if (!numbers.some((number) => number.groups?.line)) return text;
  return replaced(typed, numbers, (number) => {
    // Without its bracket or plus, the number would run into whatever stands just before it.
    const touches = !" /(".includes(typed.charAt(number.index - 1));
    const kept = !number.groups?.line || (touches && "(+".includes(number[0][0]));
    return kept ? number[0] : dialable(number);
  });
}

/**
 * @param {string} typed
 * @param {RegExpExecArray[]} numbers
 * @param {(number: RegExpExecArray) => string} replacement
 */
function replaced(typed, numbers, replacement) {
  let [result, end] = ["", 0];
  for (const number of numbers) {
    result += typed.slice(end, number.index) + replacement(number);
    end = number.index + number[0].length;
  }
  return result + typed.slice(end);
}
