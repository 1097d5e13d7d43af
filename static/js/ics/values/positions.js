/** What a position field holds. Mirrors `webapp/ics/values/positions.py`. */

import { ANGLE_LIKE, EXAMPLE, GEO_LINK, GRID_LIKE, MESSAGES, STRAY_ANGLE } from "../data/places.js";
import { hasOnlyFigures, isPossible, onEarth, positionsIn } from "./angles.js";
import { gridsIn } from "./grid.js";
import { accepted, error, warning } from "./reading.js";
import { filled, plain } from "./spelling.js";

/** @import { Position } from "./angles.js" */
/** @import { Grid } from "./grid.js" */
/** @import { Reading } from "./reading.js" */
/** @typedef {[latitude: number, longitude: number]} Coordinates */

const LONGEST = 500;
const NEARBY_DEGREES = 5;
/** Two spellings of one place differ by no more than this, which is about 500 meters. */
const SAME_DEGREES = 0.005;
const RULE = "V-POSITION";

/** @type {(text: string, near: string) => Reading} */
export function readPosition(text, near) {
  const typed = narrow(text);
  if (typed.length > LONGEST) {
    const message = filled(MESSAGES.tooLong, { most: LONGEST });
    const looksLike = GRID_LIKE.test(typed) || ANGLE_LIKE.test(typed);
    return looksLike ? warning(text, RULE, message) : accepted(text);
  }
  const found = foundIn(typed);
  // An easting and a northing with no zone can pass for degrees that are out of range.
  const outOfRange = found.every((one) => "here" in one && !isPossible(one));
  if (!found.length || (outOfRange && GRID_LIKE.test(typed))) return unread(text, typed);
  if (!isOnePlace(typed, found)) {
    return warning(text, RULE, MESSAGES.severalPositions);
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
    return warning(text, RULE, MESSAGES.brokenGrid);
  }
  if (ANGLE_LIKE.test(typed) || hasOnlyFigures(typed)) {
    const message = filled(MESSAGES.brokenAngles, { example: EXAMPLE });
    return warning(text, RULE, message);
  }
  return accepted(text);
}

/** @type {(text: string, grid: Grid, incident: Coordinates | null) => Reading} */
function readGrid(text, grid, incident) {
  const atIncident = incident && grid.either.find((at) => nearby(at, incident));
  if (grid.place && (atIncident ? atIncident === grid.place : grid.sure)) return accepted(text);
  if (!grid.either.length) {
    return warning(text, RULE, MESSAGES.wrongZone);
  }
  return warning(
    text,
    RULE,
    MESSAGES.northOrSouth,
    offer(text, grid, atIncident ?? grid.either[0]),
  );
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
    const message = MESSAGES.eastOrWest;
    const meant = atIncident ? position.here : (mirror ?? mirrors[0]);
    return warning(text, RULE, message, offer(text, position, meant));
  }
  if (mirror && !atIncident) {
    return warning(text, RULE, MESSAGES.farAway, offer(text, position, mirror));
  }
  return accepted(position.amongWords ? text : spellPosition(position.here));
}

/** @type {(text: string, position: Position) => Reading} */
function impossible(text, position) {
  if (position.overflows) {
    return error(text, RULE, MESSAGES.over60);
  }
  /** @type {Coordinates} */
  const swapped = [position.here[1], position.here[0]];
  if (onEarth(swapped) && position.signedLatitude) {
    return error(text, RULE, MESSAGES.latitudeFirst, offer(text, position, swapped));
  }
  return error(text, RULE, MESSAGES.offEarth);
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
