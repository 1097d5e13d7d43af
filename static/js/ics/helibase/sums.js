/** Hours, loads and cost, by aircraft, helibase and day. Mirrors `webapp/ics/helibase/sums.py`. */

import { minutesIn } from "./clock.js";
import { HOUR } from "./declaration.js";
import { blankAircraftDay } from "./ledger.js";
import { latestUpTo, own, pick, sortedEntries, sum, tableOf } from "./tables.js";

/** @import { Context } from "./context.js" */
/** @import { Declaration, Json } from "./declaration.js" */

const COUNTS = ["flights", "incomplete", "left_out", "no_pilot"];
const ADDED = ["flight_minutes", "logged_minutes", "metered", "unpriced", ...COUNTS];

/** @type {(day: Json) => number} */
const flown = (day) => day.meter?.seconds ?? day.logged;

/**
 * The first rate that was given holds for the days before it too.
 * @type {(rates: Json, date: string) => number}
 */
const rateOn = (rates, date) => rates[latestUpTo(rates, date) ?? Object.keys(rates).sort()[0]] ?? 0;

/** @type {(declaration: Declaration, day: Json, rates: Json | undefined, date: string) => Json} */
const figuresOf = ({ loads }, day, rates, date) => ({
  ...pick(day, [...COUNTS, ...loads]),
  flight_minutes: minutesIn(flown(day)),
  logged_minutes: minutesIn(day.logged),
  metered: Number(Boolean(day.meter)),
  unpriced: Number(flown(day) > 0 && !Object.keys(rates?.hourly_rate ?? {}).length),
  cost_cents: rates
    ? Math.floor((flown(day) * rateOn(rates.hourly_rate, date) + HOUR / 2) / HOUR) +
      rateOn(rates.daily_rate, date) +
      (rates.extras[date] ?? 0)
    : null,
});

/** @type {(declaration: Declaration, rows: Json[]) => Json} */
function totalOf({ loads }, rows) {
  const costs = rows.flatMap((row) => row.cost_cents ?? []);
  const added = tableOf([...ADDED, ...loads], (key) => sum(rows.map((row) => row[key])));
  return { ...added, cost_cents: costs.length ? sum(costs) : null };
}

/** @type {(declaration: Declaration, rows: Json[], key: string) => Json[]} */
function grouped(declaration, rows, key) {
  const groups = Object.create(null);
  for (const row of rows) {
    groups[row[key]] ??= [];
    groups[row[key]].push(row);
  }
  const labels = key === "aircraft" ? ["aircraft", "call_sign", "helibase"] : [key];
  return sortedEntries(groups).map(([, group]) => ({
    ...pick(group.at(-1), labels),
    ...totalOf(declaration, group),
  }));
}

/**
 * A row for each aircraft and day with something logged, or with availability to pay.
 * @type {(context: Context, log: Json) => Json[]}
 */
export function dailyRows({ declaration, periods }, log) {
  /** @type {Record<string, Json>} */
  const planned = {};
  for (const { date, aircraft } of periods) {
    planned[date] ??= {};
    for (const row of aircraft) planned[date][row.key] = row;
  }
  const latest = Object.create(null);
  return Object.keys({ ...log.days, ...planned })
    .sort()
    .flatMap((date) => {
      const listed = planned[date] ?? {};
      Object.assign(latest, listed);
      const paid = Object.keys(listed).filter((key) => listed[key].can_fly && own(log.rates, key));
      const days = {
        ...tableOf(paid, () => blankAircraftDay(declaration)),
        ...log.days[date]?.aircraft,
      };
      return sortedEntries(days).map(([key, day]) => {
        const [{ name, details }, row] = [log.aircraft[key], latest[key] ?? {}];
        return {
          date,
          aircraft: name,
          call_sign: row.call_sign || (details.call_sign ?? ""),
          // A move holds for its day. After that, an ICS 220 that lists the aircraft knows best.
          helibase: (!day.moved && row.base) || day.helibase,
          ...figuresOf(declaration, day, own(log.rates, key), date),
        };
      });
    });
}

/**
 * The sums of one day, of all days up to it, and each day's total for a chart.
 * @type {(context: Context, log: Json, date: string) => Json}
 */
export function sums(context, log, date) {
  const { declaration } = context;
  const table = (/** @type {Json[]} */ rows) => ({
    aircraft: grouped(declaration, rows, "aircraft"),
    helibases: grouped(declaration, rows, "helibase"),
    total: totalOf(declaration, rows),
  });
  const rows = dailyRows(context, log).filter((row) => row.date <= date);
  const day = table(rows.filter((row) => row.date === date));
  return { date, day, to_date: table(rows), days: grouped(declaration, rows, "date") };
}

/**
 * The sums as a log's file gives them: as text, and without the loads that are zero.
 * @type {(context: Context, log: Json) => Json}
 */
export function computed({ declaration }, log) {
  const [aircraft, pilots] = [Object.create(null), Object.create(null)];
  const minutes = (/** @type {number} */ seconds) => String(minutesIn(seconds));
  for (const [date, day] of sortedEntries(log.days)) {
    for (const [key, row] of sortedEntries(day.aircraft)) {
      if (!row.flights && !row.incomplete && !row.meter) continue;
      const [{ name }, loads] = [log.aircraft[key], declaration.loads.filter((load) => row[load])];
      aircraft[name] ??= {};
      aircraft[name][date] = {
        flight_minutes: minutes(flown(row)),
        ...tableOf(loads, (load) => String(row[load])),
      };
    }
    for (const [key, { flight, duty }] of sortedEntries(day.pilots)) {
      const { name } = log.pilots[key];
      pilots[name] ??= {};
      pilots[name][date] = { flight_minutes: minutes(flight), duty_minutes: minutes(duty) };
    }
  }
  return { aircraft, pilots };
}
