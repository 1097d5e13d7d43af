/** Pilots' hours against their limits. Mirrors `webapp/ics/helibase/pilots.py`. */

import { gist } from "../references.js";
import { addDays, dateOf, dayNumber, minutesIn, spellHours } from "./clock.js";
import { MINUTE, say } from "./declaration.js";
import { blankPilot, finding, PILOT_DAY, pilotsIn } from "./ledger.js";
import { latestUpTo, own, sortedEntries, sum } from "./tables.js";

/** @import { Context } from "./context.js" */
/** @import { Declaration, Json } from "./declaration.js" */

/** @typedef {Record<string, number>} Worked The flight time of each date with duty or flight. */

/** The days that can bear on a pilot's standing today. */
const LOOK_BACK = 28;

/** @type {(declaration: Declaration, log: Json, date: string) => Json} */
const settingsOn = ({ settings }, log, date) =>
  log.settings_from[latestUpTo(log.settings_from, date) ?? ""] ?? settings;

/**
 * Limits are judged on the minutes that people see.
 * @type {(seconds: number) => number}
 */
const whole = (seconds) => minutesIn(seconds) * MINUTE;

/** @type {(log: Json, key: string, date: string) => Json | undefined} */
const logged = (log, key, date) => log.days[date] && own(log.days[date].pilots, key);

/** @type {(first: number, last: number) => number[]} */
const range = (first, last) => Array.from({ length: last - first + 1 }, (_, n) => first + n);

/** @type {(log: Json, pilot: Json, dates: string[]) => Worked} */
function daysWorked(log, { key, prior }, dates) {
  /** @type {Worked} */
  const worked = {};
  for (const date of dates) {
    const day = logged(log, key, date);
    if (day || date in prior) worked[date] = (day?.flight ?? 0) + (prior[date] ?? 0);
  }
  return worked;
}

/**
 * For each day worked: the flight in 6 days, the days worked in 14, and any day off owed.
 * @type {(declaration: Declaration, log: Json, worked: Worked) => Json[]}
 */
function countsOf(declaration, log, worked) {
  const days = sortedEntries(worked).map(([date, flown]) => ({
    date,
    flown,
    day: dayNumber(date),
  }));
  let [countFrom, owedDay] = [0, Infinity];
  return days.map(({ date, day }, index) => {
    const settings = settingsOn(declaration, log, date);
    if (day > owedDay) countFrom = owedDay + 1;
    const recent = days
      .slice(Math.max(index - 13, 0), index + 1)
      .filter((one) => one.day > day - 14);
    const counted = recent.filter((one) => one.day >= Math.max(countFrom, day - 5));
    const six = whole(sum(counted.map((one) => one.flown)));
    const [owed, earns] = [owedDay === day, six >= settings.day_off_after];
    owedDay = earns ? day + 1 : Infinity;
    return { date, six, owed, earns, over: recent.length > 14 - settings.days_off };
  });
}

/** @typedef {[rule: string, message: string, time: number, limit: number, isPassed: boolean]} Limit */

/** @type {(declaration: Declaration, name: string, date: string, limits: Limit[]) => Json[]} */
const passed = (declaration, name, date, limits) =>
  limits
    .filter((limit) => limit[4])
    .map(([rule, message, time, most]) => {
      const limit = rule === "H-DAYS-OFF" ? most : spellHours(most);
      const text = say(declaration, message, { name, date, time: spellHours(time), limit });
      return finding(rule, text, date, name);
    });

/** @type {(count: Json, rest: number | null, limits: Json) => Limit[]} */
const restLimits = (count, rest, limits) => [
  [
    "H-REST",
    "rest",
    rest ?? 0,
    limits.rest_limit,
    rest !== null && whole(rest) < limits.rest_limit,
  ],
  ["H-SIX-DAYS", "day_off_owed", 0, limits.day_off_after, count.owed],
  ["H-DAYS-OFF", "days_off", 0, limits.days_off, count.over],
];

/**
 * The limits that a pilot has passed on this incident.
 * @type {(declaration: Declaration, log: Json, pilot: Json) => Json[]}
 */
export function breaches(declaration, log, pilot) {
  /** @type {(rule: string, message: string, time: number, limit: number) => Limit} */
  const atMost = (rule, message, time, limit) => [rule, message, time, limit, whole(time) > limit];
  const worked = daysWorked(log, pilot, [...Object.keys(log.days), ...Object.keys(pilot.prior)]);
  return countsOf(declaration, log, worked).flatMap((count) => {
    const { date } = count;
    const [day, limits] = [logged(log, pilot.key, date), settingsOn(declaration, log, date)];
    if (!day) return [];
    return passed(declaration, pilot.name, date, [
      atMost("H-FLIGHT-DAY", "flight_day", worked[date], limits.flight_limit),
      atMost("H-DUTY-DAY", "duty_day", day.duty, limits.duty_limit),
      atMost("H-SIX-DAYS", "six_days", count.six, limits.six_day_limit),
      ...restLimits(count, day.rest, limits),
    ]);
  });
}

