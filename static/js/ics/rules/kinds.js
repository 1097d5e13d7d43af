/** The kinds of rule that a form can declare. Mirrors `webapp/ics/rules/kinds.py`. */

import { beside, bound, expand, valueAt } from "../content.js";
import { organizationOf, spanOf, walk } from "../organization.js";
import { gist, Names } from "../references.js";
import { sunFor } from "../sun.js";
import { isBlank, matching } from "../values/spelling.js";
import { DAY, minutesOf, momentOf, spanOf as timeSpanOf } from "../values/times.js";
import { namedRows, ROW_RULES } from "./rows.js";

/** @import { Content } from "../content.js" */
/** @import { Finding } from "../findings.js" */
/** @import { Level } from "../values/reading.js" */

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
 * @property {string} move_to
 * @property {string} [matches]
 * @property {string} [key]
 * @property {string} [other]
 * @property {string} [until]
 * @property {string} [looks_like]
 * @property {string} [unless_by]
 * @property {boolean} [exactly]
 * @property {string[]} [aircraft]
 * @property {string} [list]
 * @property {string[]} [among]
 * @property {string} [after]
 * @property {string} [of]
 * @property {number} [most]
 * @property {number} [from_sunrise]
 * @property {number} [from_sunset]
 */

/** @typedef {(rule: Rule, content: Content, path: string) => boolean} Broken */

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

  Differs({ other = "" }, content, path) {
    const name = gist(valueAt(content, path));
    return name !== "" && name === gist(valueAt(content, other));
  },

  SunKnown: (_rule, content, path) => isBlank(valueAt(content, path)) && !sunFor(content),

  InDaylight({ from_sunrise = 0, from_sunset = 0, until = "", aircraft }, content, path) {
    const [time] = timeSpanOf(valueAt(content, path)) ?? [];
    if (time === undefined) return false;
    const sun = sunFor(content);
    const rises = minutesOf(valueAt(content, "sunrise")) ?? minutesOf(sun?.sunrise ?? "");
    const sets = minutesOf(valueAt(content, "sunset")) ?? minutesOf(sun?.sunset ?? "");
    let isDark = sun?.always_down ?? false;
    if (rises !== null && sets !== null) {
      // Counted round the clock, because the sun can set after midnight.
      const [first, last] = [rises + from_sunrise, minutesOf(valueAt(content, until))];
      const flyable = (roundTheClock(sets - rises) || DAY) - from_sunrise + from_sunset;
      isDark =
        roundTheClock(time - first) > (last === null ? flyable : roundTheClock(last - first));
    }
    if (!isDark) return false;
    const rows = new Names(content, aircraft).rowsIn(valueAt(content, beside(path, "aircraft")));
    return !(rows.length && rows.every((row) => valueAt(content, `${row}.night`)));
  },
};

/** @type {(when: When, content: Content, checked?: string) => boolean} */
export const holds = ({ paths, matches }, content, checked = "") =>
  paths.some((pattern) =>
    expand(content, bound(pattern, checked)).some((path) =>
      matching(matches, valueAt(content, path)),
    ),
  );

/**
 * Where a rule is broken, and the words that take the place of `{}` in its message.
 * @type {(rule: Rule, content: Content) => [path: string, said: string][]}
 */
function faults(rule, content) {
  const paths = expand(content, rule.path);
  if (rule.kind === "SpanOfControl") {
    return walk(organizationOf(content))
      .filter((position) => paths.includes(position.path) && spanOf(position) > (rule.most ?? 0))
      .map((position) => [position.path, String(spanOf(position))]);
  }
  if (rule.kind === "Unnamed") return namedRows(rule, content).map((path) => [path, ""]);
  const rowRule = ROW_RULES[rule.kind];
  if (!rowRule)
    return paths.filter((path) => BROKEN[rule.kind](rule, content, path)).map((path) => [path, ""]);
  const filled = paths.filter((path) => valueAt(content, path));
  const wrongWith = filled.length ? rowRule(rule, content) : () => "";
  return filled.flatMap((path) => {
    const said = wrongWith(path, valueAt(content, path));
    return said ? [[path, said]] : [];
  });
}

/** @type {(rule: Rule, content: Content) => Finding[]} */
export function check(rule, content) {
  const { code, level, message, fix, move_to, when, unless } = rule;
  return faults(rule, content)
    .filter(
      ([path]) =>
        (!when || holds(when, content, path)) && !(unless && holds(unless, content, path)),
    )
    .map(([path, said]) => ({
      rule: code,
      level,
      path,
      message: message.replace("{}", () => said),
      fix,
      move_to: move_to && beside(path, move_to),
    }));
}
