/** A page as the words and strokes to draw. Mirrors `webapp/printing/marks.py`. */

import { DRAWING_BOX } from "../ics/values/simple.js";
import { divide, gapAdvance, isForeign, lineAdvance, NOTHING } from "./lines.js";
import { INSET, leading, lineCount, padding } from "./pouring.js";

/** @import { Step } from "./filling.js" */
/** @import { Line } from "./lines.js" */
/** @import { Frame } from "./parts.js" */
/** @import { SetRow } from "./pouring.js" */

/**
 * @typedef {object} Page
 * @property {number} width
 * @property {number} height
 * @property {string} name
 * @property {{x: number, y: number, size: number, bold: boolean, text: string}[]} texts
 * @property {Record<string, string>} paths
 */

/** @type {(size: [number, number], name: string) => Page} */
export function emptyPage([width, height], name) {
  return { width, height, name, texts: [], paths: { shade: "", rule: "", frame: "", ink: "" } };
}

/** @type {(page: Page, kind: string, box: Frame) => void} */
export function outline(page, kind, { left, top, right, bottom }) {
  page.paths[kind] += `M${left} ${top}H${right}V${bottom}H${left}Z`;
}

/** @type {(line: Line, size: number) => number} */
export const lengthOf = (line, size) => divide(lineAdvance(line) * size, 1000);

/** @type {(page: Page, line: Line, left: number, baseline: number, size: number) => void} */
export function drawLine(page, line, left, baseline, size) {
  /** @type {Line[]} */
  const runs = [];
  let last = "";
  for (const word of line) {
    const kind = `${word.bold} ${isForeign(word.text)}`;
    if (kind !== last) runs.push([]);
    last = kind;
    runs[runs.length - 1].push(word);
  }
  let done = -gapAdvance(line[0]);
  for (const run of runs) {
    done += gapAdvance(run[0]);
    const words = run.map((word) => (word.gap === NOTHING ? word.text : ` ${word.text}`));
    const text = words.join("").trim();
    const x = left + divide(done * size, 1000);
    if (text) page.texts.push({ x, y: baseline, size, bold: run[0].bold, text });
    done += lineAdvance(run);
  }
}

/** @type {(page: Page, rows: SetRow[], left: number, top: number) => void} */
export function drawRows(page, rows, left, top) {
  for (const row of rows) {
    const bottom = top + row.needs + row.gains;
    const edges = row.edges.map((edge) => left + edge);
    const right = edges[edges.length - 1];
    if (row.row.shaded) outline(page, "shade", { left, top, right, bottom });
    if (row.row.height) {
      page.paths.rule += `M${left} ${bottom}H${right}`;
      for (const x of edges.slice(1, -1)) page.paths.rule += `M${x} ${top}V${bottom}`;
    }
    for (const at of row.lines.keys()) {
      drawCell(page, row, at, { left: edges[at], top, right: edges[at + 1], bottom });
    }
    top = bottom;
  }
}

/** @type {(page: Page, row: SetRow, at: number, box: Frame) => void} */
function drawCell(page, row, at, box) {
  const air = row.row.height ? 0 : divide(row.gains, lineCount(row));
  let y = box.top + padding(row.row) + divide(row.row.height ? row.gains : air, 2);
  const [left, right] = [box.left + INSET, box.right - INSET];
  for (const line of row.lines[at]) {
    const length = lengthOf(line, row.size);
    const x = row.row.cells[at].centered ? divide(left + right - length, 2) : left;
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
