/** The kinds of rule that a form can declare. Mirrors `webapp/ics/rules.py`. */

import { bound, expand, valueAt } from "./content.js";
import { organizationOf, spanOf, walk } from "./organization.js";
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
 * @property {string} fix
 * @property {string} [matches]
 * @property {string} [list]
 * @property {string[]} [among]
 * @property {string} [after]
 * @property {string} [of]
 * @property {number} [most]
 * @property {number} [from_sunrise]
 * @property {number} [from_sunset]
 */

/** @typedef {(rule: Rule, content: Content, path: string, sun: Sun | null) => boolean} Broken */

/** @type {(minutes: number) => number} */
const roundTheClock = (minutes) => ((minutes % DAY) + DAY) % DAY;

/** @type {Record<string, Broken>} */
const BROKEN = {
  Required: (_rule, content, path) => isBlank(valueAt(content, path)),

  RequiredOfSeveral: ({ of = "" }, content, path) =>
    isBlank(valueAt(content, path)) &&
    expand(content, of).filter((found) => !isBlank(valueAt(content, found))).length > 1,

  Never: ({ matches = "" }, content, path) => matching(matches, valueAt(content, path)),

  RefersTo: ({ list = "" }, content, path) =>
    !["", ...(content.rows[list] ?? [])].includes(valueAt(content, path)),

  AtLeastOne: ({ among = [] }, content, path) =>
    !among.some((pattern) =>
      expand(content, bound(pattern, path)).some(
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

/** @type {Map<string, RegExp>} */
const patterns = new Map();

/** @type {(source: string, text: string) => boolean} */
function matching(source, text) {
  const pattern = patterns.get(source) ?? new RegExp(source, "i");
  patterns.set(source, pattern);
  return pattern.test(plain(text));
}

/** @type {(when: When, content: Content, checked?: string) => boolean} */
export const holds = ({ paths, matches }, content, checked = "") =>
  paths.some((pattern) =>
    expand(content, bound(pattern, checked)).some((path) =>
      matching(matches, valueAt(content, path)),
    ),
  );

/** @type {(rule: Rule, content: Content) => Finding[]} */
function checkSpans({ code, level, path, message, fix, most = 0 }, content) {
  const checked = new Set(expand(content, path));
  return walk(organizationOf(content))
    .filter((position) => checked.has(position.path) && spanOf(position) > most)
    .map((position) => {
      const counted = message.replace("{span}", String(spanOf(position)));
      return { rule: code, level, path: position.path, message: counted, fix };
    });
}

/**
 * @param {Rule} rule
 * @param {Content} content
 * @param {Sun | null} sun
 * @returns {Finding[]}
 */
export function check(rule, content, sun) {
  if (rule.kind === "SpanOfControl") return checkSpans(rule, content);
  const { code, level, message, fix, when, unless } = rule;
  return expand(content, rule.path)
    .filter((path) => BROKEN[rule.kind](rule, content, path, sun))
    .filter(
      (path) => (!when || holds(when, content, path)) && !(unless && holds(unless, content, path)),
    )
    .map((path) => ({ rule: code, level, path, message, fix }));
}
