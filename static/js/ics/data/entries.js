/**
 * How people write registrations, TFR numbers, phone numbers and the simple values.
 * Python reads this file too: keep to the forms that `webapp/ics/values/twin_data.py` lists.
 */

import { joined } from "../values/spelling.js";

// ---- Aircraft and TFRs

export const SEPARATORS = /[ .#-]/g;
export const MARK = /^(?=.{1,5}$)[1-9]\d*[A-HJ-NP-Z]{0,2}$/i;
export const NEARLY_A_MARK = /^n?([\doi][\da-z]{0,5})$/i;
export const CANADIAN = /^c[fgi][a-z]{3}$/i;
export const OLD_CANADIAN = /^cf-[a-z]{3}$/i;
export const DRONE = /^fa[3-9][a-z\d]{7}$/i;
/** A fiscal year and a serial number, or a Navy bureau number, perhaps after the service. */
export const MILITARY = /^(?:[a-z]{2,6} )?(?:\d\d-\d{4,5}|1[5-7]\d{4})$/i;
export const NOTAM = /^(\d) ?\/ ?(\d{4})$/;
export const REQUEST = /^a ?-? ?(\d{1,5})$/i;
export const HOLDS_TFR_NUMBER = /(?:^|[^\d/])\d\/\d{4}(?![\d/])|\ba-\d|^\D*$/i;
export const NEARLY_A_NOTAM = /^(\d)(?:[ ./_-]{1,3}(\d{1,4})|(\d{4}))$/;

// ---- Phone numbers

// Every digit belongs to some match, so that a number never starts in the middle of another.
export const NUMBER = joined(
  "gi",
  /(?:\+ ?1[ .-]{0,3}|1[ .-]{0,3})?(?:\( ?(?<bracketed>[2-9]\d\d) ?\)|(?<area>[2-9]\d\d))/,
  /[ ./-]{0,3}(?<exchange>\d{3})[ .-]{0,3}(?<line>\d{4})(?![.-]?\d)/,
  /(?:,? ?(?:x|ext|extension)[.:]? ?(?<extension>\d{1,6})(?![.-]?\d))?/,
  /|(?<decimal>\d{2,4}[.,]\d{1,5})(?![.-]?\d)/,
  /|\+?\d+(?:[ ().-]{1,2}\d+)*/,
);
// With a country code, or an Iridium or Inmarsat number, which people give without one.
export const ABROAD = /^(?:(?:\+|011|00)([2-9]\d{7,14})|((?:881[67]|8707)\d{8}))$/;
export const PUNCTUATION = /[ ().-]/g;
export const OTHER_MEANS = /\b(?:n\/?a|none|no|tb[ad]|via|see|radio|dispatch|icp|helibase)\b|^-+$/i;

// ---- Ticks, choices, names, counts and drawn signatures

export const TICKED = /^(?:yes|y|true|on|x|1)$/i;
export const UNTICKED = /^(?:no|n|false|off|0)$/i;
export const BETWEEN_WORDS = /[ _-]/g;
export const TRAINEE = / ?\( ?t ?\)/gi;
export const SLASH_IN_A_WORD = /(?:^|[ (/])[a-z] ?\/|\d ?\/|^\/|\/ ?\/|\/$/i;
export const SLASH = / ?\/ ?/g;
export const COUNT = /^(\d{1,6})?(?: ?\/ ?(\d{1,6}))?$/;
export const EMAIL = /^[^ @,;]{1,64}@[^ @,;.]{1,63}(?:\.[^ @,;.]{1,63})+$/;
export const STROKES = /^ *M[ML\d ]*$/;

// ---- What a person is told

export const MESSAGES = {
  notRegistered: "This is not a US or Canadian registration. Check it, unless it is military.",
  badMark:
    "An N-number has up to five characters after the N: digits, then at most two letters, with " +
    "no leading zero, I or O. Check it against the tail.",
  callSign: "This may be a call sign. Enter the whole N-number, with its N.",
  notATfrNumber: "Enter the NOTAM number, like 6/0243, or the request number, like A-18.",
  noNumber: "There is no number to dial. Enter one like 541-555-0142.",
  areaCode: "Add the area code.",
  tenDigits: "Enter ten digits, like 541-555-0142, or start with + and the country code.",
  notATick: "Tick the box or leave it empty: yes or no.",
  notAnEmail: "Enter one address, like name@example.org.",
  notAChoice: "Choose one of: {choices}.",
  notACount: "Enter a whole number, or single resources and strike teams like 3/1.",
  damagedDrawing: "The drawn signature is damaged. Clear it and sign again.",
  tooLong: "Shorten this to {most} characters. It has {has}.",
};
