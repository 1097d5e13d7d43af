/** Distances and bearings on a sphere. Mirrors `webapp/ics/plan/places.py`. */

import { plain } from "../ics/values/spelling.js";

/** @typedef {[north: number, east: number]} Coordinates In degrees. */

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

const { asin, atan2, cos, min, PI, sin, sqrt } = Math;

/** @type {(...places: Coordinates[]) => number[]} */
const radians = (...places) => places.flat().map((degrees) => (degrees * PI) / 180);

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
 * On setting out, in whole degrees from true north. Pilots call north 360.
 * @type {(from: Coordinates, to: Coordinates) => number}
 */
export function bearing(from, to) {
  const [north, east, toNorth, toEast] = radians(from, to);
  const eastward = sin(toEast - east) * cos(toNorth);
  const northward = cos(north) * sin(toNorth) - sin(north) * cos(toNorth) * cos(toEast - east);
  return (Math.round((atan2(eastward, northward) * 180) / PI) + 360) % 360 || 360;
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
 * The same place, on the side of the 180th meridian where a map of `near` shows it.
 * @type {(place: Coordinates, near: Coordinates) => Coordinates}
 */
export const beside = ([north, east], near) => [
  north,
  east + 360 * Math.round((near[1] - east) / 360),
];
