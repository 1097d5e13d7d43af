/** People's names, for sorting and searching. Mirrors `webapp/ics/values/names.py`. */

import { ACCENTS, ASIDE, NUMBERED, PARTICLES, STROKED, SUFFIX } from "../data/words.js";
import { plain } from "./spelling.js";

/**
 * Without case, accents, apostrophes or full stops.
 * @param {string} text
 */
export const folded = (text) =>
  plain(text)
    .toLowerCase()
    .normalize("NFD")
    .replace(ACCENTS, "")
    .replace(/['.]/g, "")
    .replace(/[^ -~]/g, (letter) => STROKED[letter] ?? letter);

/**
 * The key that a list is alphabetized by. Of several people, the first counts.
 * @param {string} name
 */
export function lastNameFirst(name) {
  const first = plain(name).split("/")[0].replace(ASIDE, "");
  const person = folded(first).replace(SUFFIX, "");
  const words = person.split(/[ ,]/).filter(Boolean);
  // "Engine 311" has no last name.
  if (person.includes(",") || NUMBERED.test(person)) return words.join(" ");
  let start = Math.max(words.length - 1, 0);
  while (start > 1 && PARTICLES.includes(words[start - 1])) start -= 1;
  return [...words.slice(start), ...words.slice(0, start)].join(" ");
}
