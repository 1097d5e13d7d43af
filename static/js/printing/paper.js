/** Sizes of paper, and where frames stand on it. Mirrors `webapp/printing/paper.py`. */

import { valueAt } from "../ics/content.js";
import { PT } from "./fit-rows.js";
import { divide, sum } from "./lines.js";

/** @import { Content } from "../ics/content.js" */
/** @import { Frame, Framed, Sheet } from "./parts.js" */

/** @type {Record<string, [number, number]>} */
const PAPERS = { letter: [612, 792], legal: [612, 1008], tabloid: [792, 1224] };

/** @type {(sheet: Sheet, paper: string) => [number, number]} */
export function paperSize(sheet, paper) {
  if (!Object.hasOwn(PAPERS, paper)) throw new Error(`There is no paper size "${paper}".`);
  const [short, long] = PAPERS[sheet.folded ? "letter" : paper].map((side) => side * PT);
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

/** @type {(sheet: Sheet, printed: Content) => Sheet} */
export function withoutAbsent(sheet, printed) {
  const absent = sheet.every_page.filter(({ when }) => when && !valueAt(printed, when));
  /** @type {(at: number) => number} */
  const lowered = (at) => {
    const gaps = absent.filter(({ frame }) => sheet.body.bottom <= at && at <= frame.top);
    return at + sum(gaps.map(({ frame }) => frame.bottom - frame.top));
  };
  /** @type {(frame: Frame) => Frame} */
  const moved = (frame) => ({ ...frame, top: lowered(frame.top), bottom: lowered(frame.bottom) });
  /** @type {(framed: Framed[]) => Framed[]} */
  const present = (framed) =>
    framed.filter((f) => !absent.includes(f)).map((f) => ({ ...f, frame: moved(f.frame) }));
  return {
    ...sheet,
    body: moved(sheet.body),
    every_page: present(sheet.every_page),
    first_page: present(sheet.first_page),
  };
}
