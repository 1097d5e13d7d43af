/** Turns a copy into pages. Mirrors `webapp/printing/layout.py`. */

import { valueAt } from "../ics/content.js";
import { isSensitive } from "../ics/declaration.js";
import { arranged } from "./arranging.js";
import { fill } from "./filling.js";
import { INSET } from "./fit-rows.js";
import { divide, wordsOf } from "./lines.js";
import { drawLine, drawRows, emptyPage, lengthOf, outline } from "./marks.js";
import { onPaper, paperSize, withoutAbsent } from "./paper.js";
import { fit, flow, lend } from "./placing.js";
import { flowAtBest } from "./setting.js";
import { printedValues, stampOf } from "./wording.js";

/** @import { Content, Copy } from "../ics/content.js" */
/** @import { Declaration } from "../ics/declaration.js" */
/** @import { Page } from "./marks.js" */
/** @import { Frame, Framed, Sheet, Sheets } from "./parts.js" */
/** @import { Pending, Portion } from "./placing.js" */

/** @typedef {{form: Declaration, sheet: Sheets, copy: Copy, paper?: string}} Job */

const [LARGE, MEDIUM, WARNING, TITLE] = [90, 80, 120, 140];
const RUNS_ON = /^[0-9]{1,5}$/;
const SENSITIVE = "Sensitive: not for public release";
const CONFLICT = "Open conflict: only one side is shown";

/**
 * @param {Job} job
 * @param {number} drawn This many first pages have an empty body, for the caller to draw in.
 * @returns {Page[]}
 */
export function layOut({ form, sheet: all, copy, paper = "letter" }, drawn = 0) {
  const declared = sheetFor(all, copy);
  const printed = arranged(copy, printedValues(form, copy, all.zones), declared);
  const number = declared.number || form.number;
  const title = `${(declared.title || form.title).toUpperCase()} (${number})`;
  const warnings = [isSensitive(form, copy.content) && SENSITIVE, copy.in_conflict && CONFLICT];
  const warning = warnings.filter(Boolean).join(" · ");
  const titling = { title, number, stamp: stampOf(form, copy), warning };
  return layOutValues(declared, printed, titling, paper, drawn);
}

/**
 * For values that are spelled as they will stand, whether a form's or not.
 * @param {Sheet} declared
 * @param {Content} printed
 * @param {{title: string, number: string, stamp?: string, warning?: string}} titling
 * @param {string} paper
 * @returns {Page[]}
 */
export function layOutValues(declared, printed, titling, paper, drawn = 0) {
  const { title, number, stamp, warning } = titling;
  const sheet = withoutAbsent(declared, printed);
  const body = onPaper(sheet.body, sheet, paper);
  const size = paperSize(sheet, paper);
  const front = sheet.folded ? { ...body, right: divide(size[0], 2) - divide(body.left, 2) } : body;
  /** @type {(each: Framed) => Framed} */
  const placed = (each) => ({ ...each, frame: onPaper(each.frame, sheet, paper) });

  const everyPage = sheet.every_page.map(placed);
  const first = lend(sheet.first_page.map(placed), printed).map((each) => fitted(each, printed));
  const repeated = everyPage.map((each) => fitted(each, printed));
  const unfinished = [...first, ...repeated].filter((each) => each.rows.length);
  const flowing = flowingOn(sheet, printed);
  /** @type {Portion[][]} */
  const bodies = first.length
    ? [first.map((each) => each.portions[0])]
    : Array(drawn).fill([{ frame: body, rows: [] }]);
  const pending = bodies.length ? [...unfinished, ...flowing] : [...flowing, ...unfinished];
  if (sheet.settings.length) bodies.push(...flowAtBest(sheet.settings, pending, printed, front));
  else bodies.push(...flow(pending, printed, front, bodies.length + 1));
  for (const each of flowing) {
    if (each.block.totals) addTotals(bodies, each, placed(each.block.totals), printed);
  }

  const heading = { ...front, bottom: Math.min(...everyPage.map((each) => each.frame.top)) };
  return bodies.map((portions, at) => {
    const page = emptyPage(size, `${number}, Page ${at + 1} of ${bodies.length}`);
    drawTitle(page, title, heading, sheet.folded);
    if (warning) drawWarning(page, warning, heading);
    if (stamp) drawStamps(page, stamp, body, heading.bottom);
    const around = everyPage.map(
      (each, index) => runOn(each, valueAt(printed, "iap_page"), at) ?? repeated[index].portions[0],
    );
    const downwards = [...portions, ...around].sort((a, b) => a.frame.top - b.frame.top);
    for (const portion of downwards) drawPortion(page, portion);
    drawBoxed(page, page.name, onPaper(sheet.folio, sheet, paper), LARGE);
    return page;
  });
}

