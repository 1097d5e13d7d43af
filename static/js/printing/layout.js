/** Turns a copy into pages. Mirrors `webapp/printing/layout.py`. */

import { fillBody, fillHead } from "./filling.js";
import { divide, sum, wordsOf } from "./lines.js";
import { drawLine, drawRows, emptyPage, lengthOf, outline } from "./marks.js";
import { onPaper, paperSize } from "./paper.js";
import { heightOf, INSET, pour, setRow, spread } from "./pouring.js";
import { printedValues, stampOf } from "./wording.js";

/** @import { Copy, Sun } from "../ics/content.js" */
/** @import { Declaration } from "../ics/declaration.js" */
/** @import { FilledRow } from "./filling.js" */
/** @import { Page } from "./marks.js" */
/** @import { Block, Frame, Row, Sheets } from "./parts.js" */
/** @import { SetRow } from "./pouring.js" */

/**
 * @typedef {{form: Declaration, sheet: Sheets, copy: Copy, sun: Sun | null, paper?: string}} Job
 * @typedef {{frame: Frame, rows: SetRow[], continues: boolean, nextPage?: number}} Portion
 * @typedef {{block: Block, head: Row[], rows: FilledRow[], begun?: Portion}} Pending
 */

const [LARGE, MEDIUM, SMALL, TITLE] = [90, 80, 70, 140];
const NOTE_HEIGHT = 110;
const RUNS_ON = /^[0-9]{1,5}$/;
const LEAST_START = 320;

/**
 * @param {Job} job
 * @param {number} drawn This many first pages have an empty body, for the caller to draw in.
 * @returns {Page[]}
 */
export function layOut({ form, sheet: { sheets }, copy, sun, paper = "letter" }, drawn = 0) {
  const sheet = sheets[copy.view ?? ""];
  const printed = printedValues(form, copy, sun);
  /** @type {Pending[]} */
  const pending = [];
  const [first, repeated] = [sheet.first_page, sheet.every_page].map((framed) =>
    framed.map(({ block, frame }) => {
      const rows = fillBody(block, copy.content, printed);
      const [portion, rest] = fit(block, rows, onPaper(frame, sheet, paper));
      if (rest.length) pending.push({ block, head: block.continued, rows: rest, begun: portion });
      return portion;
    }),
  );
  for (const block of sheet.flow) {
    const rows = fillBody(block, copy.content, printed);
    if (rows.length || !block.optional) pending.push({ block, head: block.head, rows });
  }

  const body = onPaper(sheet.body, sheet, paper);
  /** @type {Portion[][]} */
  const bodies = first.length ? [first] : Array(drawn).fill([{ frame: body, rows: [] }]);
  bodies.push(...flow(pending, body, bodies.length + 1));
  const number = sheet.number || form.number;
  const title = `${(sheet.title || form.title).toUpperCase()} (${number})`;
  const top = Math.min(...repeated.map((portion) => portion.frame.top));
  const stamp = stampOf(form, copy);
  return bodies.map((portions, at) => {
    const name = `${number}, Page ${at + 1} of ${bodies.length}`;
    const page = emptyPage(paperSize(sheet, paper), name);
    drawTitle(page, title, top);
    if (stamp) drawStamps(page, stamp, body, top);
    for (const [index, { block, numbered }] of sheet.every_page.entries()) {
      if (!numbered || !at || !RUNS_ON.test(printed.iap_page ?? "")) continue;
      const rows = fillBody(block, copy.content, { iap_page: `${Number(printed.iap_page) + at}` });
      [repeated[index]] = fit(block, rows, repeated[index].frame);
    }
    const downwards = [...portions, ...repeated].sort((a, b) => a.frame.top - b.frame.top);
    for (const portion of downwards) drawPortion(page, portion);
    drawBoxed(page, name, onPaper(sheet.folio, sheet, paper), LARGE);
    return page;
  });
}

/** @type {(head: Row[], frame: Frame, size: number) => SetRow[]} */
function setHead(head, frame, size) {
  return fillHead(head).map((row) => setRow(row, frame.right - frame.left, size));
}

/** @type {(block: Block, rows: FilledRow[], frame: Frame) => [Portion, FilledRow[]]} */
function fit(block, rows, frame) {
  for (const size of [LARGE, MEDIUM, SMALL]) {
    const tried = fillFrame(block, rows, frame, size, 0);
    if (!tried[0].continues) return tried;
  }
  return fillFrame(block, rows, frame, MEDIUM, NOTE_HEIGHT);
}

