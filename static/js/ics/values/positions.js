/** Latitude and longitude. Mirrors `webapp/ics/values/positions.py`. */

import { accepted, error, warning } from "./reading.js";
import { joined, longerThan, plain } from "./spelling.js";

/** @typedef {[latitude: number, longitude: number]} Coordinates */
/** @typedef {{shape: string, text: string, unit?: string}} Token */
/** @typedef {{degrees: number, hemisphere: string, signed: boolean, overflows: boolean}} Angle */

/**
 * @typedef {object} Position
 * @property {Coordinates} here
 * @property {boolean} overflows Minutes or seconds reach 60.
 * @property {boolean} signedLatitude
 * @property {boolean} saysEastOrWest
 * @property {boolean} amongWords
 */

const LONGEST = 200;
const NEARBY_DEGREES = 5;
const RULE = "V-POSITION";
const EXAMPLE = "N 44° 21.500' W 121° 45.250'";

const DECIMAL_COMMA = /(\d),(?=\d)/g;
const HYPHENATED = /(^|[^\d.])(\d{1,3}-\d\d?(?:-\d\d?)?)(?!\d)/g;
const TOKEN = joined(
  "gi",
  /(?<number>[-+]?\d+(?:\.\d+)?) ?/,
  /(?<unit>[°*":]|''?|(?:o|d|deg|degrees?|min(?:utes?)?|sec(?:onds?)?)(?![a-z]))?/,
  /|(?<hemisphere>north|south|east|west|[nsew])(?![a-z])\.?/,
  /|(?<label>lat(?:itude)?|lon(?:g|gitude)?|lng)(?![a-z])[.:=]?/,
  /|[-,;/.]|(?:by|x|and)(?![a-z])/,
  /|(?<word>\([^()]*[a-z]{2}[^()]*\)|wgs ?-?84|nad ?-?83|[a-z]+(?:-?\d{1,3}(?![\d.]))?|[^ ()])/,
);
const UNITS = [/^[°*od:]/i, /^(?:'$|m|:)/i, /^(?:''|"|s|:)/i];
// A shape has a letter for each token: `h` a hemisphere, `n` a number, `,` a gap, `w` a word.
const AROUND = /^([w,]*)([hn](?:[hn,]*[hn])?)[w,]*$/;
const HALVES = [
  /^(hn{1,3}),*(hn{1,3})$/,
  /^(n{1,3}h),*(n{1,3}h)$/,
  /^(hn{1,3}|n{1,3}h?),+(hn{1,3}|n{1,3}h?)$/,
  /^(n{1,3}h|hn)(n{1,3})$/,
  /^(n{1,3})(\1)$/,
];

/**
 * @param {string} text
 * @param {string} near
 */
export function readPosition(text, near) {
  const tokens = tokensOf(text);
  const position = positionOf(tokens);
  if (!position) {
    const shape = shapeOf(tokens);
    if (!shape.includes("n") || shape.includes("w")) return accepted(text);
    return warning(text, RULE, `Write the position like ${EXAMPLE}, or in words.`);
  }
  if (!isPossible(position)) return impossible(text, position);
  const incident = coordinatesOf(near);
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
  if (!position.saysEastOrWest && !atIncident) {
    const message = "The longitude has no hemisphere. Add W or a minus for west, or E for east.";
    return warning(text, RULE, message, offer(position, mirror ?? mirrors[0]));
  }
  if (mirror && !atIncident) {
    const message = "This is far from the incident. Check the hemispheres and their order.";
    return warning(text, RULE, message, offer(position, mirror));
  }
  return accepted(position.amongWords ? text : spellPosition(position.here));
}

/**
 * Latitude and longitude in degrees, where the text gives them beyond doubt.
 * @param {string} text
 */
export function coordinatesOf(text) {
  const position = positionOf(tokensOf(text));
  return position && isPossible(position) && position.saysEastOrWest ? position.here : null;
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
 * @param {string} text
 * @param {Position} position
 */
function impossible(text, position) {
  if (position.overflows) {
    return error(text, RULE, "Minutes and seconds must be under 60. Check the figures.");
  }
  /** @type {Coordinates} */
  const swapped = [position.here[1], position.here[0]];
  if (onEarth(swapped) && position.signedLatitude) {
    return error(text, RULE, "Put the latitude first.", offer(position, swapped));
  }
  return error(text, RULE, "Latitude goes up to 90° and longitude to 180°. Check the figures.");
}

/**
 * A fix replaces the whole value, so there is none where it would drop words.
 * @type {(position: Position, meant: Coordinates) => string}
 */
const offer = (position, meant) => (position.amongWords ? "" : spellPosition(meant));

/** @type {(position: Position) => boolean} */
const isPossible = (position) => !position.overflows && onEarth(position.here);

/** @type {(coordinates: Coordinates) => boolean} */
const onEarth = ([north, east]) => Math.abs(north) <= 90 && Math.abs(east) <= 180;

/**
 * @param {Coordinates} one
 * @param {Coordinates} other
 */
function nearby(one, other) {
  const across = Math.abs(one[1] - other[1]);
  return Math.max(Math.abs(one[0] - other[0]), Math.min(across, 360 - across)) <= NEARBY_DEGREES;
}

/** @type {(tokens: Token[]) => string} */
const shapeOf = (tokens) => tokens.map((token) => token.shape).join("");

/** @type {(tokens: Token[], shape: string) => Token[]} */
const only = (tokens, shape) => tokens.filter((token) => token.shape === shape);

/**
 * @param {string} text
 * @returns {Token[]}
 */
function tokensOf(text) {
  let typed = plain(text);
  if (longerThan(typed, LONGEST)) return [];
  if (!typed.includes(".") && typed.match(DECIMAL_COMMA)?.length === 2) {
    typed = typed.replace(DECIMAL_COMMA, "$1.");
  }
  typed = typed.replace(HYPHENATED, (_all, before, run) => before + run.replaceAll("-", " "));
  return [...typed.matchAll(TOKEN)].map(({ groups = {} }) => {
    if (groups.number) return { shape: "n", text: groups.number, unit: groups.unit };
    if (groups.hemisphere) return { shape: "h", text: groups.hemisphere[0].toUpperCase() };
    if (groups.label) return { shape: ",", text: /^la/i.test(groups.label) ? "lat" : "lon" };
    return { shape: groups.word ? "w" : ",", text: "" };
  });
}

/**
 * @param {Token[]} tokens
 * @returns {Position | null}
 */
function positionOf(tokens) {
  const halves = halvesOf(tokens);
  let [first, second] = halves.map(angleOf);
  if (!first || !second) return null;
  const labels = only(tokens, ",").reduce((all, token) => all + token.text, "");
  const lettered = Boolean(first.hemisphere && second.hemisphere);
  if ((lettered && /[EW]/.test(first.hemisphere)) || labels === "lonlat") {
    [first, second] = [second, first];
  }
  if (/[EW]/.test(first.hemisphere) || /[NS]/.test(second.hemisphere)) return null;
  // "14S 9E" is a township, "20 22" could be anything, "Mile 4.5, 6.2" is no position.
  for (const half of halves) {
    const [{ text, unit }, minutes] = only(half, "n");
    if (!(minutes || text.includes(".") || unit || (lettered && text.length > 3))) return null;
  }
  const amongWords = shapeOf(tokens).includes("w");
  if (amongWords && !(lettered || second.signed)) return null;
  return {
    here: [first.degrees, second.degrees],
    overflows: first.overflows || second.overflows,
    signedLatitude: first.signed,
    // People in the Americas often leave out the minus. Those who sign a latitude do not.
    saysEastOrWest: Boolean(second.hemisphere) || second.signed || first.signed,
    amongWords,
  };
}

/** @param {Token[]} tokens */
function halvesOf(tokens) {
  const [, before = "", core = ""] = AROUND.exec(shapeOf(tokens)) ?? [];
  const cut = HALVES.map((halves) => halves.exec(core)).find(Boolean);
  const figures = tokens.slice(before.length, before.length + core.length);
  return cut ? [figures.slice(0, cut[1].length), figures.slice(-cut[2].length)] : [];
}

/**
 * @param {Token[]} half
 * @returns {Angle | null}
 */
function angleOf(half) {
  const hemisphere = only(half, "h")[0]?.text ?? "";
  const numbers = only(half, "n");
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
  const packed = /^(\d{2,3})(\d\d)(\d\d(?:\.\d+)?)$|^(\d{2,3})(\d\d(?:\.\d+)?)$/.exec(number);
  return packed ? packed.slice(1).filter(Boolean) : [number];
}
