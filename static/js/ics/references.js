/** Fields that name rows of their form. Mirrors `webapp/ics/references.py`. */

import { expand, splitRow, valueAt } from "./content.js";
import { BETWEEN_NAMES, HELISPOT, NOT_A_LETTER, TAIL_ENDING } from "./data/words.js";
import { plain } from "./values/spelling.js";

/** @import { Content } from "./content.js" */

const NAME_SIZES = [1, 2, 3];

/** The rows that a field can name, by their values at some patterns. */
export class Names {
  /** @type {Map<string, string[]>} */
  #whole = new Map();
  /** @type {Map<string, string[]>} */
  #endings = new Map();

  /**
   * @param {Content} content
   * @param {string[]} patterns
   */
  constructor(content, patterns = []) {
    for (const path of patterns.flatMap((pattern) => expand(content, pattern))) {
      const [name, row] = [gist(valueAt(content, path)), splitRow(path)[0]];
      if (name) note(this.#whole, name, row);
      for (const ending of [3, 4, 5].map((size) => name.slice(-size))) {
        if (TAIL_ENDING.test(ending)) note(this.#endings, ending, row);
      }
    }
  }

  /**
   * The rows of just that name, in any case and punctuation.
   * @param {string} name
   */
  called(name) {
    return this.#whole.get(gist(name)) ?? [];
  }

  /** @param {string} text */
  partsOf(text) {
    if (this.called(text).length) return [text.trim()];
    const parts = this.piecesOf(text).filter((piece, index) => index % 2 === 0 && gist(piece));
    return parts.map((part) => part.trim());
  }

  /**
   * The parts, with what stands between them at the odd places.
   * @param {string} text
   */
  piecesOf(text) {
    const pieces = text.split(BETWEEN_NAMES);
    for (let index = pieces.length - 5; index >= 0; index -= 2) {
      const bracketed = pieces.slice(index, index + 5).join("");
      if (pieces[index + 1] === "(" && pieces[index + 3] === ")" && this.called(bracketed).length)
        pieces.splice(index, 5, bracketed);
    }
    return pieces;
  }

  /**
   * Also where the name stands among other words, or is the end of a tail number: "5GC".
   * @param {string} part
   */
  meantBy(part) {
    if (this.called(part).length) return this.called(part);
    const words = plain(part).split(/[ /]/).filter(Boolean);
    const found = words.flatMap((_, start) =>
      NAME_SIZES.flatMap((size) => this.called(words.slice(start, start + size).join(" "))),
    );
    const byEnding = words.map((word) => this.#endings.get(gist(word)) ?? []);
    return found.length ? found : byEnding.filter((rows) => rows.length === 1).flat();
  }

  /** @param {string} text */
  rowsIn(text) {
    return [...new Set(this.partsOf(text).flatMap((part) => this.meantBy(part)))];
  }
}

/** @type {(index: Map<string, string[]>, key: string, row: string) => void} */
function note(index, key, row) {
  const rows = index.get(key) ?? [];
  if (!rows.includes(row)) rows.push(row);
  index.set(key, rows);
}

/** @type {(name: string) => string} */
export const gist = (name) =>
  plain(name)
    .toLowerCase()
    .replace(NOT_A_LETTER, " ")
    .trim()
    .replace(HELISPOT, "h")
    .replaceAll(" ", "");

/**
 * With the new name wherever the old one stands by itself.
 * @type {(text: string, old: string, name: string) => string}
 */
export function renamed(text, old, name) {
  const names = new Names({ values: { "row.name": old }, rows: {} }, ["row.name"]);
  if (names.called(text).length) return name;
  const pieces = names.piecesOf(text).map((piece, index) => {
    return index % 2 === 0 && names.called(piece).length
      ? piece.replace(piece.trim(), () => name)
      : piece;
  });
  return pieces.join("");
}

/**
 * What the edit `rename` changes. Mirrors `following` in `webapp/ics/references.py`.
 * @param {Record<string, {names?: string[]}>} fields By pattern.
 * @param {Content} content
 * @param {string} pattern Of the value that has changed.
 * @param {string} old
 * @param {string} name
 * @returns {[path: string, value: string][]}
 */
export function following(fields, content, pattern, old, name) {
  return Object.entries(fields).flatMap(([paths, { names = [] }]) => {
    if (!names.includes(pattern) || !gist(name)) return [];
    const known = new Names(content, names);
    // Another row has the old name, or the new one. Nobody can tell which is meant.
    const isClear = gist(old) === gist(name) || !known.called(old).length;
    return (isClear && known.called(name).length === 1 ? expand(content, paths) : [])
      .map(
        (path) =>
          /** @type {[string, string]} */ ([path, renamed(valueAt(content, path), old, name)]),
      )
      .filter(([path, value]) => value !== valueAt(content, path));
  });
}
