/**
 * A frequency field in the columns of a radio plan, with nothing guessed and nothing dropped.
 * Mirrors `webapp/printing/channel_columns.py`.
 */

import { channelOf, figuresByChannel, inAirBand, inFmBand } from "../ics/values/channels.js";
import { plain } from "../ics/values/spelling.js";

/** @import { Figure } from "../ics/values/channels.js" */

const MHZ = 1_000_000;
const PUNCTUATION = /[ ()/,:=&+-]+/;
const LABEL = /^(?:|rx|tx|r|t|rcv|rec|receive|xmit|transmit|tones?|tn|ctcss|pl|cg|freq|both|and)$/i;
const MOST_CHANNELS = 4;

/** @type {(text: string) => Record<string, string>[]} */
export function columnsOf(text) {
  const typed = plain(text);
  const groups = figuresByChannel(typed);
  if (!groups.length || groups.length > MOST_CHANNELS || !groups.every((g) => isClear(g, typed))) {
    return typed ? [{ note: text }] : [];
  }
  const rows = groups.map(columns);
  const [figures] = groups;
  const isAllSaid =
    groups.length === 1 &&
    [...gapsIn(figures, typed), typed.slice(figures[figures.length - 1].end)].every(onlyLabels) &&
    !statedIn(figures).some(isNumbered);
  const name = isAllSaid ? nameIn(typed.slice(0, figures[0].start)) : text;
  rows[0].note = [name, rows[0].note].filter(Boolean).join(" · ");
  return rows;
}

/** @type {(figure: Figure) => boolean} */
const isFrequency = ({ kind }) => kind === "frequency";

/** @type {(figures: Figure[], typed: string) => string[]} */
const gapsIn = (figures, typed) =>
  figures.slice(1).map(({ start }, at) => typed.slice(figures[at].end, start));

/** @type {(group: Figure[], typed: string) => boolean} */
function isClear(group, typed) {
  const frequencies = group.filter(isFrequency);
  if (!frequencies.every(({ value }) => inAirBand(value) || inFmBand(value))) return false;
  if (frequencies.length > 1 && !frequencies.some(({ side }) => side)) {
    const between = group.slice(group.findIndex(isFrequency), group.findLastIndex(isFrequency) + 1);
    if (!gapsIn(between, typed).every(onlyLabels)) return false;
  }
  const stated = statedIn(group);
  const { receive_tone, transmit_tone } = channelOf(stated);
  return stated.every(
    (one) => isFrequency(one) || [receive_tone, transmit_tone].includes(toneOf(one)),
  );
}

/** @type {(group: Figure[]) => Figure[]} */
function statedIn(group) {
  /** @type {Figure[][]} */
  const runs = [[]];
  for (const figure of group) {
    if (isFrequency(figure)) runs.push([]);
    runs[runs.length - 1].push(figure);
  }
  const [leading, ...others] = runs;
  const eachHasOne = others.length === 2 && others.every((run) => run.length > 1);
  const following = others.flatMap(([frequency, ...tones]) => {
    const hasSide = eachHasOne || ["receive", "transmit"].includes(frequency.side);
    const isOne = new Set(tones.map(toneOf)).size === 1 && !tones.some(({ side }) => side);
    return [frequency, ...tones.filter(({ side }) => side || (hasSide && isOne))];
  });
  return [...leading.filter(({ side }) => side), ...following];
}

/** @type {(group: Figure[]) => Record<string, string>} */
function columns(group) {
  const stated = new Set(statedIn(group));
  const { receive, receive_tone, transmit, transmit_tone } = channelOf([...stated]);
  const sides = group.filter(isFrequency).map(({ side }) => side);
  /** @type {Map<string, string>} */
  const loose = new Map();
  for (const [at, figure] of group.entries()) {
    const [before, tone] = [group[at - 1], toneOf(figure)];
    const repeats = before?.kind === "tone" && toneOf(before) === tone;
    if (stated.has(figure) || (repeats && [receive_tone, transmit_tone].includes(tone))) continue;
    loose.set(tone, isNumbered(figure) ? `${figure.text} (${tone})` : (loose.get(tone) ?? tone));
  }
  const unknown = loose.size ? "?" : "";
  return {
    receive: sides.join() === "transmit" ? "" : megahertz(receive),
    receive_tone: receive_tone || unknown,
    transmit: sides.join() === "receive" ? "" : megahertz(transmit),
    transmit_tone: transmit_tone || unknown,
    note: loose.size ? `Tone ${[...loose.values()].join(", ")}, side not stated` : "",
  };
}

/** @type {(figure: Figure) => string} */
function toneOf({ kind, text, value }) {
  if (kind === "code") return text;
  return !value ? "CSQ" : Number.isInteger(value) ? `${value}.0` : `${value}`;
}

/** @type {(figure: Figure) => boolean} */
const isNumbered = ({ kind, text, value }) =>
  kind === "tone" && /^\d+$/.test(text) && Number(text.slice(0, 9)) !== value;

/** @param {number} hertz */
function megahertz(hertz) {
  const decimals = `${hertz % MHZ}`.padStart(6, "0").replace(/0+$/, "");
  return `${Math.floor(hertz / MHZ)}.${decimals.padEnd(inAirBand(hertz / MHZ) ? 3 : 4, "0")}`;
}

/** @type {(text: string) => boolean} */
const onlyLabels = (text) => text.split(PUNCTUATION).every((word) => LABEL.test(word));

/** @param {string} before */
function nameIn(before) {
  const words = before.split(" ");
  while (words.length && onlyLabels(words[words.length - 1])) words.pop();
  return words.join(" ");
}
