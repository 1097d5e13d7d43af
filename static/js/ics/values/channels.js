/** The frequencies and tones in a field. Mirrors `webapp/ics/values/channels.py`. */

import {
  AIR_BAND,
  ANOTHER_CHANNEL,
  BANDWIDTHS,
  CALIFORNIA,
  CTCSS,
  FM_BANDS,
  RECEIVE_WORDS,
  SIDE_BEHIND,
  TOKEN,
  TONE_WORDS,
  TRANSMIT_WORDS,
} from "../data/radio.js";
import { plain } from "./spelling.js";

/**
 * @typedef {object} Figure
 * @property {string} kind `frequency`, `tone` or `code`, a tone that is not given in hertz.
 * @property {string} text
 * @property {number} value
 * @property {number} start Where it stands in the plain text.
 * @property {number} end
 * @property {string} side `receive`, `transmit`, `both`, or empty.
 * @property {boolean} beginsChannel
 * @property {boolean} transmitFirst `TX/RX`, which gives the order of a pair.
 */

/**
 * @typedef {object} Channel
 * @property {number} receive In hertz.
 * @property {number} transmit
 * @property {string} receive_tone `110.9`, `CSQ`, `NAC 293` or `DCS 023`. Empty where not said.
 * @property {string} transmit_tone
 */

const [RECEIVE, TRANSMIT, BOTH] = ["receive", "transmit", "both"];

const SIDES = new Map([
  ...RECEIVE_WORDS.map((word) => /** @type {const} */ ([word, RECEIVE])),
  ...TRANSMIT_WORDS.map((word) => /** @type {const} */ ([word, TRANSMIT])),
]);

/**
 * Empty for a channel's name. A lone tone of no stated side is the transmit tone.
 * @param {string} text
 * @returns {Channel[]}
 */
export const channelsOf = (text) => figuresByChannel(plain(text)).map(channelOf);

/** @type {(typed: string) => Figure[][]} */
export function figuresByChannel(typed) {
  /** @type {Figure[][]} */
  const groups = [];
  for (const figure of withSidesBehind([...figuresOf(typed)], typed)) {
    const last = groups[groups.length - 1];
    if (!last || (isFrequency(figure) && isAnother(figure, last))) groups.push([figure]);
    else last.push(figure);
  }
  return groups.filter((group) => group.some(isFrequency));
}

/**
 * @param {string} typed
 * @returns {Generator<Figure>}
 */
export function* figuresOf(typed) {
  let [side, word, first] = ["", "", ""];
  let [toneNamed, beginsChannel, frequencies] = [false, false, 0];
  for (const { 0: whole, index: start, groups = {} } of typed.matchAll(TOKEN)) {
    const said = (groups.both ?? groups.word)?.toLowerCase();
    if (said && !(said === "none" && (side || toneNamed))) {
      // The T of `RX T3` is short for tone.
      word = side && said === "t" ? "tone" : said;
      if (!TONE_WORDS.includes(word) && word !== "freq") [side, first] = [sideOf(groups), word];
      toneNamed = TONE_WORDS.includes(word) || (toneNamed && side !== "");
      if (ANOTHER_CHANNEL.includes(word)) [beginsChannel, frequencies] = [true, 0];
      continue;
    }
    let [kind, text, value] = ["code", codeOf(groups), 0];
    if (groups.number) {
      const unit = groups.unit?.toLowerCase() ?? "";
      // R5 is a region, and not tone 5.
      const sided = side !== "" && word !== "r";
      text = groups.number;
      kind = kindOf(text, unit, { sided, toneNamed, frequencies, alone: whole === typed });
      value = valueOfFigure(text, unit, kind);
    }
    if (word === "t" && kind !== "frequency") side = "";
    if (kind) {
      const end = start + whole.trimEnd().length;
      const transmitFirst = side === BOTH && /^[tx]/.test(first) && first !== "tsql";
      yield { kind, text, value, start, end, side, beginsChannel, transmitFirst };
    }
    if (kind === "frequency") {
      beginsChannel = false;
      // AM has no tones, so 123.0 after an AM frequency is another frequency.
      frequencies = inAirBand(value) ? 0 : frequencies + 1;
    }
    [side, word, toneNamed] = ["", "", false];
  }
}

/** @type {(megahertz: number) => boolean} */
export const inFmBand = (megahertz) =>
  FM_BANDS.some(([low, high]) => low <= megahertz && megahertz <= high);

