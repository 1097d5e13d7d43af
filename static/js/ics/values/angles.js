/**
 * Finds latitudes and longitudes in a text, also with words and other figures around them.
 * Mirrors `webapp/ics/values/angles.py`.
 */

import {
  AROUND,
  BROKEN_OFF,
  DECIMAL_COMMA,
  HALVES,
  HYPHENATED,
  NEXT_POINT,
  PACKED,
  SMALL,
  TOKEN,
  UNITS,
} from "../data/places.js";

/** @import { Coordinates } from "./positions.js" */
/** @typedef {{shape: string, text: string, unit: string, start: number, end: number}} Token */
/** @typedef {{degrees: number, hemisphere: string, signed: boolean, overflows: boolean}} Angle */

/**
 * @typedef {object} Position
 * @property {Coordinates} here
 * @property {boolean} overflows Minutes or seconds reach 60.
 * @property {boolean} signedLatitude
 * @property {boolean} saysEastOrWest
 * @property {boolean} amongWords The text says more than the position, and so is not respelled.
 * @property {number} start
 * @property {number} end
 * @property {boolean} [longitudeFirst]
 */

const MOST_TOKENS = 12;

/** @type {(coordinates: Coordinates) => boolean} */
export const onEarth = ([north, east]) => Math.abs(north) <= 90 && Math.abs(east) <= 180;

/** @type {(position: Position) => boolean} */
export const isPossible = (position) => !position.overflows && onEarth(position.here);

/** @type {(typed: string) => boolean} */
export const hasOnlyFigures = (typed) => /^[h,]*n[hn,]*$/.test(shapeOf(tokensOf(typed)));

/**
 * Where readings overlap, the longest stands, and of those the likeliest.
 * @param {string} typed
 */
export function positionsIn(typed) {
  /** @type {(position: Position) => number} */
  const doubt = (position) => (isPossible(position) ? 0 : 2) + (position.longitudeFirst ? 1 : 0);
  const readings = [...readingsOf(typed)].sort((a, b) => b.size - a.size || doubt(a) - doubt(b));
  /** @type {Position[]} */
  const kept = [];
  for (const one of readings) {
    if (kept.every(({ start, end }) => end <= one.start || one.end <= start)) kept.push(one);
  }
  return kept.sort((a, b) => a.start - b.start);
}

/** @type {(tokens: Token[]) => string} */
const shapeOf = (tokens) => tokens.map((token) => token.shape).join("");

/** @type {(half: Token[]) => Token[]} */
const numbersOf = (half) => half.filter((token) => token.shape === "n");

/** @type {(tokens: Token[]) => Token} */
const lastOf = (tokens) => tokens[tokens.length - 1];

/**
 * Each replacement keeps the length, so that a token knows its place in the text.
 * @type {(typed: string) => Token[]}
 */
function tokensOf(typed) {
  const commas = !typed.includes(".") && typed.match(DECIMAL_COMMA)?.length === 2;
  const spaced = (commas ? typed.replace(DECIMAL_COMMA, "$1.") : typed)
    .replace(HYPHENATED, (_all, before, run) => before + run.replaceAll("-", " "))
    .replace(NEXT_POINT, "$1 ");
  return [...spaced.matchAll(TOKEN)].map(({ 0: all, index: start, groups = {} }) => {
    const { number, unit = "", hemisphere, label, word, dotted } = groups;
    const gap = { shape: ",", text: "", unit, start, end: start + all.length };
    if (number) return { ...gap, shape: "n", text: number };
    if (hemisphere) {
      return { ...gap, shape: "h", text: hemisphere.toUpperCase(), end: start + hemisphere.length };
    }
    if (label) return { ...gap, text: /^la/i.test(label) ? "lat" : "lon" };
    return word || dotted ? { ...gap, shape: "w" } : gap;
  });
}

/**
 * Each stretch of tokens that makes a position, with how many they are.
 * @param {string} typed
 */
function* readingsOf(typed) {
  const tokens = tokensOf(typed);
  const shape = shapeOf(tokens);
  const worded = shape.includes("w");
  for (const { 1: lead, 2: run, index: leadAt } of shape.matchAll(AROUND)) {
    const index = leadAt + lead.length;
    const end = index + run.length;
    for (let first = index; first < end; first++) {
      for (let last = first + 2; last <= Math.min(first + MOST_TOKENS, end); last++) {
        const figures = shape.slice(first, last);
        const cut = HALVES.map((halves) => halves.exec(figures)).find(Boolean);
        if (!cut) continue;
        const halves = [
          tokens.slice(first, first + cut[1].length),
          tokens.slice(last - cut[2].length, last),
        ];
        const alone = !worded && figures === run;
        const position = positionOf(halves, tokens.slice(Math.max(first - 2, 0), last), alone);
        const neighbors = [tokens[first - 1], tokens[last]];
        if (position && (alone || standsApart(typed, halves, neighbors, worded))) {
          yield { ...position, size: last - first };
        }
      }
    }
  }
}

