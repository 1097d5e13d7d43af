/** People's names, for sorting and searching. Mirrors `webapp/ics/values/names.py`. */

import { plain } from "./spelling.js";

/** @type {Record<string, string>} */
const STROKED = { đ: "d", ł: "l", ø: "o" };
const PARTICLES = ["de", "del", "della", "di", "du", "la", "le", "st", "van", "von", "der", "den"];

/**
 * Without case, accents, apostrophes or full stops.
 * @param {string} text
 */
export const folded = (text) =>
  plain(text)
    .toLowerCase()
    .normalize("NFD")
    .replace(/[\u0300-\u036f]|['.]/g, "")
    .replace(/[đłø]/g, (letter) => STROKED[letter]);

/**
 * The key that a list is alphabetized by. Of several people, the first counts.
 * @param {string} name
 */
export function lastNameFirst(name) {
  const first = plain(name)
    .split("/")[0]
    .replace(/\([^()]*\)/g, "");
  const person = folded(first).replace(/,? (?:jr|sr|ii|iii|iv)$/, "");
  const words = person.split(/[ ,]/).filter(Boolean);
  // "Engine 311" has no last name.
  if (person.includes(",") || / \d[^ ]*$/.test(person)) return words.join(" ");
  let start = Math.max(words.length - 1, 0);
  while (start > 1 && PARTICLES.includes(words[start - 1])) start -= 1;
  return [...words.slice(start), ...words.slice(0, start)].join(" ");
}
