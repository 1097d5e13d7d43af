/** The frequencies and tones in a field. Mirrors part of `webapp/ics/values/channels.py`. */

import { joined } from "./spelling.js";
import { CALIFORNIA, CTCSS } from "./tones.js";

/**
 * @typedef {object} Figure
 * @property {string} kind `frequency`, `tone` or `code`, a tone that is not given in hertz.
 * @property {string} text
 * @property {number} value
 * @property {number} start Where it stands in the plain text.
 */

const FM_BANDS = [
  [29.7, 54],
  [138, 174],
  [380, 512],
  [758, 870],
];

const TOKEN = joined(
  "gi",
  /(?:nac[ :=#-]{0,3}(?:\$|0x)?|\$|0x)(?<nac>[\da-z]{0,4}\d[\da-z]{0,4}|[a-f]{3})\b/,
  /|(?:dcs|dpl|d(?=\d{3}[ni]\b))[ :-]{0,2}(?<dcs>[0-7]{3})[ni]?\b/,
  /|csq\b|no tone\b|-{2,}/,
  /|(?<number>\d{2,3},\d{1,5}(?![.\d])|\d+(?:\.\d+)*) ?(?<unit>[mk]?hz)?/,
  /|(?<word>[a-z]+|;)/,
);
const SIDES = ["rx", "r", "rcv", "rec", "receive", "tx", "t", "xmit", "transmit"];
const TONE_WORDS = ["tone", "tones", "tn", "ctcss", "pl", "cg"];
const ANOTHER_CHANNEL = [";", "or", "and", "alt", "alternate", "backup", "sec", "secondary"];

/**
 * @param {string} typed
 * @returns {Generator<Figure>}
 */
export function* figuresOf(typed) {
  let [sided, toneNamed, frequencies] = [false, false, 0];
  for (const { 0: whole, index: start, groups = {} } of typed.matchAll(TOKEN)) {
    if (groups.word) {
      const word = groups.word.toLowerCase();
      sided = SIDES.includes(word) || (sided && (TONE_WORDS.includes(word) || word === "freq"));
      toneNamed = TONE_WORDS.includes(word) || (toneNamed && SIDES.includes(word));
      if (ANOTHER_CHANNEL.includes(word)) frequencies = 0;
      continue;
    }
    const { number: text, nac, dcs } = groups;
    if (text) {
      const unit = groups.unit?.toLowerCase() ?? "";
      const kind = kindOf(text, unit, { sided, toneNamed, frequencies, alone: whole === typed });
      const value = valueOfFigure(text, unit, kind);
      if (kind) yield { kind, text, value, start };
      // AM has no tones, so 123.0 after an AM frequency is another frequency.
      if (kind === "frequency") frequencies = inAirBand(value) ? 0 : frequencies + 1;
    } else {
      const code = nac ? `NAC ${nac.toUpperCase()}` : dcs ? `DCS ${dcs}` : "CSQ";
      yield { kind: "code", text: code, value: 0, start };
    }
    [sided, toneNamed] = [false, false];
  }
}

/** @type {(megahertz: number) => boolean} */
export const inFmBand = (megahertz) =>
  FM_BANDS.some(([low, high]) => low <= megahertz && megahertz <= high);

/** @type {(megahertz: number) => boolean} */
export const inAirBand = (megahertz) => 118 <= megahertz && megahertz <= 136.975;

/**
 * Zero, which is no frequency and no tone, for a run such as `168.6.25`.
 * @type {(text: string) => number}
 */
const numberOf = (text) => (text.length <= 12 && Number(text.replace(",", "."))) || 0;

/**
 * What a number is. A bandwidth, or the 4 of `CMD 4`, is nothing.
 * @param {string} text
 * @param {string} unit
 * @param {{sided: boolean, toneNamed: boolean, frequencies: number, alone: boolean}} context
 */
function kindOf(text, unit, { sided, toneNamed, frequencies, alone }) {
  const value = numberOf(text);
  const [whole] = text.split(/[.,]/, 1);
  const decimals = text.slice(whole.length + 1).length;
  if (unit === "khz" && value < 100) return "";
  if (unit) return unit === "hz" ? "tone" : "frequency";
  if (toneNamed && decimals < 3) return "tone";
  if (frequencies && decimals < 3) {
    // 123.0 and 156.7 are tones here, although they are frequencies too.
    const isFrequency = frequencies === 1 && 138 <= value && value <= 174;
    const toneLike = 60 <= value && value <= 260 && decimals === 1 && !isFrequency;
    if (CTCSS.includes(value) || toneLike || (sided && !decimals && value <= 260)) return "tone";
  }
  if (decimals) return whole.length > 1 || decimals > 2 || alone ? "frequency" : "";
  return (alone && whole.length > 2) || (sided && whole.length > 3) ? "frequency" : "";
}

/**
 * @param {string} text
 * @param {string} unit
 * @param {string} kind
 */
function valueOfFigure(text, unit, kind) {
  const value = numberOf(text);
  if (kind === "tone" && /^\d+$/.test(text)) return CALIFORNIA[value - 1] ?? value;
  return unit === "khz" ? value / 1000 : value;
}
