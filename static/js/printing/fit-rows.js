/** Decides which rows fit a space, and how tall they stand. Mirrors `webapp/printing/fit_rows.py`. */

import { divide, SPACE, sum, wrap } from "./lines.js";

/** @import { FilledRow, Step } from "./filling.js" */
/** @import { Line, Word } from "./lines.js" */
/** @import { Cell, Row } from "./parts.js" */

/**
 * @typedef {object} SetRow
 * @property {Row} row
 * @property {number} size
 * @property {number[]} sizes
 * @property {number[]} edges
 * @property {Line[][]} lines
 * @property {Step[][]} drawings
 * @property {boolean} spare
 * @property {number} needs
 * @property {number} gains
 */

export const PT = 10;
export const INSET = 30;
const TIER_INSET = 10;
export const SMALLEST = 70;
const [RULED_PADDING, PLAIN_PADDING] = [12, 6];
const AIR = 30;
const DRAWING_ROOM = 180;
const LONGEST_NAME = 20;

/** @type {(size: number) => number} */
export const leading = (size) => divide(size * 115, 100);

/** @type {(row: Row) => number} */
export const padding = (row) => (row.height ? RULED_PADDING : PLAIN_PADDING);

/** @type {(row: SetRow) => number} */
export const lineCount = (row) => Math.max(1, ...row.lines.map((cell) => cell.length));

/** @type {(rows: SetRow[]) => number} */
export const heightOf = (rows) => sum(rows.map((row) => row.needs + row.gains));

/** @type {(filled: FilledRow, width: number, size: number) => SetRow} */
export function setRow({ row, cells, spare }, width, size) {
  const shares = [0];
  for (const cell of row.cells) shares.push(shares[shares.length - 1] + cell.width);
  const edges = shares.map((share) => divide(width * share, shares[shares.length - 1]));
  const setCells = cells.map(({ words }, at) =>
    setCell(row.cells[at], words, edges[at + 1] - edges[at], row.height * PT, size),
  );
  const [sizes, lines] = [setCells.map((cell) => cell[0]), setCells.map((cell) => cell[1])];
  const drawings = cells.map((cell) => cell.drawing);
  const set = { row, size, sizes, edges, lines, drawings, spare, needs: 0, gains: 0 };
  return spare ? set : { ...set, needs: needsOf(set) };
}

/** @type {(cell: Cell, words: Word[], width: number, height: number, size: number) => [number, Line[]]} */
function setCell(cell, words, width, height, size) {
  if (!cell.style) return [size, wrap(words, width - 2 * INSET, size)];
  const turned = cell.style === "turned";
  const lines = wrap(words, turned ? height - 2 * INSET : width - 2 * TIER_INSET, size);
  const most = turned ? divide(width, leading(size)) : cell.phrases.length;
  if (size > SMALLEST && lines.length > most) return setCell(cell, words, width, height, size - PT);
  return [size, lines];
}

/** @type {(row: SetRow) => number} */
function needsOf({ row, size, lines, drawings }) {
  const heights = row.cells.map((cell, at) => {
    if (cell.style === "turned") return row.height * PT;
    const drawing = drawings[at].length ? DRAWING_ROOM : 0;
    return Math.max(lines[at].length, 1) * leading(size) + drawing + 2 * padding(row);
  });
  return Math.max(...heights);
}

/**
 * Takes from `waiting` what fits in `room`, and leaves the rest ready for another page.
 * @param {FilledRow[]} waiting
 * @param {number} width
 * @param {number} size
 * @param {number} room
 * @param {number} whole A ruled row is split only if it is taller than this.
 */
export function pour(waiting, width, size, room, whole) {
  /** @type {SetRow[]} */
  const poured = [];
  let caption = null;
  for (let filled = waiting.shift(); filled; filled = waiting.shift()) {
    const row = setRow(filled, width, size);
    if (row.needs <= room) {
      poured.push(row);
      room -= row.needs;
      if (row.row.caption) caption = lineCount(row) <= 2 ? filled : null;
      continue;
    }
    const count = divide(room - 2 * padding(row.row), leading(size));
    const tiers = row.row.cells.map((cell) => (cell.style === "tiers" ? cell.phrases.length : 1));
    if (count >= Math.max(...tiers) && (!row.row.height || row.needs > whole)) {
      const [first, rest] = split(row, count);
      poured.push(first);
      filled = rest;
    }
    waiting.unshift(filled);
    if (caption && !filled.row.caption) {
      waiting.unshift(caption);
      if (poured[poured.length - 1].row.caption) poured.pop();
    }
    break;
  }
  return poured;
}

/** @type {(row: SetRow, count: number) => [SetRow, FilledRow]} */
function split(row, count) {
  const first = {
    ...row,
    lines: row.lines.map((cell) => cell.slice(0, count)),
    drawings: row.lines.map(() => []),
    needs: count * leading(row.size) + 2 * padding(row.row),
  };
  const rest = row.lines.map((cell) => cell.slice(count).flat());
  const opening = first.lines[0].flat();
  const plain = opening.findIndex((word) => !word.bold);
  const name = plain < 0 ? opening : opening.slice(0, plain);
  if (name.length && sum(name.map((word) => [...word.text].length + 1)) <= LONGEST_NAME) {
    const resumed = rest[0].map((word, at) => (at ? word : { ...word, gap: SPACE }));
    rest[0] = [...name, { text: "(continued)", bold: false, gap: SPACE }, ...resumed];
  }
  const cells = rest.map((words, at) => ({ words, drawing: row.drawings[at] }));
  return [first, { row: row.row, cells, spare: false }];
}

/**
 * Shares out the room that is left: first to the rows' declared heights, then to empty rows.
 * @param {SetRow[]} rows
 * @param {number} room
 * @param {boolean} toTheEnd Ruled rows share the remainder too.
 */
export function spread(rows, room, toTheEnd) {
  let free = room - heightOf(rows);
  const wanted = sum(rows.filter((row) => !row.spare).map(wants));
  const granted = Math.min(free, wanted);
  free -= granted;
  /** @type {SetRow[]} */
  const kept = [];
  for (const row of [...rows].reverse()) {
    if (!row.spare) {
      kept.unshift({ ...row, gains: divide(wants(row) * granted, Math.max(wanted, 1)) });
      continue;
    }
    const shown = { ...row, needs: needsOf(row) };
    const height = shown.needs + wants(shown);
    if (height <= free) {
      kept.unshift({ ...shown, gains: wants(shown) });
      free -= height;
    }
  }
  if (toTheEnd) {
    const ruled = kept.filter((row) => row.row.height);
    free = room - heightOf(kept);
    for (const [turn, row] of ruled.entries()) row.gains += divide(free + turn, ruled.length);
  }
  return kept;
}

/** @type {(row: SetRow) => number} */
const wants = (row) =>
  row.row.height ? Math.max(row.row.height * PT - row.needs, 0) : AIR * lineCount(row);
