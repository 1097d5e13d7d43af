/** Which names mean the same division or group. Mirrors `webapp/ics/plan/divisions.py`. */

import { folded } from "./values/names.js";
import { joined, plain } from "./values/spelling.js";

const LONGEST_KEY = 40;
const GROUP = ["group", "grp"];
const GENERIC = ["division", "div", "divs", ...GROUP];
const PHONETIC = joined(
  "",
  /^(?:alpha|alfa|bravo|charlie|delta|echo|foxtrot|golf|hotel|india|juliett?|kilo|lima|mike)$/,
  /|^(?:november|oscar|papa|quebec|romeo|sierra|tango|uniform|victor|whiske?y|xray|yankee|zulu)$/,
);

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
  if (!words.some((word) => GROUP.includes(word)) && telling.every((word) => PHONETIC.test(word))) {
    telling = telling.map((word) => word[0]);
  }
  return (telling.join("-") || hex(plain(name))).slice(0, LONGEST_KEY).replace(/-$/, "");
}
