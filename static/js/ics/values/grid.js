/** Positions on a grid: UTM and USNG. Mirrors `webapp/ics/values/grid.py`. */

import { BANDS, COLUMNS, METERS, ROWS, USNG, ZONE_AFTER, ZONE_BEFORE } from "../data/places.js";

/** @import { Coordinates } from "./positions.js" */

/**
 * @typedef {object} Grid
 * @property {number} start
 * @property {number} end
 * @property {Coordinates | null} place Null where the zone does not fit the figures.
 * @property {Coordinates[]} either Both readings of an open hemisphere, the likelier first.
 * @property {boolean} sure
 */

const SQUARE = 100_000;
const EQUATOR_FROM_THE_SOUTH = 10_000_000;
const DEGREES = 180 / Math.PI;

/** @type {(typed: string) => Grid[]} */
export const gridsIn = (typed) => [
  ...[...typed.matchAll(METERS)].flatMap((meters) => utm(typed, meters) ?? []),
  ...[...typed.matchAll(USNG)].map(usng).filter(({ place }) => place),
];

/**
 * Krüger's series for the transverse Mercator. The northing is negative in the south.
 * @type {(zone: number, easting: number, northing: number) => Coordinates}
 */
function fromUtm(zone, easting, northing) {
  const { sin, cos, sinh, cosh } = Math;
  const n = 1 / (2 * 298.257223563 - 1);
  const radius = ((0.9996 * 6_378_137) / (1 + n)) * (1 + n ** 2 / 4 + n ** 4 / 64);
  const [n2, n3] = [n ** 2, n ** 3];
  const toSphere = [n / 2 - (2 * n2) / 3 + (37 * n3) / 96, n2 / 48 + n3 / 15, (17 * n3) / 480];
  const toEarth = [2 * n - (2 * n2) / 3 - 2 * n3, (7 * n2) / 3 - (8 * n3) / 5, (56 * n3) / 15];
  const [up, across] = [northing / radius, (easting - 500_000) / radius];
  let [north, east] = [up, across];
  for (const [index, order] of [2, 4, 6].entries()) {
    north -= toSphere[index] * sin(order * up) * cosh(order * across);
    east -= toSphere[index] * cos(order * up) * sinh(order * across);
  }
  const onSphere = Math.asin(sin(north) / cosh(east));
  const latitude = toEarth.reduce(
    (sum, term, i) => sum + term * sin(2 * (i + 1) * onSphere),
    onSphere,
  );
  const longitude = zone * 6 - 183 + Math.atan2(sinh(east), cos(north)) * DEGREES;
  return [latitude * DEGREES, ((longitude + 540) % 360) - 180];
}

/** @type {(typed: string, meters: RegExpExecArray) => Grid | null} */
function utm(typed, meters) {
  let [start, end] = [meters.index + meters[1].length, meters.index + meters[0].length];
  const before = ZONE_BEFORE.exec(typed.slice(0, start));
  const after = ZONE_AFTER.exec(typed.slice(end));
  let zone;
  // The 10 of "DP 10 597600 5023600" is no zone.
  if (before && (before[2] || before[4] || !before[1])) {
    [zone, start] = [before, before.index + before[1].length];
  } else if (after && (after[2] || after[4])) [zone, end] = [after, end + after[0].length];
  else return null;
  const [number, letter] = [Number(zone[3]), (zone[4] ?? "").toUpperCase()];
  const easting = Number((meters[2] ?? meters[5]).replaceAll(",", ""));
  const northing = Number((meters[3] ?? meters[4]).replaceAll(",", ""));
  const north = fromUtm(number, easting, northing);
  const south = fromUtm(number, easting, northing - EQUATOR_FROM_THE_SOUTH);
  /** @type {Grid} */
  const grid = { start, end, place: null, either: [], sure: true };
  if (number < 1 || number > 60) return grid;
  // N is north both as a band and as a hemisphere. S is a band in the north, or the south.
  if (["N", "NORTH", "SOUTH"].includes(letter)) {
    return { ...grid, place: letter === "SOUTH" ? south : north };
  }
  if (letter === "S" && !inBand(north, letter)) {
    return { ...grid, either: [south, north], sure: false };
  }
  if (letter === "S" || !letter) {
    // In North America's zones the southern reading lies in the open Pacific.
    const sure = number >= 3 && number <= 17 && north[0] < 72;
    return { ...grid, place: north, either: [north, south], sure };
  }
  return { ...grid, place: [north, south].find((at) => inBand(at, letter)) ?? null };
}

/** @type {(found: RegExpExecArray) => Grid} */
function usng(found) {
  const [start, end] = [found.index + found[1].length, found.index + found[0].length];
  const [zone, band] = [Number(found[2]), found[3].toUpperCase()];
  const column = COLUMNS[zone % 3].indexOf(found[4].toUpperCase());
  const row = ROWS.indexOf(found[5].toUpperCase());
  const digits = found[6].replace(/\D/g, "");
  const halves = [digits.slice(0, digits.length / 2), digits.slice(digits.length / 2)];
  // The digits name a small square, whose middle is never far from the place that was meant.
  const [east, north] = halves.map((half) => ((Number(half) + 0.5) * SQUARE) / 10 ** half.length);
  // Even zones begin their rows at F. The letters repeat every 20 rows, and the band says which.
  const lowest = ((row + (zone % 2 ? 0 : 15)) % 20) - 100;
  const repeats = Array.from({ length: 10 }, (_, repeat) =>
    fromUtm(zone, (column + 1) * SQUARE + east, (lowest + repeat * 20) * SQUARE + north),
  );
  const exists = zone >= 1 && zone <= 60 && column >= 0 && row >= 0;
  const place = (exists && repeats.find((at) => inBand(at, band))) || null;
  return { start, end, place, either: [], sure: true };
}

/**
 * With half a degree to spare, for a fire that has crossed into the next band.
 * @type {(coordinates: Coordinates, band: string) => boolean}
 */
function inBand([north], band) {
  const above = north - (BANDS.indexOf(band) * 8 - 80);
  return BANDS.includes(band) && above >= -0.5 && above <= (band === "X" ? 12.5 : 8.5);
}
