/** Breaks text into lines by the font's own widths. Mirrors `webapp/printing/lines.py`. */

/**
 * @typedef {{text: string, bold: boolean, gap: string}} Word
 * @typedef {Word[]} Line
 * @typedef {Record<"regular" | "bold", Record<number, number>>} Widths
 */

export const [BREAK, SPACE, TIE, NOTHING] = ["\n", " ", "~", ""];
export const [UNTICKED, TICKED] = ["☐", "☒"];
const FOREIGN_WIDTH = 1300;

const NEW_LINE = /[\n\v\f\r\x85\u2028\u2029]/;
const BLANKS = /[\t \xa0\u1680\u2000-\u200a\u202f\u205f\u3000]+/;
const INVISIBLE = /[\ufe00-\ufe0f]|[\xad\u200b\u200e\u200f\u202a-\u202e\u2060-\u206f\ufeff]/g;
const UNPRINTABLE = /[\p{Cc}\p{Cs}\ufffe\uffff]/gu;
const LEADS_A_NUMBER = /^(?:[RT][Xx]:?|[Tt]one:?|[NSEW]|.*°|\(?[0-9]{3}\)?|\+[0-9]+)$/;
const STARTS_A_NUMBER = /^\(?[0-9]/;
const WORD_PART = /[0-9][0-9.-]*[/,;]?|[^0-9/,;]*[/,;]|[^0-9/,;]+/g;

/** @type {Widths} */
let widths;

/**
 * Must come before any measuring.
 * @param {Widths} loaded The content of `arimo-widths.json`.
 */
export function useWidths(loaded) {
  widths = loaded;
}

/** @type {(dividend: number, divisor: number) => number} */
export const divide = (dividend, divisor) => Math.floor(dividend / divisor);

/** @type {(numbers: number[]) => number} */
export const sum = (numbers) => numbers.reduce((total, number) => total + number, 0);

/**
 * @param {string} text
 * @param {boolean} bold
 * @returns {Word[]}
 */
export function wordsOf(text, bold) {
  const paragraphs = text.replace(INVISIBLE, "").normalize("NFC").split(NEW_LINE);
  return paragraphs.flatMap((paragraph) =>
    paragraph
      .split(BLANKS)
      .filter(Boolean)
      .map((word, index, all) => {
        const tied = index && STARTS_A_NUMBER.test(word) && LEADS_A_NUMBER.test(all[index - 1]);
        const gap = tied ? TIE : index ? SPACE : BREAK;
        return { text: word.replace(UNPRINTABLE, "\ufffd"), bold, gap };
      }),
  );
}

/** @type {(text: string, bold: boolean) => number} */
function advance(text, bold) {
  const face = widths[bold ? "bold" : "regular"];
  let total = 0;
  for (const letter of text) total += face[letter.codePointAt(0) ?? 0] ?? FOREIGN_WIDTH;
  return total;
}

/** @type {(text: string) => boolean} */
export const isForeign = (text) =>
  /[\u0590-\u05ff]/.test(text) ||
  [...text].some((letter) => !((letter.codePointAt(0) ?? 0) in widths.regular));

/** @type {(word: Word) => number} */
export const gapAdvance = (word) => (word.gap === NOTHING ? 0 : advance(" ", word.bold));

/** @type {(line: Line) => number} */
export const lineAdvance = (line) =>
  sum(line.map((word) => advance(word.text, word.bold) + gapAdvance(word))) - gapAdvance(line[0]);

/** @type {(words: Word[], width: number, size: number) => Line[]} */
export function wrap(words, width, size) {
  const room = divide(width * 1000, size);
  /** @type {Line[]} */
  const lines = [];
  let used = 0;
  for (const unit of units(words, room)) {
    const length = lineAdvance(unit);
    used += gapAdvance(unit[0]) + length;
    if (!lines.length || unit[0].gap === BREAK || used > room) {
      lines.push([]);
      used = length;
    }
    lines[lines.length - 1].push(...unit);
  }
  return lines;
}

/** @type {(words: Word[], room: number) => Line[]} */
function units(words, room) {
  /** @type {Line[]} */
  const clusters = [];
  for (const word of words) {
    if (!clusters.length || word.gap === BREAK || word.gap === SPACE) clusters.push([]);
    clusters[clusters.length - 1].push(word);
  }
  return clusters.flatMap((cluster) => {
    if (lineAdvance(cluster) <= room) return [cluster];
    return cluster.flatMap((word) =>
      pieces(word, room).map((text, index) => [{ ...word, text, gap: index ? NOTHING : word.gap }]),
    );
  });
}

/** @type {(word: Word, room: number) => string[]} */
function pieces(word, room) {
  if (advance(word.text, word.bold) <= room) return [word.text];
  /** @type {string[]} */
  const found = [];
  for (const part of word.text.match(WORD_PART) ?? []) {
    let used = room + 1;
    for (const letter of part) {
      const width = advance(letter, word.bold);
      used += width;
      if (used > room) {
        found.push("");
        used = width;
      }
      found[found.length - 1] += letter;
    }
  }
  return found;
}
