/**
 * What makes two spellings the same: characters, and the names of people, rows and divisions.
 * Python reads this file too: keep to the forms that `webapp/ics/values/twin_data.py` lists.
 * It cannot use `joined`, whose module imports this one.
 */

// ---- Characters

export const SPACES = /[\t-\r \x85\xa0\u1680\u2000-\u200a\u2028\u2029\u202f\u205f\u3000]+/g;
export const INVISIBLE = /[\xad\u200b-\u200f\u202a-\u202e\u2060\u2066-\u2069\ufeff]/g;
/** Each plain character, with those that only look different. */
export const LOOKALIKES = { "'": "‘’′´`", '"': "“”″", "-": "‐‑‒–—−", "°": "º˚" };

// ---- People

export const ACCENTS = /[\u0300-\u036f]/g;
/** @type {Record<string, string>} */
export const STROKED = { đ: "d", ł: "l", ø: "o" };
export const ASIDE = /\([^()]*\)/g;
export const SUFFIX = /,? (?:jr|sr|ii|iii|iv)$/i;
export const NUMBERED = / \d[^ ]*$/;
export const PARTICLES = [
  "de",
  "del",
  "della",
  "di",
  "du",
  "la",
  "le",
  "st",
  "van",
  "von",
  "der",
  "den",
];

// ---- Rows that a field names

export const BETWEEN_NAMES = /([,;&+()\n]| \/ | and | or | then )/i;
export const NOT_A_LETTER = /[^a-z0-9\u00c0-\ud7ff\ue000-\uffff]+/g;
export const HELISPOT = /^(?:helispot h|heli ?spot|hs|h) ?0*(?=\d+$)/i;
export const TAIL_ENDING = /^(?=.*\d)(?=.*[a-z])[a-z\d]{3,5}$/i;

// ---- Divisions and groups

export const GROUP_WORDS = ["group", "grp"];
export const DIVISION_WORDS = ["division", "div", "divs"];
export const PHONETIC_WORDS = [
  "alpha",
  "alfa",
  "bravo",
  "charlie",
  "delta",
  "echo",
  "foxtrot",
  "golf",
  "hotel",
  "india",
  "juliet",
  "juliett",
  "kilo",
  "lima",
  "mike",
  "november",
  "oscar",
  "papa",
  "quebec",
  "romeo",
  "sierra",
  "tango",
  "uniform",
  "victor",
  "whiskey",
  "whisky",
  "xray",
  "yankee",
  "zulu",
];
