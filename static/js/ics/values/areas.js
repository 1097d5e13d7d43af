/** A TFR's area: its corners in order, or a circle. Mirrors `webapp/ics/values/areas.py`. */

import { offset, radiusOf } from "./distances.js";
import { coordinatesOf } from "./positions.js";
import { accepted, warning } from "./reading.js";
import { joined, plain } from "./spelling.js";

/** @import { Coordinates, Offset } from "./distances.js" */

/** @typedef {{corners: Coordinates[]} | {center: Coordinates, radius: number}} Shape */

const MOST_CORNERS = 200;
const FAR = 20;
const TOO_FAR = 200;
const QUOTED = 40;

const NO_AREA = /^(?:n\/?a|none|tbd|-*)\.?$/i;
const RADIAL = /\(\s?[a-z\d]{2,4}\s?\d{3}[\s/]?\d{1,3}(?:\.\d\d?)?\s?\)/gi;
const OPENING = /^[a-z\s]{0,40}?\b(?:defined\sas|bounded\sby|beginning\sat|from)\b:?/i;
const CLOSING =
  /(?:\b(?:thence\s|back\s)?to\s)?(?:\bthe\s)?(?:\bpoint\sof\s)?\b(?:origin|beginning)\b/i;
const CEILING = /\bsfc\s?-\s?(?:fl\s?)?[\d,]{1,7}\s?(?:ft|')?(?:\s?(?:msl|agl))?/gi;
const UNSUPPORTED =
  /\b(?:arc|(?:counter|anti)?-?clockwise|c?cw|along|following|either side|exc|excl\w*|except)\b/i;
const CIRCLE = joined(
  "i",
  /^(?:(?:wi|within) )?(?:an? )?((?:radius:? (?:of )?)?[\d.,]{1,9}[a-z. -]{0,24}?) /,
  /(?:of|around|from|cent(?:er|re)e?d (?:on|at)) (.+)$/,
);
const RADIUS_WORD = /\bradius\b/i;
const TO = /\b(?:thence\s(?:direct\s)?)?to\b|\bthence\b|->|→/i;
const RUN_ON = /(\d{5}[ew])[ ,/-]{1,3}(?=\d{4,6}(?:\.\d{1,4})?[ns])/gi;
const SEMICOLON = /;(?![a-z]{1,3}=)/i;
const RELATIVE = /\d ?(?:nm|mi|miles?|km) [a-z]{1,9} (?:of|from)\b/i;
const NUMBERING = /^(?:[-*•] |(?:(?:corner|point|pt) ?)?(?:\d{1,3}|[a-d])(?:[.:] |\) ?))/i;

/** @param {string} text */
export function readArea(text) {
  const found = givesNoArea(text) ? null : shapeOrDoubt(text);
  return typeof found === "string" ? warning(text, "V-AREA", found) : accepted(text);
}

/**
 * The shape, where the text gives it beyond doubt.
 * @param {string} text
 */
export function shapeOf(text) {
  const found = shapeOrDoubt(text);
  return typeof found === "string" ? null : found;
}

/** @type {(text: string) => boolean} */
export const givesNoArea = (text) => NO_AREA.test(plain(text));

/** @type {(text: string) => Shape | string} */
function shapeOrDoubt(text) {
  const lines = text
    .split(/[\r\n]+/)
    .map(plain)
    .filter(Boolean)
    .join("\n");
  const bare = lines.replace(RADIAL, "").replace(CEILING, "").replace(OPENING, "");
  for (const [index, piece] of piecesOf(bare).entries()) {
    if (!UNSUPPORTED.test(piece)) continue;
    return (
      `${nameOf(index, piece)} has an arc, a boundary or an exclusion, which cannot be ` +
      "drawn or checked. Use the FAA's chart of this TFR."
    );
  }
  const [outline, ...after] = bare.split(CLOSING);
  const rest = plain(after.join(" "));
  if (/\d/.test(rest)) {
    return `${quoted(rest)} follows the point of origin. Give each area a TFR of its own.`;
  }
  const circle = CIRCLE.exec(plain(outline));
  const radius = circle && radiusOf(circle[1].toLowerCase().replaceAll(" of ", " "));
  if (radius || RADIUS_WORD.test(outline)) {
    const center = circle && !RADIUS_WORD.test(circle[2]) && coordinatesOf(circle[2]);
    if (center && radius) return { center, radius };
    return "This circle cannot be read. Write one, like 5NM RADIUS OF 431230N1202430W.";
  }
  if (!after.length && !plain(outline.split(TO).at(-1) ?? "")) {
    return "The area breaks off. Add the next corner, or POINT OF ORIGIN.";
  }
  return polygonOrDoubt(piecesOf(outline));
}

