/**
 * The boxes of an ICS 207, and how many of them fit a column.
 * Mirrors `webapp/printing/chart/boxes.py`.
 */

import { SERVICE, SUPPORT } from "../../ics/organization.js";
import { leading } from "../fit-rows.js";
import { BREAK, divide, NOTHING, sum, TIE, wordsOf, wrap } from "../lines.js";

/** @import { Holder, Position } from "../../ics/organization.js" */
/** @import { Line, Word } from "../lines.js" */

/**
 * @typedef {{title: string, words: Word[], parent: string, apart: boolean}} Entry
 * @typedef {{lines: Line[], height: number, indented: boolean, onward?: boolean}} Box
 * @typedef {Box[]} Column
 * @typedef {{width: number, room: number, size: number}} Space
 */

export const [PADDING, INDENT, GAP] = [25, 90, 50];
const LONGEST_TITLE = 42;
const UP_TO_A_HYPHEN = /[^-]*-+|[^-]+/g;
const TO_WRITE_ON = { text: "", bold: false, gap: BREAK };

/** @type {(position: Position, blank: boolean, parent?: string) => Entry} */
export function entryFor({ path, title, holders, below }, blank, parent = "") {
  const people = holders.flatMap((holder) => wordsOf(spell(holder), false));
  if (blank) people.push(...Array(path === "commanders" ? 4 : 1).fill(TO_WRITE_ON));
  else if (holders.every(({ deputy }) => deputy)) people.unshift(...wordsOf("Not filled", false));
  const words = atHyphens([...wordsOf(title, true), ...people]);
  return { title, words, parent, apart: below.length > 0 && ![SUPPORT, SERVICE].includes(path) };
}

/** @type {(positions: Position[], blank: boolean) => Entry[]} */
export const entriesFor = (positions, blank) =>
  positions.flatMap((position) => [
    entryFor(position, blank),
    ...position.below.map((below) => entryFor(below, blank, position.title)),
  ]);

/** @type {(holder: Holder) => string} */
const spell = ({ names, agency, deputy }) =>
  `${deputy ? "Deputy: " : ""}${names.join(" /\n")}${agency && `, ${agency}`}`;

/** @type {(words: Word[]) => Word[]} */
const atHyphens = (words) =>
  words.flatMap(({ text, bold, gap }) =>
    (text.match(UP_TO_A_HYPHEN) ?? [""]).map((part, at) => ({
      text: part,
      bold,
      gap: at ? NOTHING : gap,
    })),
  );

/** @type {(title: string) => Entry} */
export function resumed(title) {
  const letters = [...title];
  const short =
    letters.length > LONGEST_TITLE ? `${letters.slice(0, LONGEST_TITLE).join("")}…` : title;
  const words = [...wordsOf(short, true), ...wordsOf("(continued)", false)];
  return { title, words, parent: "", apart: false };
}

/** @type {(column: Column) => number} */
const heightOf = (column) => sum(column.map((box) => GAP + box.height));

/** @type {(lines: Line[], size: number, indented: boolean) => Box} */
const boxOf = (lines, size, indented) => ({
  lines,
  height: lines.length * leading(size) + 2 * PADDING,
  indented,
});

/** @type {(words: Word[], space: Space, indented?: boolean) => Box} */
const set = (words, { width, size }, indented = false) =>
  boxOf(wrap(words, width - INDENT * +indented - 2 * PADDING, size), size, indented);

/** @type {(entry: Entry, space: Space) => [Column, Entry]} */
function split(entry, space) {
  const indented = entry.parent !== "";
  const { lines } = set(entry.words, space, indented);
  const count = divide(space.room - 2 * PADDING, leading(space.size));
  const again = resumed(entry.title).words;
  if (count <= set(again, space, indented).lines.length) return [[], entry];
  const [first, ...rest] = lines.slice(count).flat();
  const words = [...again, { ...first, gap: BREAK }, ...rest];
  return [[boxOf(lines.slice(0, count), space.size, indented)], { ...entry, words }];
}

/** @type {(entry: Entry, space: Space, page: number) => [Box, Entry | null]} */
export function setHead(entry, space, page) {
  const whole = set(entry.words, space);
  if (whole.height <= space.room) return [whole, null];
  const note = set(onward(page), space).lines;
  const room = space.room - note.length * leading(space.size);
  const [[part], rest] = split(entry, { ...space, room });
  return part ? [boxOf([...part.lines, ...note], space.size, false), rest] : [whole, null];
}

/** @type {(waiting: Entry[], count: number, space: Space, page: number) => [Column[], Entry[]]} */
export function pourColumns(waiting, count, { width, room, size }, page) {
  const columns = [];
  const space = { width: width - INDENT, room, size };
  while (waiting.length && columns.length < count) {
    let [column, rest] = pour(waiting, space);
    if (rest.length && columns.length === count - 1) {
      const reserved = heightOf([set(onward(page), space, true)]);
      [column, rest] = pour(waiting, { ...space, room: room - reserved });
      column.push({ ...set(onward(page), space, rest[0].parent !== ""), onward: true });
    }
    columns.push(column);
    waiting = rest;
  }
  return [columns, waiting];
}

/** @type {(page: number) => Word[]} */
const onward = (page) => [
  ...wordsOf("Continued on page", true),
  { text: String(page + 1), bold: true, gap: TIE },
];

/** @type {(waiting: Entry[], space: Space) => [Column, Entry[]]} */
function pour(waiting, space) {
  const column = waiting[0].parent ? [set(resumed(waiting[0].parent).words, space)] : [];
  let family = 0;
  for (const [index, entry] of waiting.entries()) {
    if (index && entry.apart) return [column, waiting.slice(index)];
    if (!entry.parent) family = index;
    const box = set(entry.words, space, entry.parent !== "");
    const room = space.room - heightOf(column) - GAP;
    if (box.height <= room) {
      column.push(box);
    } else if (column.length <= +box.indented) {
      const [part, rest] = split(entry, { ...space, room });
      return [column.concat(part), [rest, ...waiting.slice(index + 1)]];
    } else {
      const cut = family || index;
      return [column.slice(0, column.length - (index - cut)), waiting.slice(cut)];
    }
  }
  return [column, []];
}
