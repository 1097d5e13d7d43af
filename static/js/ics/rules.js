/** The kinds of rule that a form can declare. Mirrors `webapp/ics/rules.py`. */

import { expand, valueAt } from "./content.js";
import { isBlank, plain } from "./values/spelling.js";
import { DAY, minutesOf, momentOf } from "./values/times.js";

/** @import { Content, Sun } from "./content.js" */
/** @import { Finding } from "./findings.js" */
/** @import { Level } from "./values/reading.js" */

/** @typedef {{paths: string[], matches: string}} When */

/**
 * @typedef {object} Rule
 * @property {string} kind
 * @property {string} code
 * @property {string} path
 * @property {string} message
 * @property {Level} level
 * @property {When | null} when
 * @property {When | null} unless
 * @property {string[]} [among]
 * @property {string} [after]
 * @property {number} [from_sunrise]
 * @property {number} [from_sunset]
 */

/** @typedef {(rule: Rule, content: Content, path: string, sun: Sun | null) => boolean} Broken */

/** @type {(minutes: number) => number} */
const roundTheClock = (minutes) => ((minutes % DAY) + DAY) % DAY;

/** @type {Record<string, Broken>} */
const BROKEN = {
  Required: (_rule, content, path) => isBlank(valueAt(content, path)),

  AtLeastOne: ({ among = [] }, content) =>
    !among.some((pattern) =>
      expand(content, pattern).some(
        (found) => pattern.endsWith("*") || !isBlank(valueAt(content, found)),
      ),
    ),

  Moment({ after = "" }, content, path) {
    const moment = momentOf(valueAt(content, path));
    const earlier = momentOf(valueAt(content, after));
    return moment === null || (earlier !== null && moment <= earlier);
  },

  SunKnown: (_rule, content, path, sun) => !sun && isBlank(valueAt(content, path)),

  InDaylight({ from_sunrise = 0, from_sunset = 0 }, content, path, sun) {
    const time = minutesOf(valueAt(content, path));
    if (time === null) return false;
    const rises = minutesOf(valueAt(content, "sunrise")) ?? minutesOf(sun?.sunrise ?? "");
    const sets = minutesOf(valueAt(content, "sunset")) ?? minutesOf(sun?.sunset ?? "");
    if (rises === null || sets === null) return sun?.always_down ?? false;
    // Counted round the clock, because the sun can set after midnight.
    const flyable = (roundTheClock(sets - rises) || DAY) - from_sunrise + from_sunset;
    return roundTheClock(time - rises - from_sunrise) > flyable;
  },
};

/**
 * Whether any of the paths has a value that matches. `*` is the row being checked.
 * @param {When} when
 * @param {Content} content
 * @returns {(checked: string) => boolean}
 */
function condition({ paths, matches }, content) {
  const pattern = new RegExp(matches, "i");
  return (checked) => {
    const rowId = checked.split(".")[1] ?? "";
    return paths.some((path) => pattern.test(plain(valueAt(content, path.replace("*", rowId)))));
  };
}

/**
 * @param {Rule} rule
 * @param {Content} content
 * @param {Sun | null} sun
 * @returns {Finding[]}
 */
export function check(rule, content, sun) {
  const applies = rule.when ? condition(rule.when, content) : () => true;
  const excused = rule.unless ? condition(rule.unless, content) : () => false;
  return expand(content, rule.path)
    .filter((path) => BROKEN[rule.kind](rule, content, path, sun))
    .filter((path) => applies(path) && !excused(path))
    .map((path) => ({ rule: rule.code, level: rule.level, path, message: rule.message, fix: "" }));
}
