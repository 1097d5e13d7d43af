/** Searching and sorting a long list, alike in the editor and in the reading view. */

import { folded, lastNameFirst } from "../ics/values/names.js";

/**
 * What a search looks in. Without its dashes, a phone number is found however it is typed.
 * @param {string} text
 */
export const searchable = (text) => folded(text).replace(/[-()]/g, "");

/**
 * @param {string} query
 * @returns {(text: string) => boolean} Whether a searchable text has each of its words.
 */
export function matcher(query) {
  const words = searchable(query).split(" ");
  return (text) => words.every((word) => text.includes(word));
}

/** A title means the same without them. */
const UNTELLING = ["section", "unit", "leader", "and"];

/**
 * So that "OSC" finds the Operations Section Chief, and "ops chief" an OSC2(T).
 * @param {{spellings: string[][], abbreviations: Record<string, string>}} posts From
 * `webapp/ics/plan/posts.py`: for each position, its code and then its titles.
 * @returns {(position: string) => string} All else that a position is called.
 */
export function namesOfPosts({ spellings, abbreviations }) {
  const inFull = new Map(Object.entries(abbreviations));
  /** @param {string} title */
  const wordsOf = (title) =>
    (folded(title).match(/[a-z]+/g) ?? [])
      .filter((word) => !UNTELLING.includes(word))
      .map((word) => inFull.get(word) ?? word);
  const known = spellings.flatMap((names) => {
    // A code may have C, for complex, in place of a type's number.
    const titles = [...names, `${names[0]}C`];
    return titles.map((title) => ({ words: wordsOf(title), names }));
  });
  /** @type {Map<string, string>} A long list has each position many times. */
  const found = new Map();
  /** @param {string} position */
  function find(position) {
    const said = new Set(wordsOf(position));
    const fitting = known.filter(({ words }) => words.every((word) => said.has(word)));
    // The Air Support Group Supervisor is no Group Supervisor.
    const best = fitting.filter(({ words }) =>
      fitting.every((other) => !isPartOf(words, other.words)),
    );
    const names = best.flatMap((one) => one.names);
    const words = new Set([...said, ...names.flatMap(wordsOf)]);
    const short = [...inFull].filter(([, full]) => words.has(full));
    return [...new Set([...names, ...short.flat()])].join(" ");
  }
  return (position) => {
    if (!found.has(position)) found.set(position, find(position));
    return found.get(position) ?? "";
  };
}

/** @type {(some: string[], more: string[]) => boolean} */
const isPartOf = (some, more) =>
  some.length < more.length && some.every((word) => more.includes(word));

/**
 * Empty values go last.
 * @type {(key: string, value: string) => string}
 */
export const sortKey = (key, value) =>
  (key === "name" ? lastNameFirst(value) : folded(value)) || "\uffff";

const collator = new Intl.Collator("en", { numeric: true });

/** @type {<T>(items: T[], keyOf: (item: T) => string) => T[]} */
export const sortedBy = (items, keyOf) =>
  items
    .map((item) => ({ item, key: keyOf(item) }))
    .sort((one, other) => collator.compare(one.key, other.key))
    .map(({ item }) => item);

/** @type {(found: number, total: number) => string} */
export const tally = (found, total) =>
  found === total ? `${total} in all` : `${found} of ${total}`;
