/** Distances in nautical miles. Mirrors `webapp/ics/values/distances.py`. */

import { LENGTH_UNITS, RADIUS } from "../data/places.js";
import { plain } from "./spelling.js";

/** @typedef {[north: number, east: number]} Coordinates In degrees. */
/** @typedef {[north: number, east: number]} Offset In nautical miles. */

export const METRES_A_MILE = 1852;
/** In nautical miles. */
const EARTH_RADIUS = 3440.065;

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
  const metres = LENGTH_UNITS.find(([spellings]) => spellings.includes(spelled))?.[1];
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
