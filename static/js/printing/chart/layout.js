/**
 * Places an organization on as many sheets as it needs, in FEMA's arrangement.
 * Mirrors `webapp/printing/chart/layout.py`.
 */

import { divide, lineAdvance, sum } from "../lines.js";
import {
  entriesFor,
  entryFor,
  GAP,
  INDENT,
  PADDING,
  pourColumns,
  resumed,
  setHead,
} from "./boxes.js";

/** @import { Position } from "../../ics/organization.js" */
/** @import { Box, Column, Entry } from "./boxes.js" */
/** @import { Frame } from "../parts.js" */

/**
 * @typedef {{number: number, size: number, boxes: [Frame, Box][], connectors: string}} Chart
 * @typedef {{head: Entry, below: Entry[]}} Limb
 * @typedef {{head: Box, columns: Column[], rest: Limb | null}} SetLimb
 */

const SIZES = [160, 140, 120, 110, 100, 90, 80];
const [SMALLEST, GUTTER, DROP] = [70, 50, 80];
const BESIDE_WORDS = GUTTER + 2 * INDENT + 2 * PADDING;

/** @type {(command: Position, frame: Frame, blank: boolean) => Chart[]} */
export function arrange(command, frame, blank) {
  const staff = command.below.filter(({ advises }) => advises);
  const top = { head: entryFor(command, blank), below: entriesFor(staff, blank) };
  const sections = command.below
    .filter(({ advises }) => !advises)
    .map((chief) => ({ head: entryFor(chief, blank), below: entriesFor(chief.below, blank) }));
  const longest = [top, ...sections]
    .flatMap(({ head, below }) => [head, ...below])
    .flatMap(({ words }) => words)
    .reduce((most, word) => Math.max(most, lineAdvance([word])), 0);
  const widest = divide(frame.right - frame.left, 5);
  /** @type {(size: number) => number} */
  const leastColumn = (size) =>
    Math.max(divide(size * 25, 2), divide(longest * size, 1000) + 1 + BESIDE_WORDS);

  const narrowest = Math.min(leastColumn(SMALLEST), widest);
  const fewest = [...sheets(top, sections, frame, SMALLEST, narrowest)];
  for (const size of SIZES.filter((size) => leastColumn(size) <= widest)) {
    const charts = [];
    for (const chart of sheets(top, sections, frame, size, leastColumn(size))) {
      if (charts.push(chart) > fewest.length) break;
    }
    if (charts.length <= fewest.length) return charts;
  }
  return fewest;
}

/**
 * @param {Limb} command
 * @param {Limb[]} sections
 * @param {Frame} frame
 * @param {number} size
 * @param {number} leastColumn
 */
function* sheets(command, sections, frame, size, leastColumn) {
  for (let number = 1; ; number++) {
    /** @type {Chart} */
    const chart = { number, size, boxes: [], connectors: "" };
    const room = divide((frame.bottom - frame.top) * (sections.length ? 35 : 100), 100);
    const rest = placeCommand(chart, command, { ...frame, bottom: frame.top + room });
    if (sections.length) sections = placeSections(chart, sections, frame, leastColumn);
    yield chart;
    if (!rest && !sections.length) return;
    command = rest ?? { head: resumed(command.head.title), below: [] };
  }
}

/** @type {(limb: Limb, head: Entry | null, below: Entry[]) => Limb | null} */
const restOf = (limb, head, below) =>
  head || below.length ? { head: head ?? resumed(limb.head.title), below } : null;

/** @type {(limb: SetLimb) => number} */
const spanOf = ({ columns }) => Math.max(columns.length, 1);

/** @type {(chart: Chart, command: Limb, frame: Frame) => Limb | null} */
function placeCommand(chart, command, frame) {
  const [{ size, number }, { top }] = [chart, frame];
  const [whole, room] = [frame.right - frame.left, frame.bottom - top];
  const hasRepresentatives = command.below.some(({ parent }) => parent);
  const width = divide(whole * (hasRepresentatives ? 26 : 24), 100);
  const right = frame.right - divide(whole * (hasRepresentatives ? 53 : 38), 100);
  const [head, headLeft] = setHead(command.head, { width, room, size }, number);
  chart.boxes.push([{ left: right - width, top, right, bottom: top + head.height }, head]);

  const most = divide(frame.right - right, width);
  const beside = { width: width - GUTTER, room: room - DROP, size };
  const [columns, staffLeft] = pourColumns(command.below, most, beside, number);
  if (columns.length) {
    const last = hang(chart, columns, right + GUTTER, top + DROP, width);
    chart.connectors += `M${right} ${top + DROP}H${last}`;
  }
  return restOf(command, headLeft, staffLeft);
}

