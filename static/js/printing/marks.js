/** A page as the words and strokes to draw. Mirrors `webapp/printing/marks.py`. */

import { DRAWING_BOX } from "../ics/values/simple.js";
import { INSET, leading, lineCount, padding } from "./fit-rows.js";
import { divide, gapAdvance, isForeign, lineAdvance, NOTHING, TICKED, UNTICKED } from "./lines.js";

/** @import { Step } from "./filling.js" */
/** @import { Line } from "./lines.js" */
/** @import { Cell, Frame } from "./parts.js" */
/** @import { SetRow } from "./fit-rows.js" */

/**
 * @typedef {object} Page
 * @property {number} width
 * @property {number} height
 * @property {string} name
 * @property {{x: number, y: number, size: number, bold: boolean, text: string, turned: boolean}[]} texts
 * @property {Record<string, string>} paths
 */

const BOXES = [UNTICKED, TICKED];

/** @type {(size: [number, number], name: string) => Page} */
export function emptyPage([width, height], name) {
  return {
    width,
    height,
    name,
    texts: [],
    paths: { shade: "", tier: "", rule: "", frame: "", ink: "" },
  };
}

/** @type {(page: Page, kind: string, box: Frame) => void} */
export function outline(page, kind, { left, top, right, bottom }) {
  page.paths[kind] += `M${left} ${top}H${right}V${bottom}H${left}Z`;
}

/** @type {(line: Line, size: number) => number} */
export const lengthOf = (line, size) => divide(lineAdvance(line) * size, 1000);

/** @type {(page: Page, line: Line, left: number, baseline: number, size: number, turned?: boolean) => void} */
export function drawLine(page, line, left, baseline, size, turned = false) {
  /** @type {Line[]} */
  const runs = [];
  let last = "";
  for (const word of line) {
    const kind = `${word.bold} ${isForeign(word.text)} ${BOXES.includes(word.text)}`;
    if (kind !== last) runs.push([]);
    last = kind;
    runs[runs.length - 1].push(word);
  }
  let done = -gapAdvance(line[0]);
  for (const run of runs) {
    done += gapAdvance(run[0]);
    const words = run.map((word) => (word.gap === NOTHING ? word.text : ` ${word.text}`));
    const text = words.join("").trim();
    const along = divide(done * size, 1000);
    const [x, y] = turned ? [left, baseline - along] : [left + along, baseline];
    if (BOXES.includes(text) && !turned) drawBox(page, x, y, size, text === TICKED);
    else if (text) page.texts.push({ x, y, size, bold: run[0].bold, text, turned });
    done += lineAdvance(run);
  }
}

/** @type {(page: Page, x: number, baseline: number, size: number, ticked: boolean) => void} */
function drawBox(page, x, baseline, size, ticked) {
  const side = divide(size * 9, 10);
  const [left, bottom] = [x + divide(size, 4), baseline + divide(size, 10)];
  const [right, top] = [left + side, bottom - side];
  outline(page, "rule", { left, top, right, bottom });
  if (ticked)
    page.paths.ink += `M${left} ${top}L${right} ${bottom}M${left} ${bottom}L${right} ${top}`;
}

/** @type {(page: Page, rows: SetRow[], left: number, top: number) => void} */
export function drawRows(page, rows, left, top) {
  for (const row of rows) {
    const bottom = top + row.needs + row.gains;
    const edges = row.edges.map((edge) => left + edge);
    const right = edges[edges.length - 1];
    if (row.row.shaded) outline(page, "shade", { left, top, right, bottom });
    if (row.row.height) drawRules(page, row.row.cells, edges, top, bottom);
    for (const [at, { style }] of row.row.cells.entries()) {
      const box = { left: edges[at], top, right: edges[at + 1], bottom };
      if (style === "turned") drawTurned(page, row.lines[at], row.sizes[at], box);
      else if (style === "tiers") drawTiers(page, row.lines[at], row.sizes[at], box);
      else drawCell(page, row, at, box);
    }
    top = bottom;
  }
}

/** @type {(page: Page, cells: Cell[], edges: number[], top: number, bottom: number) => void} */
function drawRules(page, cells, edges, top, bottom) {
  for (const [at, { joined }] of cells.entries()) {
    if (!joined && (cells[at - 1]?.joined ?? true)) page.paths.rule += `M${edges[at]} ${bottom}`;
    if (!joined && (cells[at + 1]?.joined ?? true)) page.paths.rule += `H${edges[at + 1]}`;
  }
  for (const x of edges.slice(1, -1)) page.paths.rule += `M${x} ${top}V${bottom}`;
}

/** @type {(page: Page, lines: Line[], size: number, box: Frame) => void} */
function drawTurned(page, lines, size, { left, right, bottom }) {
  const x = divide(left + right - lines.length * leading(size), 2) + divide(size * 85, 100);
  for (const [at, line] of lines.entries()) {
    drawLine(page, line, x + at * leading(size), bottom - INSET, size, true);
  }
}

/** @type {(page: Page, lines: Line[], size: number, box: Frame) => void} */
function drawTiers(page, lines, size, box) {
  for (const [at, line] of lines.entries()) {
    const [top, bottom] = [at, at + 1].map(
      (tier) => box.top + divide((box.bottom - box.top) * tier, lines.length),
    );
    if (at) page.paths.tier += `M${box.left} ${top}H${box.right}`;
    const x = divide(box.left + box.right - lengthOf(line, size), 2);
    drawLine(page, line, x, divide(top + bottom, 2) + divide(size * 30, 100), size);
  }
}

/** @type {(page: Page, row: SetRow, at: number, box: Frame) => void} */
function drawCell(page, row, at, box) {
  const air = row.row.height ? 0 : divide(row.gains, lineCount(row));
  let y = box.top + padding(row.row) + divide(row.row.height ? row.gains : air, 2);
  const [left, right] = [box.left + INSET, box.right - INSET];
  for (const line of row.lines[at]) {
    const length = lengthOf(line, row.size);
    const places = { left, center: divide(left + right - length, 2), right: right - length };
    const x = places[row.row.cells[at].align];
    const baseline = y + divide(row.size * 92, 100);
    drawLine(page, line, x, baseline, row.size);
    if (!line[line.length - 1].text) page.paths.rule += `M${x + length} ${baseline + 10}H${right}`;
    y += leading(row.size) + air;
  }
  const below = { left, top: y - air, right, bottom: box.bottom - padding(row.row) };
  drawSignature(page, row.drawings[at], below);
}

/** @type {(page: Page, steps: Step[], box: Frame) => void} */
function drawSignature(page, steps, { left, top, right, bottom }) {
  const [wide, high] = DRAWING_BOX;
  const height = Math.min(bottom - top, divide((right - left) * high, wide));
  /** @type {(length: number) => number} */
  const scaled = (length) => divide(length * height, high);
  for (const [move, x, y] of steps) {
    page.paths.ink += `${move}${left + scaled(x)} ${top + scaled(y)}`;
  }
}
