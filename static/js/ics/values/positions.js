/** What a position field holds. Mirrors `webapp/ics/values/positions.py`. */

import { hasOnlyFigures, isPossible, onEarth, positionsIn } from "./angles.js";
import { gridsIn } from "./grid.js";
import { accepted, error, warning } from "./reading.js";
import { joined, plain } from "./spelling.js";

/** @import { Position } from "./angles.js" */
/** @import { Grid } from "./grid.js" */
/** @import { Reading } from "./reading.js" */
/** @typedef {[latitude: number, longitude: number]} Coordinates */

const LONGEST = 500;
const NEARBY_DEGREES = 5;
/** Two spellings of one place differ by no more than this, which is about 500 meters. */
const SAME_DEGREES = 0.005;
const RULE = "V-POSITION";
const EXAMPLE = "N 44° 21.500' W 121° 45.250'";

const PAIR = /([-+]?\d{1,3}(?:\.\d+)?)(?:,|%2c)(?: |%20)?([-+]?\d{1,3}(?:\.\d+)?)(?![\d.])/.source;
const GEO_LINK = new RegExp(
  String.raw`\bgeo: ?${PAIR}(?:[^ ?]{0,60}\?(?:[^ ]{0,60}&)?q=${PAIR})?`,
  "gi",
);
const GRID_LIKE = joined(
  "i",
  /\b(?:utm|usng|mgrs)\b\D{0,9}\d|\b\d\d?[c-x] ?\d{5}|\b[a-z]{2} \d{5} \d{5}\b/,
  /|(?:^|[^\d.])(?:\d{6} ?m?e|\d{7} ?m?n|\d{6,7}[ ,/]{1,3}\d{6,7})\b/,
  /|\b\d\d?[c-x] ?(?!rd|f[rs]|cr|mp)[a-z]{2} ?\d{2,5} ?\d\d/,
);
const ANGLE_LIKE = joined(
  "i",
  /\bgeo:|\b(?:lat|latitude|longitude)\b[.:= ]{0,3}[ns-]? ?\d|\d ?° ?\d\d?(?:[.,]\d+)? ?'/,
  /|(?:^|[^\d.])(?:\d\d\.\d{4}|\d{2,3}[ °]{1,2}\d\d?\.\d{3}|\d\d\.\d\d\.\d{3})/,
  /|(?:^|[^\d.])\d{6,7}[nw](?![a-z])/,
  /|(?:^|[^a-z\d])(?:-\d{2,3}\.\d{3}|[nw] ?\d{2,3}(?:[ °]{1,2}\d\d?)?\.\d\d(?!\d* ?mi))/,
  /|\b[ns] ?\d\d?[^\d,]{1,3}\d.{0,14}[^a-z][ew] ?-?\d{2,3}[^\d,]{0,3}\d/,
  /|\d[ .°:d-]{1,2}\d[\d.'" ms]{0,9}[ns][ ,/]{0,3}\d{2,3}[ .°:d-]{1,2}\d[\d.'" ms]{0,9}[ew]\b/,
);
const STRAY_ANGLE = /(?:^|[^\d.]|-\d)\d\d\.\d/;

/** @type {(text: string, near: string) => Reading} */
export function readPosition(text, near) {
  const typed = narrow(text);
  if (typed.length > LONGEST) {
    const message = `Shorten this to ${LONGEST} characters, or its position cannot be read.`;
    const looksLike = GRID_LIKE.test(typed) || ANGLE_LIKE.test(typed);
    return looksLike ? warning(text, RULE, message) : accepted(text);
  }
  const found = foundIn(typed);
  // An easting and a northing with no zone can pass for degrees that are out of range.
  const outOfRange = found.every((one) => "here" in one && !isPossible(one));
  if (!found.length || (outOfRange && GRID_LIKE.test(typed))) return unread(text, typed);
  if (!isOnePlace(typed, found)) {
    return warning(text, RULE, "This holds figures of more than one position. Keep one.");
  }
  const [one, incident] = [found[0], coordinatesOf(near)];
  return "here" in one ? readAngles(text, one, incident) : readGrid(text, one, incident);
}

/**
 * Latitude and longitude in degrees, where the text gives one place.
 * @param {string} text
 */
export function coordinatesOf(text) {
  const typed = narrow(text);
  const found = typed.length <= LONGEST ? foundIn(typed) : [];
  return found.length && isOnePlace(typed, found) ? placeOf(found[0]) : null;
}

/** @type {(coordinates: Coordinates) => string} */
export const spellPosition = ([north, east]) =>
  `${spellAngle(north, "NS")} ${spellAngle(east, "EW")}`;

/**
 * @param {number} degrees
 * @param {string} hemispheres
 */
function spellAngle(degrees, hemispheres) {
  const thousandths = Math.floor(Math.abs(degrees) * 60_000 + 0.5);
  const hemisphere = hemispheres[degrees < 0 && thousandths > 0 ? 1 : 0];
  const minutes = ((thousandths % 60_000) / 1000).toFixed(3).padStart(6, "0");
  return `${hemisphere} ${Math.floor(thousandths / 60_000)}° ${minutes}'`;
}

/**
 * Plain text with a stand-in for each emoji, so that its characters count as Python's do.
 * @type {(text: string) => string}
 */
const narrow = (text) => plain(text).replace(/[\u{10000}-\u{10ffff}]/gu, "#");

/** @type {(typed: string) => (Position | Grid)[]} */
function foundIn(typed) {
  const links = [...typed.matchAll(GEO_LINK)].map(linked);
  const grids = gridsIn(typed);
  // What has been read is blotted out, so that its figures are not read again as angles.
  const rest = blotted(typed, [...links, ...grids], "#");
  // A link that searches for a name has 0,0 for a position.
  const pins = links.filter(({ here }) => here.some(Boolean));
  return [...pins, ...positionsIn(rest), ...grids];
}

/** @type {(typed: string, found: (Position | Grid)[], blot: string) => string} */
const blotted = (typed, found, blot) =>
  found.reduce((rest, { start, end }) => rest.fill(blot, start, end), [...typed]).join("");

/**
 * A link's query is its pin.
 * @type {(link: RegExpExecArray) => Position}
 */
const linked = (link) => ({
  here: [Number(link[3] ?? link[1]), Number(link[4] ?? link[2])],
  overflows: false,
  signedLatitude: true,
  saysEastOrWest: true,
  amongWords: link[0] !== link.input,
  start: link.index,
  end: link.index + link[0].length,
});

/** @type {(found: Position | Grid) => Coordinates | null} */
function placeOf(found) {
  if (!("here" in found)) return found.place;
  return isPossible(found) && found.saysEastOrWest ? found.here : null;
}

/**
 * All that was read agrees, and the rest holds no broken piece of another position.
 * @type {(typed: string, found: (Position | Grid)[]) => boolean}
 */
function isOnePlace(typed, found) {
  const rest = blotted(typed, found, ";");
  if (ANGLE_LIKE.test(rest) || (STRAY_ANGLE.test(rest) && hasOnlyFigures(rest))) return false;
  const [first, ...others] = found.map(placeOf);
  return others.every((other) => first && other && nearby(first, other, SAME_DEGREES));
}

/** @type {(text: string, typed: string) => Reading} */
function unread(text, typed) {
  if (GRID_LIKE.test(typed)) {
    const message = "Write a grid position whole, like 10T 597600E 5023600N or 10T ER 97600 23600.";
    return warning(text, RULE, `This cannot be put on the map. ${message}`);
  }
  if (ANGLE_LIKE.test(typed) || hasOnlyFigures(typed)) {
    const message = `Write the position like ${EXAMPLE}, or in words.`;
    return warning(text, RULE, `This cannot be put on the map. ${message}`);
  }
  return accepted(text);
}

/** @type {(text: string, grid: Grid, incident: Coordinates | null) => Reading} */
function readGrid(text, grid, incident) {
  const atIncident = incident && grid.either.find((at) => nearby(at, incident));
  if (grid.place && (atIncident ? atIncident === grid.place : grid.sure)) return accepted(text);
  if (!grid.either.length) {
    return warning(text, RULE, "The UTM zone and its letter do not fit the figures. Check them.");
  }
  const message =
    "This could be north or south of the equator: in UTM, S is also a band in the north. " +
    "Write North or South after the zone's number.";
  return warning(text, RULE, message, offer(text, grid, atIncident ?? grid.either[0]));
}

/** @type {(text: string, position: Position, incident: Coordinates | null) => Reading} */
function readAngles(text, position, incident) {
  if (!isPossible(position)) return impossible(text, position);
  const atIncident = incident && nearby(position.here, incident);
  const [north, east] = position.here;
  /** @type {Coordinates[]} */
  const mirrors = [
    [north, -east],
    [-north, east],
    [-north, -east],
    [east, north],
  ];
  const mirror = incident && mirrors.find((other) => onEarth(other) && nearby(other, incident));
  // Among words the text is not respelled, so the incident cannot settle it for the map.
  if (!position.saysEastOrWest && (position.amongWords || !atIncident)) {
    const message = "The longitude has no hemisphere. Add W or a minus for west, or E for east.";
    const meant = atIncident ? position.here : (mirror ?? mirrors[0]);
    return warning(text, RULE, message, offer(text, position, meant));
  }
  if (mirror && !atIncident) {
    const message = "This is far from the incident. Check the hemispheres and their order.";
    return warning(text, RULE, message, offer(text, position, mirror));
  }
  return accepted(position.amongWords ? text : spellPosition(position.here));
}

/** @type {(text: string, position: Position) => Reading} */
function impossible(text, position) {
  if (position.overflows) {
    return error(text, RULE, "Minutes and seconds must be under 60. Check the figures.");
  }
  /** @type {Coordinates} */
  const swapped = [position.here[1], position.here[0]];
  if (onEarth(swapped) && position.signedLatitude) {
    return error(text, RULE, "Put the latitude first.", offer(text, position, swapped));
  }
  return error(text, RULE, "Latitude goes up to 90° and longitude to 180°. Check the figures.");
}

/**
 * The whole value with the position put right, and its words kept.
 * @type {(text: string, found: Position | Grid, meant: Coordinates) => string}
 */
function offer(text, found, meant) {
  if ("here" in found && !found.amongWords) return spellPosition(meant);
  const typed = [...plain(text)];
  return [...typed.slice(0, found.start), spellPosition(meant), ...typed.slice(found.end)].join("");
}

/** @type {(one: Coordinates, other: Coordinates, degrees?: number) => boolean} */
function nearby(one, other, degrees = NEARBY_DEGREES) {
  const across = Math.abs(one[1] - other[1]);
  return Math.max(Math.abs(one[0] - other[0]), Math.min(across, 360 - across)) <= degrees;
}
