/** Dates, times and aircraft, as the helibase's screens say them. */

import { addDays } from "../../ics/helibase/clock.js";
import { MINUTE } from "../../ics/helibase/declaration.js";
import { spell } from "../../ics/periods.js";
import { lastHeard } from "../log.js";

/** @import { Clock } from "../../ics/helibase/clock.js" */
/** @import { Json } from "../../ics/helibase/declaration.js" */

/** A device that is in touch hears the server every few seconds. */
const OUT_OF_TOUCH = MINUTE;

/**
 * Like `Fri Aug 14`.
 * @param {string} date
 */
export const spellDate = (date) => spell(`${date}T00:00`).split(",")[0];

/** @type {(date: string, today: string) => string} */
export function dayInWords(date, today) {
  const near = [-1, 0, 1].findIndex((days) => addDays(today, days) === date);
  return ["yesterday", "today", "tomorrow"][near] ?? spellDate(date);
}

/** @param {string} words */
export const capitalized = (words) => words.charAt(0).toUpperCase() + words.slice(1);

/** @type {(clock: Clock, at: number) => string} */
export const timeOf = (clock, at) => clock.spell(at).slice(0, 4);

/**
 * Like `0930`, with its day unless that is today.
 * @type {(clock: Clock, at: number, now: number) => string}
 */
export function whenOf(clock, at, now) {
  const [date, today] = [clock.date(at), clock.date(now)];
  return date === today ? timeOf(clock, at) : `${timeOf(clock, at)} ${dayInWords(date, today)}`;
}

/** @type {(at: number, now: number) => string} */
export function ageOf(at, now) {
  const minutes = Math.floor((now - at) / MINUTE);
  if (minutes < 1) return "just now";
  if (minutes < 60) return `${minutes} min ago`;
  return `${Math.floor(minutes / 60)} h ${minutes % 60} min ago`;
}

/**
 * Empty while this device hears the server.
 * @type {(clock: Clock, now: number) => string}
 */
export function silenceOf(clock, now) {
  const heard = lastHeard();
  if (heard === null) return "Not updated.";
  return now - heard > OUT_OF_TOUCH ? `Not updated since ${whenOf(clock, heard, now)}.` : "";
}

/** @param {Json} line Of the board, or of the sums. */
export const callOf = (line) => line.call_sign || line.aircraft;

/**
 * How an aircraft stands, in a word or two.
 * @type {(statuses: Record<string, string>, line: Json) => string}
 */
export const statusOf = (statuses, { status, planned }) =>
  status === "unavailable" ? planned.available : (statuses[status] ?? capitalized(status));
