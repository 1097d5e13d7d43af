/** The incident's clock and ICS 220s, read once. Mirrors `webapp/ics/helibase/context.py`. */

import { expand, valueAt } from "../content.js";
import { gist, Names } from "../references.js";
import { readNNumber } from "../values/identifiers.js";
import { matching, plain } from "../values/spelling.js";
import { Clock } from "./clock.js";
import { remembering, sortedBy, tableOf } from "./tables.js";

/** @import { Content } from "../content.js" */
/** @import { Declaration, Json } from "./declaration.js" */

/** @typedef {{starts: string, ends: string, content: Content}} Plan A period and its ICS 220. */
/**
 * @typedef {object} Context
 * @property {Declaration} declaration
 * @property {string} timeZone
 * @property {Clock} clock
 * @property {Json[]} periods
 * @property {Map<string, [number, string][]>} callSigns The N-numbers of each, and from when.
 */

const MARKS = Object.entries({
  helicopters: "n_number",
  fixed_wing: "n_number",
  uas: "identifier",
});
const NAME_PATHS = MARKS.flatMap(([rows, mark]) => [`${rows}.*.${mark}`, `${rows}.*.call_sign`]);
const DETAILS = ["call_sign", "make_model", "type", "base", "available", "pilot", "contact"];

export const keyOf = remembering(gist);
const ownName = remembering((text) => registration(text) || plain(text));

/**
 * The N-number of the aircraft that is called so at that moment, or else the text.
 * @type {(context: Context, text: string, at: number) => string}
 */
export function nameOf({ callSigns }, text, at) {
  const history = callSigns.get(keyOf(text));
  if (!history) return ownName(text);
  return (history.filter(([since]) => since <= at).at(-1) ?? history[0])[1];
}

/**
 * The period under way, or the next of today, or the last, or the first to come.
 * @type {(context: Context, now: number) => Json | null}
 */
export function periodAt({ clock, periods }, now) {
  const today = clock.date(now);
  const begun = periods.filter((one) => one.from <= now).reverse();
  const coming = periods.find((one) => one.from > now && one.date === today);
  return begun.find((one) => now < one.to) ?? coming ?? begun[0] ?? periods[0] ?? null;
}

/** @param {string} text */
function registration(text) {
  const { stored, problem } = readNNumber(text);
  return problem ? "" : stored;
}

/** @type {(declaration: Declaration, plans: Plan[], timeZone: string) => Context} */
export function contextOf(declaration, plans, timeZone) {
  const ordered = sortedBy(plans, (plan) => [plan.starts]);
  const clock = new Clock(declaration, timeZone);
  /** @type {Context} */
  const context = { declaration, timeZone, clock, periods: [], callSigns: new Map() };
  for (const { starts, content } of ordered) {
    const since = clock.instant(starts) ?? 0;
    for (const [row, mark] of rowsOf(content)) {
      const sign = gist(valueAt(content, `${row}.call_sign`));
      if (!mark || !sign) continue;
      const history = context.callSigns.get(sign) ?? [];
      const last = history.at(-1);
      if (!last || (last[1] !== mark && last[0] !== since)) history.push([since, mark]);
      context.callSigns.set(sign, history);
    }
  }
  context.periods = ordered.map((plan) => periodOf(context, plan));
  return context;
}

/**
 * Each aircraft's row and registration. Words such as "TBD" are no registration.
 * @type {(content: Content) => string[][]}
 */
const rowsOf = (content) =>
  MARKS.flatMap(([rows, key]) =>
    expand(content, `${rows}.*`).map((row) => {
      const typed = plain(valueAt(content, `${row}.${key}`));
      return [row, registration(typed) || (/\d/.test(typed) ? typed : "")];
    }),
  );

/** @type {(context: Context, plan: Plan) => Json} */
function periodOf(context, { starts, ends, content }) {
  const since = context.clock.instant(starts) ?? 0;
  const names = new Names(content, NAME_PATHS);
  const text = (/** @type {string} */ path) => plain(valueAt(content, path));
  const roles = [
    ["medevac", "ready_alert.medevac"],
    ["ready_alert", "ready_alert.new_incident"],
    ...expand(content, "extraction.*").map((row) => [
      text(`${row}.kind`) || "extraction",
      `${row}.aircraft`,
    ]),
  ].map(([role, path]) => ({ role, rows: names.rowsIn(valueAt(content, path)) }));
  const [aircraft, nameByRow] = [new Map(), new Map()];
  for (const [row, mark] of rowsOf(content)) {
    const name = mark || nameOf(context, text(`${row}.call_sign`), since);
    const key = gist(name);
    if (!key || aircraft.has(key)) continue;
    nameByRow.set(row, name);
    aircraft.set(key, {
      ...tableOf(DETAILS, (detail) => text(`${row}.${detail}`)),
      key,
      aircraft: name,
      row,
      category: row.split(".")[0],
      can_fly: !matching(context.declaration.patterns.cannot_fly, text(`${row}.available`)),
      roles: [
        ...new Set(roles.filter(({ rows }) => rows.includes(row)).map(({ role }) => role)),
      ].sort(),
    });
  }
  const missions = expand(content, "missions.*").map((row) => ({
    id: `${starts}/${row.split(".")[1]}`,
    what: [text(`${row}.function`), text(`${row}.instructions`)].filter(Boolean).join(": "),
    from: text(`${row}.from`),
    to: text(`${row}.to`),
    needed: text(`${row}.start`),
    planned_aircraft: names
      .rowsIn(valueAt(content, `${row}.aircraft`))
      .flatMap((one) => nameByRow.get(one) ?? []),
  }));
  return {
    starts,
    date: starts.slice(0, 10),
    from: since,
    to: context.clock.instant(ends) ?? 0,
    aircraft: [...aircraft.values()],
    missions: missions.filter(({ what }) => what),
  };
}
