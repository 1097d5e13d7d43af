/** Whether a frequency can be right. Mirrors `webapp/ics/values/frequencies.py`. */

import {
  BANDS,
  BARE_NAC,
  CTCSS,
  LETTER_FOR_DIGIT,
  MESSAGES,
  NAC,
  TONELESS,
} from "../data/radio.js";
import { figuresOf, inAirBand, inFmBand } from "./channels.js";
import { accepted, warning } from "./reading.js";
import { filled, plain } from "./spelling.js";

/** @import { Figure } from "./channels.js" */
/** @typedef {"am" | "fm" | "either"} Column */
/** @typedef {[rule: string, message: string, meant?: string]} Doubt */

const [AM_STEP, FM_STEP, FINEST_FM_STEP] = [25_000, 2_500, 1_250];
const ROUNDED_TO_FOUR_DECIMALS = 50;

/**
 * @param {string} text
 * @param {Column} column
 */
export function readFrequency(text, column) {
  const typed = plain(text);
  const digits = typed.replace(LETTER_FOR_DIGIT, (found) => found.replace(/o/gi, "0"));
  if (digits !== typed) {
    return warning(text, "V-FREQUENCY", MESSAGES.letterO, digits);
  }
  for (const figure of figuresOf(typed)) {
    const doubt = doubtOf(figure, column);
    if (!doubt) continue;
    const [rule, message, meant] = doubt;
    const rest = typed.slice(figure.start + figure.text.length);
    return warning(text, rule, message, meant && typed.slice(0, figure.start) + meant + rest);
  }
  return accepted(text);
}

/**
 * Words, such as "select", may stand for a tone that the user picks.
 * @param {string} text
 */
export function readTone(text) {
  const [figure] = figuresOf(asTone(plain(text)));
  if (figure?.kind === "frequency") {
    return warning(text, "V-TONE", MESSAGES.notATone);
  }
  const doubt = figure && doubtOf(figure, "either");
  return doubt ? warning(text, ...doubt) : accepted(text);
}

/**
 * What a tone column holds, as it would be written after a frequency.
 * @param {string} typed
 */
function asTone(typed) {
  if (TONELESS.test(typed)) return "CSQ";
  // 110 is likelier a clipped 110.9 than a NAC.
  const isNac = BARE_NAC.test(typed) && !CTCSS.some((tone) => `${Math.trunc(tone)}` === typed);
  return isNac ? `NAC ${typed}` : `Tone ${typed}`;
}

/**
 * @param {Figure} figure
 * @param {Column} column
 * @returns {Doubt | null}
 */
function doubtOf(figure, column) {
  const { kind, text, value } = figure;
  if (kind === "frequency") return bandDoubt(figure, column) ?? gridDoubt(figure);
  if (kind === "code") {
    if (!text.startsWith("NAC") || NAC.test(text)) return null;
    return ["V-TONE", MESSAGES.badNac];
  }
  // Radio programs write 0.0 for no tone.
  if (CTCSS.includes(value) || /^[0.]+$/.test(text)) return null;
  const near = CTCSS.find((tone) => Math.abs(tone - value) < 1);
  const shown = text.slice(0, 12);
  const message = filled(MESSAGES.notCtcss, { shown });
  return ["V-TONE", message, near?.toFixed(1)];
}

/**
 * @param {Figure} figure
 * @param {Column} column
 * @returns {Doubt | null}
 */
function bandDoubt({ text, value }, column) {
  const shown = text.slice(0, 12);
  const militaryAm = column !== "fm" && 225 <= value && value < 400;
  if (fits(value, column) || militaryAm) return null;
  if (inFmBand(value) && value >= 138) {
    return ["V-FREQUENCY", filled(MESSAGES.isFm, { shown })];
  }
  if (inAirBand(value)) {
    return ["V-FREQUENCY", filled(MESSAGES.isAm, { shown })];
  }
  if (108 <= value && value < 118 && column !== "fm") {
    return ["V-FREQUENCY", filled(MESSAGES.navigation, { shown, band: BANDS.am })];
  }
  const digits = text.replace(/[.,]/g, "");
  const moved = `${digits.slice(0, 3)}.${digits.slice(3)}`;
  const meant = digits.length > 3 && digits.length < 9 && fits(Number(moved), column) ? moved : "";
  return ["V-FREQUENCY", filled(MESSAGES.outOfBand, { shown, band: BANDS[column] }), meant];
}

/** @type {(megahertz: number, column: Column) => boolean} */
const fits = (megahertz, column) =>
  (column !== "fm" && inAirBand(megahertz)) || (column !== "am" && inFmBand(megahertz));

/**
 * @param {Figure} figure
 * @returns {Doubt | null}
 */
function gridDoubt({ text, value }) {
  const hertz = Math.round(value * 1e6);
  if (inAirBand(value)) {
    if (hertz % AM_STEP === 0) return null;
    const message = filled(MESSAGES.offGrid, { shown: text });
    return ["V-FREQUENCY", message, spell(nearest(hertz, AM_STEP))];
  }
  if (Math.abs(hertz - nearest(hertz, FINEST_FM_STEP)) <= ROUNDED_TO_FOUR_DECIMALS) return null;
  const message = filled(MESSAGES.betweenChannels, { shown: text });
  return ["V-FREQUENCY", message, spell(nearest(hertz, FM_STEP))];
}

/** @type {(hertz: number, step: number) => number} */
const nearest = (hertz, step) => Math.round(hertz / step) * step;

/** @type {(hertz: number) => string} */
const spell = (hertz) => (hertz / 1e6).toFixed(4).replace(/0$/, "");
