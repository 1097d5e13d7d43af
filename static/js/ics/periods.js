/** Operational periods, in the incident's wall-clock time. Mirrors `webapp/ics/periods.py`. */

import { parseAddress } from "./addresses.js";

/** @import { Incident } from "../sync/documents.js" */
/** @import { Edit } from "../sync/edits.js" */

/** @typedef {{starts: string, ends: string, held?: boolean}} Period */

export const DAY = 86_400_000;
const PLAN = "iap";

/** @type {(starts: string) => string} */
export const keyOf = (starts) => starts.replace(/[-:]/g, "");

/** @type {(key: string) => string} */
export const startOf = (key) => key.replace(/^(....)(..)(..T..)(..)$/, "$1-$2-$3:$4");

/** Wall-clock times are counted as if they were UTC, where every day is as long as the next. */
export const toNumber = (/** @type {string} */ moment) => Date.parse(`${moment}Z`);
export const toMoment = (/** @type {number} */ time) => new Date(time).toISOString().slice(0, 16);

/**
 * @param {number} instant
 * @param {string} timeZone
 */
export function wallClock(instant, timeZone) {
  // Swedish happens to spell a date and time as ISO 8601 does.
  return new Date(instant).toLocaleString("sv-SE", { timeZone }).replace(" ", "T").slice(0, 16);
}

/**
 * The period under way, or else the one to come, or else the last.
 * @param {Period[]} periods In order.
 * @param {string} now
 */
export const currentPeriod = (periods, now) =>
  periods.findLast(({ starts, ends }) => starts <= now && now < ends) ??
  periods.find(({ starts }) => starts > now) ??
  periods.at(-1);

/** @type {(periods: Period[], now: string) => Period[]} */
export const underWay = (periods, now) =>
  periods.filter(({ starts, ends }) => starts <= now && now < ends);

/**
 * Of several under way, the newest that has released that kind, or else a plan, or any form.
 * @param {Period[]} periods In order.
 * @param {string} now
 * @param {Record<string, string[]>} released The kinds, by period key.
 */
export function preferred(periods, now, released = {}, kind = PLAN) {
  /** @type {(test: (one: string) => boolean) => Period | undefined} */
  const newestWith = (test) =>
    underWay(periods, now).findLast(({ starts }) => released[keyOf(starts)]?.some(test));
  return (
    newestWith((one) => one === kind) ??
    newestWith((one) => one === PLAN) ??
    newestWith(() => true) ??
    currentPeriod(periods, now)
  );
}

/**
 * The edit that adds a period. One that was removed comes back only if the edit names the removal.
 * @param {Incident} incident
 * @param {Edit[]} edits
 * @param {Period} period
 */
export function adding({ id, removed }, edits, { starts, ends }) {
  const form = `${id}/${keyOf(starts)}`;
  const own = edits.findLast((edit) => edit.op === "remove_period" && edit.form === form);
  const base = removed?.[keyOf(starts)] ?? own?.id;
  return { op: /** @type {const} */ ("period"), form, until: ends, base };
}

/**
 * As they are once the server has what was added and removed on this device.
 * @param {Incident} incident
 * @param {Edit[]} edits
 * @returns {Period[]}
 */
export function periodsOf(incident, edits) {
  const periods = new Map(incident.periods.map((period) => [period.starts, period]));
  for (const { op, form, until = "", base } of edits) {
    const { incident: id, period: key } = parseAddress(form);
    if (id !== incident.id) continue;
    if (op === "remove_period") periods.delete(startOf(key));
    if (op !== "period" || periods.has(startOf(key))) continue;
    if (incident.removed?.[key] && incident.removed[key] !== base) continue;
    periods.set(startOf(key), { starts: startOf(key), ends: until });
  }
  return [...periods.values()].sort((one, other) => (one.starts < other.starts ? -1 : 1));
}

/**
 * The same hours as the last period, on the first day on which they come after it and are not over.
 * @param {Period[]} periods
 * @param {string} now
 * @returns {Period}
 */
export function nextPeriod(periods, now) {
  const last = periods.at(-1);
  const morning = toNumber(`${now.slice(0, 10)}T06:00`);
  const [starts, ends] = last
    ? [toNumber(last.starts), toNumber(last.ends)]
    : [morning, morning + DAY];
  const afterLast = last ? Math.ceil((ends - starts) / DAY) : -1;
  const shift = Math.max(afterLast, Math.floor((toNumber(now) - ends) / DAY) + 1) * DAY;
  return { starts: toMoment(starts + shift), ends: toMoment(ends + shift) };
}

/** @type {(period: Period, now: string) => string} */
export const standing = ({ starts, ends }, now) =>
  now < starts ? "To come" : now < ends ? "Now" : "";

/** @param {Period} period */
export function spellPeriod({ starts, ends }) {
  if (starts.slice(0, 10) !== ends.slice(0, 10)) return `${spell(starts)} – ${spell(ends)}`;
  return `${spell(starts)}–${keyOf(ends).slice(-4)}`;
}

/** @param {string} moment */
export function spell(moment) {
  const [weekday, day, month] = new Date(toNumber(moment)).toUTCString().split(/,? /);
  return `${weekday} ${month} ${Number(day)}, ${keyOf(moment).slice(-4)}`;
}
