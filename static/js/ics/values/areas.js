/** A TFR's area: its corners in order, or a circle. Mirrors `webapp/ics/values/areas.py`. */

import {
  CEILING,
  CIRCLE,
  CLOSING,
  LINE_BREAK,
  MESSAGES,
  NO_AREA,
  NUMBERING,
  OPENING,
  RADIAL,
  RADIUS_WORD,
  RELATIVE,
  RUN_ON,
  SEMICOLON,
  TO,
  UNSUPPORTED,
} from "../data/places.js";
import { offset, radiusOf } from "./distances.js";
import { coordinatesOf } from "./positions.js";
import { accepted, warning } from "./reading.js";
import { filled, plain } from "./spelling.js";

/** @import { Coordinates, Offset } from "./distances.js" */

/** @typedef {{corners: Coordinates[]} | {center: Coordinates, radius: number}} Shape */

const MOST_CORNERS = 200;
const FAR = 20;
const TOO_FAR = 200;
const QUOTED = 40;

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
  const lines = text.split(LINE_BREAK).map(plain).filter(Boolean).join("\n");
  const bare = lines.replace(RADIAL, "").replace(CEILING, "").replace(OPENING, "");
  for (const [index, piece] of piecesOf(bare).entries()) {
    if (!UNSUPPORTED.test(piece)) continue;
    return filled(MESSAGES.unsupported, { corner: nameOf(index, piece) });
  }
  const [outline, ...after] = bare.split(CLOSING);
  const rest = plain(after.join(" "));
  if (/\d/.test(rest)) {
    return filled(MESSAGES.afterOrigin, { rest: quoted(rest) });
  }
  const circle = CIRCLE.exec(plain(outline));
  const radius = circle && radiusOf(circle[1].toLowerCase().replaceAll(" of ", " "));
  if (radius || RADIUS_WORD.test(outline)) {
    const center = circle && !RADIUS_WORD.test(circle[2]) && coordinatesOf(circle[2]);
    if (center && radius) return { center, radius };
    return MESSAGES.badCircle;
  }
  if (!after.length && !plain(outline.split(TO).at(-1) ?? "")) {
    return MESSAGES.brokenOff;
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
  const kept = parts
    .map(
      (part) =>
        plain(part)
          .replace(NUMBERING, "")
          .match(/[^ ,.](?:.*[^ ,.])?/)?.[0] ?? "",
    )
    .filter(Boolean);
  const areHalves = kept.length === 2 && !kept.some((part) => coordinatesOf(part));
  return areHalves && coordinatesOf(kept.join(" ")) ? [kept.join(" ")] : kept;
}

/** @type {(pieces: string[]) => Shape | string} */
function polygonOrDoubt(pieces) {
  if (pieces.length > MOST_CORNERS) {
    return filled(MESSAGES.manyCorners, { most: MOST_CORNERS });
  }
  /** @type {{name: string, at: Coordinates}[]} */
  const corners = [];
  const isLast = (/** @type {Coordinates} */ at) => String(at) === String(corners.at(-1)?.at);
  for (const [index, piece] of pieces.entries()) {
    const [name, at] = [nameOf(index, piece), coordinatesOf(piece)];
    if (!at || RELATIVE.test(piece.split("(")[0])) {
      return filled(MESSAGES.badCorner, { corner: name });
    }
    if (!isLast(at)) corners.push({ name, at });
  }
  if (corners.length > 1 && isLast(corners[0].at)) corners.pop();
  if (corners.length < 3) {
    const last = corners.length
      ? filled(MESSAGES.lastCorner, { corner: corners[corners.length - 1].name })
      : "";
    return filled(MESSAGES.fewCorners, { last });
  }
  const chart = corners.map(({ at }) => offset(corners[0].at, at));
  const stray = corners[strayIn(chart)];
  if (stray) return filled(MESSAGES.strayCorner, { corner: stray.name });
  const crossing = corners[crossingIn(chart)];
  if (crossing) {
    return filled(MESSAGES.crossing, { corner: crossing.name });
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
const nameOf = (index, piece) =>
  filled(MESSAGES.corner, { number: index + 1, text: quoted(piece) });

/** @param {string} text */
function quoted(text) {
  const letters = [...text];
  return `“${letters.slice(0, QUOTED).join("")}${letters.length > QUOTED ? "…" : ""}”`;
}
