/** Sizes of paper. Mirrors `webapp/printing/paper.py`. */

import { divide } from "./lines.js";
import { PT } from "./pouring.js";

/** @import { Frame, Sheet } from "./parts.js" */

/** @type {Record<string, [number, number]>} */
const PAPERS = { letter: [612, 792], legal: [612, 1008], tabloid: [792, 1224] };

/** @type {(sheet: Sheet, paper: string) => [number, number]} */
export function paperSize(sheet, paper) {
  if (!Object.hasOwn(PAPERS, paper)) throw new Error(`There is no paper size "${paper}".`);
  const [short, long] = PAPERS[paper].map((side) => side * PT);
  return sheet.landscape ? [long, short] : [short, long];
}

/** @type {(frame: Frame, sheet: Sheet, paper: string) => Frame} */
export function onPaper(frame, sheet, paper) {
  const [width, height] = paperSize(sheet, paper);
  const [letterWidth, letterHeight] = paperSize(sheet, "letter");
  const across = stretch(sheet.body.left, sheet.body.right, width - letterWidth);
  const down = stretch(sheet.body.top, sheet.body.bottom, height - letterHeight);
  return {
    left: across(frame.left),
    top: down(frame.top),
    right: across(frame.right),
    bottom: down(frame.bottom),
  };
}

/** @type {(start: number, end: number, more: number) => (at: number) => number} */
const stretch = (start, end, more) => (at) =>
  at * PT + divide(more * (Math.min(Math.max(at, start), end) - start), end - start);
