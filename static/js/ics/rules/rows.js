/** The kinds of rule that compare rows. Mirrors `webapp/ics/rules/rows.py`. */

import { beside, expand, splitRow, valueAt } from "../content.js";
import { gist, Names } from "../references.js";
import { frequenciesIn } from "../values/channels.js";
import { readContact } from "../values/phones.js";
import { matching, plain } from "../values/spelling.js";
import { DAY, earliest, momentOf, spanOf, spellTime } from "../values/times.js";

/** @import { Content } from "../content.js" */
/** @import { Rule } from "./kinds.js" */

/**
 * Gives what checks one filled value: the words for its message, or nothing if it is right.
 * @typedef {(rule: Rule, content: Content) => (path: string, text: string) => string} RowRule
 */

const EARLY = 3 * 60;
const LONGEST_QUOTE = 40;

/** @type {(parts: string[]) => string} */
const quoted = (parts) =>
  [...new Set(parts.map((part) => [...plain(part)].slice(0, LONGEST_QUOTE).join("")))]
    .slice(0, 3)
    .join(", ");

/** @type {(content: Content, patterns?: string[]) => string[]} */
const valuesAt = (content, patterns = []) =>
  patterns.flatMap((pattern) => expand(content, pattern)).map((path) => valueAt(content, path));

/** @type {Record<string, RowRule | undefined>} */
export const ROW_RULES = {
  Unique({ among }, content) {
    const names = new Names(content, among);
    return (path, text) => {
      const [first] = names.called(text);
      return first && first !== splitRow(path)[0] ? quoted([text]) : "";
    };
  },

  Listed({ among, exactly, looks_like = "" }, content) {
    const names = new Names(content, among);
    const isLacking = (/** @type {string} */ part) =>
      !(exactly ? names.called(part) : names.meantBy(part)).length && matching(looks_like, part);
    return (_path, text) => quoted(names.partsOf(text).filter(isLacking));
  },

  NamesNone({ among, key, matches = "", unless_by = "" }, content) {
    const [names, order] = [new Names(content, among), dayOrder(content)];
    return (path, text) => {
      const at = earliest(valueAt(content, beside(path, unless_by)));
      const isSo = (/** @type {string} */ row) => {
        const state = valueAt(content, `${row}.${key}`);
        const ends = earliest(state);
        const isOver = ends !== null && at !== null && order(ends) <= order(at);
        return matching(matches, state) && !isOver;
      };
      return quoted(names.partsOf(text).filter((part) => names.meantBy(part).some(isSo)));
    };
  },

  NotBefore({ among = [], key }, content) {
    const [names, order] = [new Names(content, among), dayOrder(content)];
    return (path, text) => {
      const at = earliest(text);
      const aircraft = valueAt(content, beside(path, "aircraft"));
      const rows = among.length ? names.rowsIn(aircraft) : [splitRow(path)[0]];
      const starts = rows.flatMap((row) => spanOf(valueAt(content, `${row}.${key}`))?.[0] ?? []);
      const [first] = starts.sort((one, other) => order(other) - order(one));
      const early = at === null || first === undefined ? 0 : order(first) - order(at);
      return early > 0 && early <= DAY / 2 ? spellTime(first) : "";
    };
  },

  BookedOnce({ among, key = "" }, content) {
    const names = new Names(content, among);
    /** @type {Map<string, Set<number>>} */
    const booked = new Map();
    return (path, text) => {
      const span = spanOf(valueAt(content, beside(path, key)));
      if (!span) return "";
      const length = (span[1] - span[0] + DAY) % DAY || 1;
      const minutes = Array.from({ length }, (_, minute) => (span[0] + minute) % DAY);
      const named = new Map(
        names.partsOf(text).flatMap((part) => names.meantBy(part).map((row) => [row, part])),
      );
      const twice = [...named].filter(([row]) => minutes.some((one) => booked.get(row)?.has(one)));
      for (const row of named.keys())
        booked.set(row, new Set([...(booked.get(row) ?? []), ...minutes]));
      return quoted(twice.map(([, part]) => part));
    };
  },

  FrequencyListed({ among }, content) {
    const listed = new Set(
      valuesAt(content, among).flatMap((one) => [...frequenciesIn(one).keys()]),
    );
    return (_path, text) => {
      const lacking = [...frequenciesIn(text)].find(([hertz]) => !listed.has(hertz));
      return listed.size && lacking && !readContact(text).problem ? lacking[1] : "";
    };
  },
};

/**
 * The paths of the rows that a value at the patterns `among` names.
 * @type {(rule: Rule, content: Content) => string[]}
 */
export function namedRows({ path: paths, among, key = "" }, content) {
  const names = new Names(content, [beside(paths, key)]);
  const texts = [...new Set(valuesAt(content, among))];
  const named = new Set(texts.flatMap((text) => names.partsOf(text)).map(gist));
  return expand(content, paths).filter((path) =>
    named.has(gist(valueAt(content, beside(path, key)))),
  );
}

/**
 * Puts times of day in the order of a period. In a night period, 0200 is later than 2000.
 * @type {(content: Content) => (minutes: number) => number}
 */
function dayOrder(content) {
  const [starts, ends] = ["from", "to"].map((end) => {
    return (momentOf(valueAt(content, `period.${end}`)) ?? Number.NaN) / 60_000;
  });
  const isOvernight = Math.abs(Math.floor(ends / DAY) - Math.floor(starts / DAY)) > 0;
  const turn = isOvernight ? Math.max(Math.min(ends % DAY, (starts % DAY) - EARLY), 0) : 0;
  return (minutes) => (minutes >= turn ? minutes : minutes + DAY);
}