/** @type {(all: Sheets, copy: Copy) => Sheet} */
const sheetFor = ({ sheets, layouts = {} }, { view = "", layout = "" }) =>
  !view && Object.hasOwn(layouts, layout) ? layouts[layout] : sheets[view];

/** @type {(each: Framed, printed: Content, within?: string) => Pending} */
const fitted = ({ block, frame }, printed, within = "") =>
  fit(block, fill(block.body, printed, within), frame);

/** @type {(sheet: Sheet, printed: Content) => Pending[]} */
function flowingOn(sheet, printed) {
  return sheet.flow.flatMap((block) => {
    const ids = printed.rows[block.each] ?? [];
    return (block.each ? ids.map((id) => `${block.each}.${id}.`) : [""])
      .map((within) => ({ block, rows: fill(block.body, printed, within), portions: [], within }))
      .filter(({ rows }) => rows.length || !block.optional);
  });
}

/** @type {(bodies: Portion[][], summed: Pending, totals: Framed, printed: Content) => void} */
function addTotals(bodies, { portions, within }, totals, printed) {
  const last = portions[portions.length - 1];
  const elsewhere = { values: { totals_page: `${last.page}` }, rows: {} };
  for (const { page } of portions.slice(0, -1)) {
    bodies[page - 1].push(...fitted(totals, elsewhere).portions);
  }
  bodies[last.page - 1].push(...fitted(totals, printed, within).portions);
}

/** @type {(each: Framed, iapPage: string, by: number) => Portion | null} */
function runOn(each, iapPage, by) {
  if (!(each.numbered && by && RUNS_ON.test(iapPage))) return null;
  return fitted(each, { values: { iap_page: `${Number(iapPage) + by}` }, rows: {} }).portions[0];
}

/** @type {(page: Page, portion: Portion) => void} */
function drawPortion(page, { frame, rows, continues, nextPage }) {
  outline(page, "frame", frame);
  drawRows(page, rows, frame.left, frame.top);
  if (continues) {
    const note = wordsOf(`Continued on page ${nextPage}`, true);
    drawLine(page, note, frame.right - INSET - lengthOf(note, MEDIUM), frame.bottom - 28, MEDIUM);
  }
}

/** @type {(page: Page, title: string, over: Frame, folded: boolean) => void} */
function drawTitle(page, title, over, folded) {
  const words = wordsOf(title, true);
  const length = lengthOf(words, TITLE);
  const left = folded ? over.right - length : divide(page.width - length, 2);
  drawLine(page, words, left, over.bottom - 70, TITLE);
  if (folded) page.paths.tier += `M${divide(page.width, 2)} 0V${page.height}`;
}

/** @type {(page: Page, text: string, over: Frame) => void} */
function drawWarning(page, text, over) {
  const half = divide(lengthOf(wordsOf(text, true), WARNING), 2) + INSET;
  const [middle, bottom] = [divide(over.left + over.right, 2), over.bottom - 220];
  const box = { left: middle - half, top: bottom - 170, right: middle + half, bottom };
  outline(page, "shade", box);
  drawBoxed(page, text, box, WARNING);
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
