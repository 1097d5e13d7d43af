/** Which names mean the same division or group. Mirrors `webapp/ics/plan/divisions.py`. */

import { DIVISION_WORDS, GROUP_WORDS, PHONETIC_WORDS } from "./data/words.js";
import { folded } from "./values/names.js";
import { plain } from "./values/spelling.js";

const LONGEST_KEY = 40;
const GENERIC = [...DIVISION_WORDS, ...GROUP_WORDS];

/** @type {(text: string) => string} */
const hex = (text) =>
  Array.from(new TextEncoder().encode(text), (byte) => byte.toString(16).padStart(2, "0")).join("");

/**
 * `a` for "Division A", "Div. A", "Alpha" and "A". Empty only for a blank name.
 * @param {string} name
 */
export function keyOf(name) {
  const bare = folded(name.replaceAll(".", " ")).replaceAll("x-ray", "xray");
  const words = bare.split(/[^a-z0-9]+/).filter(Boolean);
  const named = words.filter((word) => !GENERIC.includes(word));
  let telling = named.length ? named : words;
  // The Delta Group is named for a place, and is not Division D.
  if (
    !words.some((word) => GROUP_WORDS.includes(word)) &&
    telling.every((word) => PHONETIC_WORDS.includes(word))
  ) {
    telling = telling.map((word) => word[0]);
  }
  return (telling.join("-") || hex(plain(name))).slice(0, LONGEST_KEY).replace(/-$/, "");
}
