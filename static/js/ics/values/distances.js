/** Distances in nautical miles. Mirrors `webapp/ics/values/distances.py`. */

import { plain } from "./spelling.js";

/** @typedef {[north: number, east: number]} Coordinates In degrees. */
/** @typedef {[north: number, east: number]} Offset In nautical miles. */

export const METRES_A_MILE = 1852;
/** In nautical miles. */
const EARTH_RADIUS = 3440.065;
const RADIUS = /^(?:radius:? ?)?(\d{0,4}[.,]?\d{1,4}) ?-?([a-z. ]*?) ?(?:radius)?$/i;
/** @type {[string[], number][]} Each unit's spellings, and its length in metres. */
const UNITS = [
  [["", "nm", "nmi", "nauticalmile"], METRES_A_MILE],
  [["mi", "sm", "mile", "statutemile"], 1609.344],
  [["km", "kilometer", "kilometre"], 1000],
];

const { asin, cos, min, PI, sin, sqrt } = Math;

/** @type {(...places: Coordinates[]) => number[]} */
export const radians = (...places) => places.flat().map((degrees) => (degrees * PI) / 180);

/**
 * Along the great circle, in nautical miles.
 * @type {(from: Coordinates, to: Coordinates) => number}
 */
export function distance(from, to) {
  const [north, east, toNorth, toEast] = radians(from, to);
  const across = cos(north) * cos(toNorth) * sin((toEast - east) / 2) ** 2;
  return 2 * EARTH_RADIUS * asin(sqrt(min(sin((toNorth - north) / 2) ** 2 + across, 1)));
}

/**
 * In nautical miles, which a bare number is.
 * @param {string} text
 */
export function radiusOf(text) {
  const [, number, unit] = plain(text).match(RADIUS) ?? [];
  const spelled = unit?.toLowerCase().replace(/[. ]/g, "").replace(/s$/, "");
  const metres = UNITS.find(([spellings]) => spellings.includes(spelled))?.[1];
  return metres ? (metres / METRES_A_MILE) * Number(number.replace(",", ".")) : null;
}

/**
 * Where a place lies on a flat chart around the origin. It holds over a fire's few miles.
 * @type {(origin: Coordinates, place: Coordinates) => Offset}
 */
export function offset(origin, place) {
  const east = ((place[1] - origin[1] + 540) % 360) - 180;
  const aDegree = (EARTH_RADIUS * PI) / 180;
  return [(place[0] - origin[0]) * aDegree, east * aDegree * cos(radians(origin)[0])];
}