/** @type {(megahertz: number) => boolean} */
export const inAirBand = (megahertz) => AIR_BAND[0] <= megahertz && megahertz <= AIR_BAND[1];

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
  if ((unit === "khz" && value < 100) || (frequencies && BANDWIDTHS.includes(value))) return "";
  if (unit) return unit === "hz" ? "tone" : "frequency";
  if (toneNamed && decimals < 3) return "tone";
  if (frequencies && decimals < 3) {
    // 123.0 and 156.7 are tones here, although they are frequencies too.
    const mayBePair = frequencies === 1 && 138 <= value && value <= 174;
    const toneLike = 60 <= value && value <= 260 && decimals === 1 && !mayBePair;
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

/** @type {(figure: Figure) => boolean} */
const isFrequency = (figure) => figure.kind === "frequency";

/** @type {(groups: Record<string, string>) => string} */
const codeOf = ({ nac, dcs }) => (nac ? `NAC ${nac.toUpperCase()}` : dcs ? `DCS ${dcs}` : "CSQ");

/** @type {(groups?: Record<string, string>) => string} */
const sideOf = (groups) =>
  groups?.both ? BOTH : (SIDES.get(groups?.word.toLowerCase() ?? "") ?? "");

/**
 * In `110.9 TX/RX` and `170.0125 RX 165.25 TX`, a side belongs to the figure before it.
 * @param {Figure[]} figures
 * @param {string} typed
 */
function withSidesBehind(figures, typed) {
  const behind = figures.map(({ end }) => {
    SIDE_BEHIND.lastIndex = end;
    return SIDE_BEHIND.exec(typed)?.groups;
  });
  /**
   * A side stands behind this figure, and cannot be meant for the next.
   * @type {(at: number) => boolean}
   */
  const isSpare = (at) =>
    Boolean(behind[at] && (behind[at].closed || figures[at + 1]?.side !== sideOf(behind[at])));
  /** @param {number} at */
  function beginsPair(at) {
    const [first, second, third] = figures.slice(at, at + 3).map(isFrequency);
    if (first !== second || !behind[at + 1]) return false;
    return isSpare(at + 1) || (sideOf(behind[at]) === RECEIVE && first && third === false);
  }
  let [taken, paired] = ["", false];
  return figures.map((figure, at) => {
    const own = figure.side === taken ? "" : figure.side;
    const [side, isSecond] = [sideOf(behind[at]), paired];
    paired = side !== "" && !own && !isSecond && beginsPair(at);
    taken = !own && (paired || isSecond || isSpare(at)) ? side : "";
    return { ...figure, side: own || taken };
  });
}

/**
 * Two FM frequencies in a row are a repeater's pair. The air band has no such pairs.
 * @param {Figure} figure
 * @param {Figure[]} group
 */
function isAnother(figure, group) {
  const [first, second] = group.filter(isFrequency);
  if (!first || second) return Boolean(first);
  if (figure.side === RECEIVE || figure.side === TRANSMIT) {
    return figure.side === (first.side || RECEIVE) || first.side === BOTH;
  }
  if (figure.side === BOTH && first.side === BOTH) return true;
  return figure.beginsChannel || inAirBand(figure.value) || inAirBand(first.value);
}

/**
 * @param {Figure[]} group
 * @returns {Channel}
 */
export function channelOf(group) {
  const frequencies = group.filter(isFrequency);
  if (frequencies[0].side === TRANSMIT || frequencies[0].transmitFirst) frequencies.reverse();
  const [receive, transmit = receive] = frequencies;
  /** @type {Record<string, string>} */
  const tones = {};
  let follows = TRANSMIT;
  for (const [at, figure] of group.entries()) {
    if (isFrequency(figure)) {
      follows = figure === transmit && figure.side !== RECEIVE ? TRANSMIT : RECEIVE;
    } else if (!repeats(figure, group[at - 1])) {
      const side = figure.side || follows;
      if (!figure.side && side === TRANSMIT && side in tones) tones[RECEIVE] ??= tones[side];
      const tone = figure.kind === "code" ? figure.text : spellTone(figure.value);
      for (const each of side === BOTH ? [RECEIVE, TRANSMIT] : [side]) tones[each] = tone;
      if (figure.transmitFirst) follows = RECEIVE;
    }
  }
  return {
    receive: Math.floor(receive.value * 1e6 + 0.5),
    transmit: Math.floor(transmit.value * 1e6 + 0.5),
    receive_tone: tones[RECEIVE] ?? "",
    transmit_tone: tones[TRANSMIT] ?? "",
  };
}

/**
 * `Tone 3 (131.8)` is one tone, by its number and in hertz.
 * @param {Figure} tone
 * @param {Figure} [before]
 */
function repeats(tone, before) {
  if (tone.side || before?.kind !== "tone") return false;
  return before.value === tone.value && /^\d+$/.test(before.text) !== /^\d+$/.test(tone.text);
}

/** @type {(value: number) => string} */
const spellTone = (value) => (value ? `${value}${Number.isInteger(value) ? ".0" : ""}` : "CSQ");

/**
 * Each one as typed, by its hertz. A dotted phone number is in no radio band.
 * @type {(text: string) => Map<number, string>}
 */
export const frequenciesIn = (text) =>
  new Map(
    [...figuresOf(plain(text))]
      .filter(({ kind, value }) => kind === "frequency" && (inAirBand(value) || inFmBand(value)))
      .map(({ value, text: typed }) => [Math.round(value * 1_000_000), typed]),
  );