/** @type {(halves: Token[][], tokens: Token[], alone: boolean) => Position | null} */
function positionOf(halves, tokens, alone) {
  let [first, second] = halves.map(angleOf);
  if (!first || !second) return null;
  const labels = tokens.map(({ shape, text }) => (shape === "," ? text : "")).join("");
  const lettered = Boolean(first.hemisphere && second.hemisphere);
  const longitudeFirst = (lettered && /[EW]/.test(first.hemisphere)) || labels === "lonlat";
  if (longitudeFirst) [first, second] = [second, first];
  if (/[EW]/.test(first.hemisphere) || /[NS]/.test(second.hemisphere)) return null;
  /** @type {Position} */
  const position = {
    here: [first.degrees, second.degrees],
    overflows: first.overflows || second.overflows,
    signedLatitude: first.signed,
    // People in the Americas often leave out the minus. Those who sign a latitude do not.
    saysEastOrWest: Boolean(second.hemisphere) || second.signed || first.signed,
    amongWords: !alone,
    start: halves[0][0].start,
    end: lastOf(halves[1]).end,
    longitudeFirst,
  };
  return isMeant(position, [first, second], halves, labels.length === 6) ? position : null;
}

/**
 * Unlike the township "14S 9E", "20 22", "Mile 4.5-6.2" or the street "1200 N 1400 W".
 * @type {(position: Position, angles: Angle[], halves: Token[][], labelled: boolean) => boolean}
 */
function isMeant(position, [latitude, longitude], halves, labelled) {
  const [one, other] = halves.map(numbersOf);
  const lettered = Boolean(latitude.hemisphere && longitude.hemisphere);
  const minus = longitude.signed && lastOf(halves[0]).end < halves[1][0].start;
  const [smaller, larger] = position.here.map(Math.abs).sort((a, b) => a - b);
  // As in all of the United States, where a longitude is far larger than its latitude.
  const lopsided =
    smaller >= 10 && smaller <= 90 && larger >= Math.max(60, smaller + 15) && larger < 1000;
  const exact = [one, other].every(
    ([{ text, unit }, minutes]) =>
      minutes || text.includes(".") || unit || (lettered && text.length > 3),
  );
  if (!exact) {
    if (position.amongWords) return lopsided && minus && one.length === other.length;
    return labelled || minus || (lettered && lopsided);
  }
  // In "N43 14 W122 40 4250" the last number is an elevation.
  if (!position.amongWords) return other.length <= one.length || SMALL.test(lastOf(other).text);
  const marked = [...one, ...other].every(({ unit }) => unit && unit !== ":");
  if (marked || one.length !== other.length) {
    return marked && (lettered || labelled || lopsided || one.length > 1);
  }
  if (lettered || labelled) {
    return lopsided || one.length > 1 || Math.max(one[0].text.length, other[0].text.length) > 4;
  }
  const decimals = [one, other].map((half) => lastOf(half).text.split(".")[1]?.length ?? 0);
  const detail = Math.min(...decimals) + one.length;
  if (detail > 4 && smaller <= 90) return isPossible(position) || position.saysEastOrWest;
  if (minus || latitude.hemisphere || longitude.hemisphere) return lopsided;
  return lopsided && isPossible(position) && (detail > 2 || (one.length > 1 && larger > 100));
}

/**
 * Nothing that is left out on either side could belong to the position.
 * @type {(typed: string, halves: Token[][], neighbors: Token[], worded: boolean) => boolean}
 */
function standsApart(typed, halves, neighbors, worded) {
  const [first, last, before] = [halves[0][0], lastOf(halves[1]), neighbors[0]];
  const fractional = halves.map((half) => lastOf(numbersOf(half)).text.includes("."));
  const touches = first.shape === "n" && before?.end === first.start && /[nw]/.test(before.shape);
  if (touches && /[a-z\d]/i.test(typed[first.start - 1])) return false;
  const whole = last.shape === "n" && !last.unit && !fractional[1];
  if (whole && BROKEN_OFF.test(typed.slice(last.end))) return false;
  const lettered = halves.map((half) => half.length > numbersOf(half).length);
  const closed = [
    first.shape === "h" || (worded && fractional.every(Boolean)),
    last.shape === "h" || fractional[1],
  ];
  return neighbors.every((token, side) => {
    const full = closed[side] || numbersOf(halves[side]).length === 3;
    if (token?.shape === "n") return full || !SMALL.test(token.text);
    if (token?.shape !== "h") return true;
    return (worded && (lettered[side] || token.text.length > 1)) || lettered.every(Boolean);
  });
}

/**
 * @param {Token[]} half
 * @returns {Angle | null}
 */
function angleOf(half) {
  const hemisphere = half.find(({ shape }) => shape === "h")?.text[0] ?? "";
  const numbers = numbersOf(half);
  if (numbers.some(({ unit }, place) => unit && !UNITS[place].test(unit))) return null;
  const sign = /^[-+]/.exec(numbers[0].text)?.[0] ?? "";
  let parts = numbers.map(({ text }, place) => (place ? text : text.slice(sign.length)));
  if (hemisphere && parts.length === 1) parts = unpacked(parts[0]);
  const southwest = /[SW]/.test(hemisphere);
  const contradicts = sign && hemisphere && (sign === "-") !== southwest;
  if (contradicts || parts.slice(0, -1).join().includes(".") || /[-+]/.test(parts.join())) {
    return null;
  }
  const [degrees, minutes = 0, seconds = 0] = parts.map(Number);
  const size = degrees + minutes / 60 + seconds / 3600;
  return {
    degrees: southwest || sign === "-" ? -size : size,
    hemisphere,
    signed: Boolean(sign),
    overflows: Math.max(minutes, seconds) >= 60,
  };
}

/**
 * NOTAMs and flight plans run the figures together: `4421.5`, `1205000`.
 * @param {string} number
 */
function unpacked(number) {
  const packed = PACKED.exec(number);
  return packed ? packed.slice(1).filter(Boolean) : [number];
}