/**
 * The text of each corner. A line break parts two, unless it falls within one.
 * @param {string} outline
 */
const piecesOf = (outline) =>
  outline
    .replace(RUN_ON, "$1\n")
    .split(TO)
    .flatMap((between) =>
      parted(between.split("\n").flatMap((line) => parted(line.split(SEMICOLON)))),
    );

/**
 * The parts, or all as one if only together they make a position.
 * @param {string[]} parts
 */
function parted(parts) {
  const filled = parts
    .map(
      (part) =>
        plain(part)
          .replace(NUMBERING, "")
          .match(/[^ ,.](?:.*[^ ,.])?/)?.[0] ?? "",
    )
    .filter(Boolean);
  const areHalves = filled.length === 2 && !filled.some((part) => coordinatesOf(part));
  return areHalves && coordinatesOf(filled.join(" ")) ? [filled.join(" ")] : filled;
}

/** @type {(pieces: string[]) => Shape | string} */
function polygonOrDoubt(pieces) {
  if (pieces.length > MOST_CORNERS) {
    return `An area of more than ${MOST_CORNERS} corners cannot be drawn or checked.`;
  }
  /** @type {{name: string, at: Coordinates}[]} */
  const corners = [];
  const isLast = (/** @type {Coordinates} */ at) => String(at) === String(corners.at(-1)?.at);
  for (const [index, piece] of pieces.entries()) {
    const [name, at] = [nameOf(index, piece), coordinatesOf(piece)];
    if (!at || RELATIVE.test(piece.split("(")[0])) {
      return `${name} cannot be read. Write corners like 431800N1224600W, joined by TO or one a line.`;
    }
    if (!isLast(at)) corners.push({ name, at });
  }
  if (corners.length > 1 && isLast(corners[0].at)) corners.pop();
  if (corners.length < 3) {
    const last = corners.length ? `${corners.at(-1)?.name} is the last. ` : "";
    return `${last}An area needs at least three corners, or a radius.`;
  }
  const chart = corners.map(({ at }) => offset(corners[0].at, at));
  const stray = corners[strayIn(chart)];
  if (stray) return `${stray.name} is far from the others. Check its figures.`;
  const crossing = corners[crossingIn(chart)];
  if (crossing) {
    return `${crossing.name} begins a side that crosses another. Check the corners and their order.`;
  }
  return { corners: corners.map(({ at }) => at) };
}

/** @type {(chart: Offset[]) => number[][]} */
const axesOf = (chart) => [0, 1].map((axis) => chart.map((corner) => corner[axis]));

/** @type {(one: number[], other: number[]) => number} */
const apart = (one, other) => Math.hypot(one[0] - other[0], one[1] - other[1]);

/**
 * The outermost corner, if the gap to the others is well over their own spread. Otherwise -1.
 * @param {Offset[]} chart
 */
function strayIn(chart) {
  const middle = axesOf(chart).map((axis) => axis.sort((a, b) => a - b)[chart.length >> 1]);
  const away = chart.map((corner) => apart(middle, corner));
  const index = away.indexOf(Math.max(...away));
  const others = chart.filter((_, other) => other !== index);
  const spread = Math.hypot(...axesOf(others).map((axis) => Math.max(...axis) - Math.min(...axis)));
  const gap = Math.min(...others.map((other) => apart(chart[index], other)));
  const usual = spread * (others.length > 2 ? 1.4 : 3);
  return gap > Math.max(FAR, usual) || away[index] > TOO_FAR ? index : -1;
}

/**
 * The first corner from which a side crosses a later one, or -1.
 * @param {Offset[]} chart
 */
function crossingIn(chart) {
  const sides = chart.map((corner, index) => [corner, chart[(index + 1) % chart.length]]);
  return sides.findIndex((side, index) =>
    sides.slice(index + 2).some((other) => straddles(side, other) && straddles(other, side)),
  );
}

/** @type {(side: Offset[], other: Offset[]) => boolean} */
function straddles([[north, east], [toNorth, toEast]], other) {
  const [one, two] = other.map(
    ([n, e]) => (toNorth - north) * (e - east) - (toEast - east) * (n - north),
  );
  return one * two < -1e-9;
}

/** @type {(index: number, piece: string) => string} */
const nameOf = (index, piece) => `Corner ${index + 1}, ${quoted(piece)},`;

/** @param {string} text */
function quoted(text) {
  const letters = [...text];
  return `“${letters.slice(0, QUOTED).join("")}${letters.length > QUOTED ? "…" : ""}”`;
}