/**
 * @param {Block} block
 * @param {FilledRow[]} rows
 * @param {Frame} frame
 * @param {number} size
 * @param {number} reserved
 * @returns {[Portion, FilledRow[]]}
 */
function fillFrame(block, rows, frame, size, reserved) {
  const head = setHead(block.head, frame, size);
  const height = frame.bottom - frame.top - reserved;
  const room = height - heightOf(head);
  const waiting = [...rows];
  const poured = pour(waiting, frame.right - frame.left, size, room, divide(room, 2));
  const rest = waiting.filter((row) => !row.spare);
  const continues = rest.length > 0;
  return [{ frame, rows: spread([...head, ...poured], height, true), continues }, rest];
}

/** @type {(pending: Pending[], body: Frame, firstNumber: number) => Portion[][]} */
function flow(pending, body, firstNumber) {
  /** @type {Portion[][]} */
  const pages = [];
  const [width, height] = [body.right - body.left, body.bottom - body.top];
  let left = 0;
  for (const each of pending) {
    while (true) {
      const head = setHead(each.head, body, LARGE);
      const room = left - heightOf(head) - NOTE_HEIGHT;
      const begins = room >= LEAST_START;
      const poured = begins ? pour(each.rows, width, LARGE, room, divide(height, 2)) : [];
      if (begins && (poured.length || !each.rows.length)) {
        if (each.begun) each.begun.nextPage = firstNumber + pages.length - 1;
        each.begun = { frame: body, rows: [...head, ...poured], continues: each.rows.length > 0 };
        each.head = each.block.continued;
        pages[pages.length - 1].push(each.begun);
        left -= heightOf(each.begun.rows);
        if (!each.rows.length) break;
      }
      pages.push([]);
      left = height;
    }
  }
  for (const portions of pages) stack(portions, body);
  return pages;
}

/** @type {(portions: Portion[], body: Frame) => void} */
function stack(portions, body) {
  const last = portions[portions.length - 1];
  let free = body.bottom - body.top - sum(portions.map((portion) => heightOf(portion.rows)));
  if (last.continues) free -= NOTE_HEIGHT;
  for (const portion of [...portions].sort((a, b) => +hasSpareRows(a) - +hasSpareRows(b))) {
    const needs = heightOf(portion.rows);
    portion.rows = spread(portion.rows, needs + free, hasSpareRows(portion));
    free -= heightOf(portion.rows) - needs;
  }
  let top = body.top;
  for (const portion of portions) {
    const bottom = portion === last ? body.bottom : top + heightOf(portion.rows);
    portion.frame = { ...body, top, bottom };
    top = bottom;
  }
}

/** @type {(portion: Portion) => boolean} */
const hasSpareRows = (portion) => portion.rows.some((row) => row.spare);

/** @type {(page: Page, portion: Portion) => void} */
function drawPortion(page, { frame, rows, continues, nextPage }) {
  outline(page, "frame", frame);
  drawRows(page, rows, frame.left, frame.top);
  if (continues) {
    const note = wordsOf(`Continued on page ${nextPage}`, true);
    drawLine(page, note, frame.right - INSET - lengthOf(note, MEDIUM), frame.bottom - 28, MEDIUM);
  }
}

/** @type {(page: Page, title: string, bottom: number) => void} */
function drawTitle(page, title, bottom) {
  const words = wordsOf(title, true);
  drawLine(page, words, divide(page.width - lengthOf(words, TITLE), 2), bottom - 70, TITLE);
}

/** @type {(page: Page, text: string, body: Frame, bottom: number) => void} */
function drawStamps(page, text, body, bottom) {
  const width = lengthOf(wordsOf(text, true), TITLE) + 2 * INSET;
  for (const left of [body.left, body.right - width]) {
    const stamp = { left, top: bottom - 220, right: left + width, bottom: bottom - 30 };
    outline(page, "shade", stamp);
    drawBoxed(page, text, stamp, TITLE);
  }
}

/** @type {(page: Page, text: string, box: Frame, size: number) => void} */
function drawBoxed(page, text, box, size) {
  outline(page, "frame", box);
  const baseline = divide(box.top + box.bottom, 2) + divide(size * 35, 100);
  drawLine(page, wordsOf(text, true), box.left + INSET, baseline, size);
}