/** @type {(chart: Chart, sections: Limb[], frame: Frame, leastColumn: number) => Limb[]} */
function placeSections(chart, sections, frame, leastColumn) {
  const whole = frame.right - frame.left + GUTTER;
  const line = Math.max(...chart.boxes.map(([placed]) => placed.bottom)) + DROP;
  const top = line + DROP;

  const shares = sections.map(() => 1);
  let width;
  let limbs;
  while (true) {
    width = Math.min(divide(whole, sum(shares)), Math.max(chart.size * 20, leastColumn));
    limbs = setSections(chart, sections, shares, width, frame.bottom - top);
    const short = limbs.findIndex(({ rest }) => rest?.below.length);
    if (short < 0 || sum(shares) >= divide(whole, leastColumn)) break;
    shares[short]++;
  }

  const [[command]] = chart.boxes;
  const stems = [divide(command.left + command.right, 2)];
  chart.connectors += `M${stems[0]} ${command.bottom}V${line}`;
  const taken = sum(limbs.map(spanOf)) * width;
  let left = Math.max(stems[0] - divide(taken - GUTTER, 2), frame.left);
  for (const limb of limbs) {
    const stem = placeSection(chart, limb, left, top, width);
    stems.push(stem);
    chart.connectors += `M${stem} ${line}V${top}`;
    left += spanOf(limb) * width;
  }
  chart.connectors += `M${Math.min(...stems)} ${line}H${Math.max(...stems)}`;
  return limbs.flatMap(({ rest }) => rest ?? []);
}

/**
 * @param {Chart} chart
 * @param {Limb[]} sections
 * @param {number[]} shares
 * @param {number} column
 * @param {number} room
 * @returns {SetLimb[]}
 */
function setSections({ size, number }, sections, shares, column, room) {
  const width = column - GUTTER;
  const heads = sections.map(({ head }) =>
    setHead(head, { width, room: divide(room, 3), size }, number),
  );
  const height = Math.max(...heads.map(([head]) => head.height));
  return sections.map((limb, at) => {
    const [head, headLeft] = heads[at];
    const below = { width, room: room - height - DROP * +(shares[at] > 1), size };
    const [columns, left] = pourColumns(limb.below, shares[at], below, number);
    return { head: { ...head, height }, columns, rest: restOf(limb, headLeft, left) };
  });
}

/** @type {(chart: Chart, limb: SetLimb, left: number, top: number, width: number) => number} */
function placeSection(chart, limb, left, top, width) {
  const span = spanOf(limb);
  const [start, bottom] = [left + divide((span - 1) * width, 2), top + limb.head.height];
  chart.boxes.push([{ left: start, top, right: start + width - GUTTER, bottom }, limb.head]);
  const middle = start + divide(width - GUTTER, 2);
  const line = bottom + DROP * +(span > 1);
  const last = hang(chart, limb.columns, left, line, width);
  if (span > 1) {
    chart.connectors += `M${middle} ${bottom}V${line}M${left + INDENT / 2} ${line}H${last}`;
  }
  return middle;
}

/** @type {(chart: Chart, columns: Column[], left: number, top: number, width: number) => number} */
function hang(chart, columns, left, top, width) {
  for (const [index, column] of columns.entries()) {
    const edge = left + index * width;
    let bottom = top;
    let reached = [top, top];
    for (const box of column) {
      const [start, right] = [edge + INDENT * (1 + +box.indented), edge + width - GUTTER];
      const placed = { left: start, top: bottom + GAP, right, bottom: bottom + GAP + box.height };
      chart.boxes.push([placed, box]);
      bottom = placed.bottom;
      const middle = placed.top + divide(box.height, 2);
      chart.connectors += `M${start - INDENT / 2} ${reached[+box.indented]}V${middle}H${start}`;
      reached = box.indented ? [reached[0], middle] : [middle, bottom];
    }
  }
  return left + (columns.length - 1) * width + INDENT / 2;
}
