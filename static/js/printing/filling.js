/** Fills a declared block with a copy's values. Mirrors `webapp/printing/filling.py`. */

import { valueAt } from "../ics/content.js";
import { readDrawing } from "../ics/values/simple.js";
import { BREAK, SPACE, TICKED, TIE, UNTICKED, wordsOf } from "./lines.js";

/** @import { Content } from "../ics/content.js" */
/** @import { Word } from "./lines.js" */
/** @import { Cell, Listing, Phrase, Row } from "./parts.js" */

/**
 * @typedef {[move: string, x: number, y: number]} Step
 * @typedef {(path: string) => string} Read
 * @typedef {{words: Word[], drawing: Step[]}} FilledCell
 * @typedef {{row: Row, cells: FilledCell[], spare: boolean, vacant?: boolean}} FilledRow
 */

const STEP = /(?:([ML]) *|\b)([0-9]+) +([0-9]+)/g;
const SHORT_DETAIL = 3;

/**
 * @param {(Row | Listing)[]} parts
 * @param {Content} printed
 * @param {string} within The row, with its full stop, that the parts' paths and lists lie in.
 * @returns {FilledRow[]}
 */
export function fill(parts, printed, within = "") {
  /** @type {Content["rows"]} */
  const untaken = {};
  return parts.flatMap((part) => {
    if ("list" in part) return fillListing(part, printed, within + part.list, untaken);
    if (part.when && !valueAt(printed, within + part.when)) return [];
    if (part.unless && valueAt(printed, within + part.unless)) return [];
    const row = fillRow(part, reader(printed, within), part.spare);
    const says = row.cells.some((cell) => cell.words.length || cell.drawing.length);
    return part.height || says ? [row] : [];
  });
}

/** @type {(listing: Listing, printed: Content, path: string, untaken: Content["rows"]) => FilledRow[]} */
function fillListing(listing, printed, path, untaken) {
  const { row, key, value, slot, ruled, least, under } = listing;
  const ids = take(listing, printed, path, untaken);
  const filled = ids.flatMap((id, at) => [
    fillRow(row, reader(printed, `${path}.${id}.`, `${at + 1}.`)),
    ...fill(under, printed, `${path}.${id}.`),
  ]);
  if (slot && !ids.length) filled.push(fillRow(row, (read) => (read === key ? value : "")));
  const spare = fillRow(row, () => "", true);
  return filled.concat(Array(Math.max(ruled, least - ids.length)).fill(spare));
}

/** @type {(printed: Content, within: string, number?: string) => Read} */
function reader(printed, within, number = "") {
  return (path) => (path === "#" ? number : valueAt(printed, within + path));
}

/** @type {(listing: Listing, printed: Content, path: string, untaken: Content["rows"]) => string[]} */
function take({ key, value, slot }, printed, path, untaken) {
  /** @type {[string[], string[]]} */
  const [taken, left] = [[], []];
  const wanted = gist(value);
  for (const id of untaken[path] ?? printed.rows[path] ?? []) {
    const read = reader(printed, `${path}.${id}.`);
    const matches = !key || gist(read(`${key}.code`) || read(key)) === wanted;
    (matches && !(slot && taken.length) ? taken : left).push(id);
  }
  untaken[path] = left;
  return taken;
}

/** @type {(text: string) => string} */
const gist = (text) => text.replace(/[^A-Za-z0-9]/g, "").toLowerCase();

/** @type {(row: Row, read: Read, spare?: boolean) => FilledRow} */
function fillRow(row, read, spare = false) {
  return {
    row: row.shaded_by && read(row.shaded_by) ? { ...row, shaded: true } : row,
    cells: row.cells.map((cell) => fillCell(cell, read)),
    spare,
    vacant: Boolean(row.occupied_by && !read(row.occupied_by)),
  };
}

/** @type {(cell: Cell, read: Read) => FilledCell} */
function fillCell(cell, read) {
  if (cell.style === "tiers") {
    const tiers = cell.phrases.map((phrase) => phraseWords(phrase, read));
    const empty = [{ text: "", bold: false, gap: BREAK }];
    return { words: tiers.flatMap((tier) => (tier.length ? tier : empty)), drawing: [] };
  }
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
  if (phrase.ticked_by) {
    const typed = read(phrase.path);
    const ticked = typed && ["*", typed].includes(phrase.ticked_by);
    return tied([{ text: ticked ? TICKED : UNTICKED, bold: false, gap: BREAK }], label);
  }
  let value = wordsOf(read(phrase.path), phrase.bold === "value" || phrase.bold === "both");
  if (!value.length && phrase.flag && read(phrase.flag)) {
    value = wordsOf(phrase.otherwise, phrase.bold === "value");
  }
  if (!value.length && phrase.empty === "line") value = [{ text: "", bold: false, gap: TIE }];
  if (!value.length) return phrase.empty === "label" ? label : [];
  return tied(label, value);
}

/** @type {(first: Word[], then: Word[]) => Word[]} */
const tied = (first, then) =>
  first.concat(then.map((word, at) => (at || !first.length ? word : { ...word, gap: TIE })));
