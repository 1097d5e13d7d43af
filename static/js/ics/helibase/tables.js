/** Plain objects as tables, and sorting as Python sorts. */

/** @import { Json } from "./declaration.js" */

/**
 * Keys are typed by people, so "constructor" must find nothing.
 * @type {(table: Json, key: string) => any}
 */
export const own = (table, key) => (Object.hasOwn(table, key) ? table[key] : undefined);

/**
 * A deep copy, whose objects take any key. `copies` is told the copy of each object.
 * @type {(value: any, copies?: Map<unknown, Json>) => any}
 */
export function copy(value, copies) {
  if (value === null || typeof value !== "object") return value;
  if (Array.isArray(value)) return value.map((item) => copy(item, copies));
  const copied = Object.create(null);
  copies?.set(value, copied);
  for (const key of Object.keys(value)) copied[key] = copy(value[key], copies);
  return copied;
}

/**
 * For the few names and dates that a log repeats thousands of times.
 * @template T
 * @param {(text: string) => T} read
 */
export function remembering(read) {
  /** @type {Map<string, T>} */
  const known = new Map();
  return (/** @type {string} */ text) => {
    if (!known.has(text)) known.set(text, read(text));
    return /** @type {T} */ (known.get(text));
  };
}

/** @type {(keys: string[], value: (key: string) => any) => Json} */
export function tableOf(keys, value) {
  /** @type {Json} */
  const table = {};
  for (const key of keys) table[key] = value(key);
  return table;
}

/**
 * Those of the keys that have a value.
 * @type {(from: Json, keys: string[]) => Json}
 */
export const pick = (from, keys) =>
  tableOf(
    keys.filter((key) => (from[key] ?? null) !== null),
    (key) => from[key],
  );

/** @type {<T>(items: T[], keysOf: (item: T) => any[]) => T[]} */
export const sortedBy = (items, keysOf) =>
  items
    .map((item) => ({ item, keys: keysOf(item) }))
    .sort((one, other) => {
      const at = one.keys.findIndex((key, index) => key !== other.keys[index]);
      if (at < 0) return 0;
      return one.keys[at] < other.keys[at] ? -1 : 1;
    })
    .map(({ item }) => item);

/** @type {(table: Json) => [string, any][]} */
export const sortedEntries = (table) =>
  Object.keys(table)
    .sort()
    .map((key) => [key, table[key]]);

/**
 * The last date of a table that is not after this one.
 * @type {(table: Json, date: string) => string | undefined}
 */
export const latestUpTo = (table, date) =>
  Object.keys(table)
    .filter((day) => day <= date)
    .sort()
    .at(-1);

/** @type {(numbers: number[]) => number} */
export const sum = (numbers) => numbers.reduce((total, number) => total + number, 0);
