/**
 * Tones, bands, and how people write frequencies.
 * Python reads this file too: keep to the forms that `webapp/ics/values/twin_data.py` lists.
 */

import { joined } from "../values/spelling.js";

// ---- Tones that open a radio's squelch, in hertz

export const CTCSS = [
  67.0, 69.3, 71.9, 74.4, 77.0, 79.7, 82.5, 85.4, 88.5, 91.5, 94.8, 97.4, 100.0, 103.5, 107.2,
  110.9, 114.8, 118.8, 123.0, 127.3, 131.8, 136.5, 141.3, 146.2, 151.4, 156.7, 159.8, 162.2, 165.5,
  167.9, 171.3, 173.8, 177.3, 179.9, 183.5, 186.2, 189.9, 192.8, 196.6, 199.5, 203.5, 206.5, 210.7,
  218.1, 225.7, 229.1, 233.6, 241.8, 250.3, 254.1,
];
/** California's tones 1 to 32. */
export const CALIFORNIA = [
  110.9, 123.0, 131.8, 136.5, 146.2, 156.7, 167.9, 103.5, 100.0, 107.2, 114.8, 127.3, 141.3, 151.4,
  162.2, 192.8, 67.0, 71.9, 74.4, 77.0, 79.7, 82.5, 85.4, 88.5, 91.5, 94.8, 97.4, 118.8, 173.8,
  179.9, 186.2, 203.5,
];

// ---- Channels

/** In megahertz. */
export const AIR_BAND = [118, 136.975];
export const FM_BANDS = [
  [29.7, 54],
  [138, 174],
  [380, 512],
  [758, 870],
];
export const BANDWIDTHS = [11.25, 12.5];
export const RECEIVE_WORDS = ["rx", "r", "rcv", "rec", "receive"];
export const TRANSMIT_WORDS = ["tx", "t", "xmit", "transmit"];
export const TONE_WORDS = ["tone", "tones", "tn", "ctcss", "pl", "cg"];
export const ANOTHER_CHANNEL = [";", "or", "and", "alt", "alternate", "backup", "sec", "secondary"];
const RX = /(?:rx|rcv|rec|receive|r)/;
const TX = /(?:tx|xmit|transmit|t)/;
const AND = / ?(?:[/&+]|and) ?/;
const BOTH_WAYS = joined("", RX, AND, TX, "|", TX, AND, RX, /|rx ?tx|tx ?rx|both(?: ways)?|tsql/);
export const TOKEN = joined(
  "gi",
  /(?:nac[ :=#-]{0,3}(?:\$|0x)?|\$|0x)(?<nac>[\da-z]{0,4}\d[\da-z]{0,4}|[a-f]{3})\b/,
  /|(?:dcs|dpl|d(?=\d{3}[ni]\b))[ :-]{0,2}(?<dcs>[0-7]{3})[ni]?\b/,
  /|csq\b|no tone\b|carrier squelch\b|-{2,}/,
  /|(?<number>\d{2,3},\d{1,5}(?![.\d])|\d+(?:\.\d+)*) ?(?<unit>[mk]?hz)?/,
  joined("", "|(?<both>", BOTH_WAYS, ")(?![a-z])"),
  /|(?<word>[a-z]+|;)/,
);
export const SIDE_BEHIND = joined(
  "iy",
  /(?: ?[nw]\b)?[ ()]{0,3}(?:tone |on |for )?/,
  joined("", "(?:(?<both>", BOTH_WAYS, ")|(?<word>", RX, "|", TX, "))"),
  /\b(?<closed> ?[),;/])?/,
);

// ---- Doubts about a frequency or a tone

export const NAC = /^NAC (?:[\dA-F]{3}|[0-3]\d{3}|40\d\d)$/i;
export const LETTER_FOR_DIGIT = /\b1[\do]{2}\.[\do]{1,5}\b/gi;
export const BARE_NAC = /^[\da-f]{3}$/i;
export const TONELESS = /^(?:none|n\/?a|off|-)$/i;
export const BANDS = {
  am: "AM voice is 118.000 to 136.975 MHz.",
  fm: "Incident FM is mostly 150.8 to 174 MHz, or 406 to 420.",
  either: "AM voice is 118.000 to 136.975 MHz, and FM mostly 150.8 to 174.",
};

// ---- What a person is told

export const MESSAGES = {
  letterO: "There is a letter O in it. Type a zero.",
  notATone: "Enter a tone like 110.9, a NAC like $293, or CSQ.",
  badNac: "A NAC has three hexadecimal digits, such as 293 or F7E.",
  notCtcss: "{shown} is not a CTCSS tone or a tone number from 1 to 32. Check it.",
  isFm: "{shown} is an FM frequency. Move it to the FM column.",
  isAm: "{shown} is an AM frequency. Move it to the AM column.",
  navigation: "{shown} is in the navigation band. {band}",
  outOfBand: "Check {shown}. {band}",
  offGrid: "{shown} is off the 25 kHz grid of AM channels. Check the last digits.",
  betweenChannels: "{shown} is between channels. Check for a missing or wrong last digit.",
};
