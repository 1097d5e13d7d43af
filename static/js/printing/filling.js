/** Fills a declared block with a copy's values. Mirrors `webapp/printing/filling.py`. */

import { valueAt } from "../ics/content.js";
import { readDrawing } from "../ics/values/simple.js";
import { BREAK, SPACE, TIE, wordsOf } from "./lines.js";

/** @import { Content } from "../ics/content.js" */
/** @import { Word } from "./lines.js" */
/** @import { Block, Cell, Listing, Phrase, Row } from "./parts.js" */

/**
 * @typedef {[move: string, x: number, y: number]} Step
 * @typedef {(path: string) => string} Read
 * @typedef {{words: Word[], drawing: Step[]}} FilledCell
 * @typedef {{row: Row, cells: FilledCell[], spare: boolean}} FilledRow
 */

const STEP = /([ML]?) *([0-9]+) +([0-9]+)/g;
const SHORT_DETAIL = 3;

/** @type {(head: Row[]) => FilledRow[]} */
export const fillHead = (head) => head.map((row) => fillRow(row, () => ""));

/** @type {(block: Block, content: Content, printed: Record<string, string>) => FilledRow[]} */
export function fillBody(block, content, printed) {
  const untaken = { ...content.rows };
  return block.body.flatMap((part) => {
    if ("cells" in part) {
      const row = fillRow(part, reader(printed));
      const says = row.cells.some((cell) => cell.words.length || cell.drawing.length);
      return part.height || says ? [row] : [];
    }
    const ids = take(part, content, untaken);
    const filled = ids.map((id) => fillRow(part.row, reader(printed, `${part.list}.${id}.`)));
    if (part.slot && !ids.length) {
      filled.push(fillRow(part.row, reader({ [part.key]: part.value })));
    }
    const cells = part.row.cells.map(() => ({ words: [], drawing: [] }));
    return filled.concat(Array(part.ruled).fill({ row: part.row, cells, spare: true }));
  });
}

/** @type {(values: Record<string, string>, prefix?: string) => Read} */
function reader(values, prefix = "") {
  return (path) => values[prefix + path] ?? "";
}

/** @type {(listing: Listing, content: Content, untaken: Content["rows"]) => string[]} */
function take({ list, key, value, slot }, content, untaken) {
  /** @type {[string[], string[]]} */
  const [taken, left] = [[], []];
  const wanted = gist(value);
  for (const id of untaken[list] ?? []) {
    const matches = !key || gist(valueAt(content, `${list}.${id}.${key}`)) === wanted;
    (matches && !(slot && taken.length) ? taken : left).push(id);
  }
  untaken[list] = left;
  return taken;
}

/** @type {(text: string) => string} */
const gist = (text) => text.replace(/[^A-Za-z0-9]/g, "").toLowerCase();

/** @type {(row: Row, read: Read) => FilledRow} */
function fillRow(row, read) {
  return { row, cells: row.cells.map((cell) => fillCell(cell, read)), spare: false };
}

/** @type {(cell: Cell, read: Read) => FilledCell} */
function fillCell(cell, read) {
  /** @type {Word[]} */
  let words = [];
  for (const phrase of cell.phrases) {
    let more = phraseWords(phrase, read);
    if (!more.length) continue;
    if (words.length && phrase.before === "·") {
      words.push({ text: "·", bold: false, gap: TIE });
      if (more.length <= SHORT_DETAIL) {
        more = more.map((word) => (word.gap === SPACE ? { ...word, gap: TIE } : word));
      }
    }
    words.push({ ...more[0], gap: phrase.before === "\n" ? BREAK : SPACE }, ...more.slice(1));
  }
  const drawn = cell.drawing && read(cell.drawing);
  if (!drawn) return { words, drawing: [] };
  words = words.filter((word) => word.text);
  if (readDrawing(drawn).problem) {
    return { words: [...words, ...wordsOf("(unreadable drawing)", false)], drawing: [] };
  }
  const steps = [...drawn.matchAll(STEP)];
  return { words, drawing: steps.map(([, move, x, y]) => [move || "L", Number(x), Number(y)]) };
}

/** @type {(phrase: Phrase, read: Read) => Word[]} */
function phraseWords(phrase, read) {
  const label = wordsOf(phrase.label, phrase.bold === "label" || phrase.bold === "both");
  if (!phrase.path) return label;
  let value = wordsOf(read(phrase.path), phrase.bold === "value" || phrase.bold === "both");
  if (!value.length && phrase.flag && read(phrase.flag)) value = wordsOf(phrase.otherwise, false);
  if (!value.length && phrase.empty === "line") value = [{ text: "", bold: false, gap: TIE }];
  if (!value.length) return phrase.empty === "label" ? label : [];
  return [...label, { ...value[0], gap: TIE }, ...value.slice(1)];
}
