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