/**
 * The first day that must be off, for a pilot who works every day until then.
 * @type {(log: Json, worked: Worked, counts: Json[], today: string) => string}
 */
function dayOffDue(log, worked, counts, today) {
  const first = today in worked ? addDays(today, 1) : today;
  const last = counts.at(-1);
  if (last?.earns && addDays(last.date, 1) === first) return first;
  const [start, days] = [dayNumber(first), Object.keys(worked).map(dayNumber)];
  const ahead = range(0, 13).find(
    (n) => n + 1 + days.filter((day) => day > start + n - 14).length > 14 - log.settings.days_off,
  );
  return ahead === undefined ? "" : addDays(first, ahead);
}

/**
 * A pilot's hours, with the flight and the duty that are under way.
 * @type {(context: Context, log: Json, name: string, now: number) => Json}
 */
export function standing({ declaration, clock }, log, name, now) {
  const [key, limits, today] = [gist(name), log.settings, clock.date(now)];
  const pilot = own(log.pilots, key) ?? blankPilot(name);
  const dates = range(dayNumber(today) - LOOK_BACK, dayNumber(today)).map(dateOf);
  const worked = daysWorked(log, pilot, dates);
  let [flightDate, flying] = [today, ""];
  for (const [, { flight }] of sortedEntries(log.aircraft)) {
    if (!flight?.pilot || !pilotsIn(flight.pilot).map(gist).includes(key)) continue;
    flying = flight.aircraft;
    if (now < flight.off || now - flight.off > declaration.limits.longest_flight) continue;
    flightDate = flight.date;
    worked[flightDate] = (worked[flightDate] ?? 0) + now - flight.off;
  }
  const { duty, last_duty: last } = pilot;
  const onDuty = duty !== null && now - duty.on <= declaration.limits.longest_duty;
  const day = logged(log, key, onDuty ? duty.date : today) ?? PILOT_DAY;
  const dutyTime = onDuty ? day.duty + Math.max(now - duty.on, 0) : day.duty || null;
  const rest =
    day.rest ?? (!duty && last && last.date !== today ? Math.max(now - last.off, 0) : null);
  const [count] = countsOf(declaration, log, { [today]: 0, ...worked }).slice(-1);
  const flown = worked[flightDate] ?? 0;
  const lefts = {
    flight_left: limits.flight_limit - whole(flown),
    six_days_left: limits.six_day_limit - count.six,
    duty_left: dutyTime === null ? null : limits.duty_limit - whole(dutyTime),
  };
  const planned = sortedEntries(pilot.days_off).filter(([date]) => date >= today);
  return {
    ...lefts,
    pilot: pilot.name,
    flying,
    on_duty_since: onDuty ? duty.on : null,
    duty_never_ended: duty !== null && !onDuty,
    flight: flown,
    duty: dutyTime,
    rest,
    six_days: count.six,
    left: Math.min(...Object.values(lefts).map((left) => left ?? Infinity)),
    days: dates.slice(-6).map((date) => ({ date, flight: worked[date] ?? null })),
    days_off: planned.map(([date, event]) => ({ date, event })),
    off_today: today in pilot.days_off,
    day_off_due: dayOffDue(log, worked, countsOf(declaration, log, worked), today),
    needs_rest: passed(declaration, pilot.name, today, restLimits(count, rest, limits)),
  };
}

/**
 * The limits that a flight of that length would pass. With no length, any flight at all.
 * @type {(context: Context, log: Json, pilot: string, now: number, seconds?: number) => Json[]}
 */
export const beforeTakeOff = (context, log, pilot, now, seconds = 0) =>
  pilotsIn(pilot).flatMap((typed) => {
    const hours = standing(context, log, typed, now);
    /** @type {(limits: Limit[]) => Json[]} */
    const found = (limits) =>
      passed(context.declaration, hours.pilot, context.clock.date(now), limits);
    /** @type {(rule: string, message: string, left: number | null) => Limit} */
    const within = (rule, message, left) => [
      rule,
      message,
      left ?? 0,
      0,
      Math.max(seconds, MINUTE) > (left ?? Infinity),
    ];
    return [
      ...found([
        within("H-FLIGHT-DAY", "would_flight", hours.flight_left),
        within("H-DUTY-DAY", "would_duty", hours.duty_left),
        within("H-SIX-DAYS", "would_six_days", hours.six_days_left),
      ]),
      ...hours.needs_rest,
      ...found([["H-DAYS-OFF", "would_day_off", 0, 0, hours.off_today]]),
    ];
  });
