/** Moments as seconds since 1970, and the wall clock. Mirrors `webapp/ics/helibase/clock.py`. */

import { clockIn } from "../sun.js";
import { twoDigits } from "../values/spelling.js";
import { DAY, HOUR, MINUTE, pattern } from "./declaration.js";
import { remembering } from "./tables.js";

/** @import { Declaration } from "./declaration.js" */

/** Clocks change on a quarter of an hour, so each quarter's offset is looked up once. */
const QUARTER = 15 * MINUTE;
/** @type {Map<number, string>} */
const dates = new Map();

/** @type {(date: string) => number} */
export const dayNumber = remembering((date) => Date.parse(date) / 1000 / DAY);

/** @param {number} day Since 1970. */
export function dateOf(day) {
  const date = dates.get(day) ?? new Date(day * DAY * 1000).toISOString().slice(0, 10);
  dates.set(day, date);
  return date;
}

/** @type {(declaration: Declaration, text: string) => boolean} */
export const isDate = ({ patterns }, text) =>
  pattern(patterns.date).test(text) && dayNumber(text) > 0 && dateOf(dayNumber(text)) === text;

/** @type {(date: string, days: number) => string} */
export const addDays = (date, days) => dateOf(dayNumber(date) + days);

/** @type {(seconds: number) => number} */
export const minutesIn = (seconds) => Math.floor((seconds + 30) / MINUTE);

/**
 * Like `1:45`.
 * @param {number} seconds
 */
export function spellHours(seconds) {
  const minutes = minutesIn(Math.max(seconds, 0));
  return `${Math.floor(minutes / 60)}:${twoDigits(minutes % 60)}`;
}

/**
 * What a written moment shows on the wall, and its offset if it has one.
 * @type {(declaration: Declaration, at: string) => {wall: number, ahead: number | null} | null}
 */
export function readMoment(declaration, at) {
  const [, date, hours, minutes, seconds, zone] =
    pattern(declaration.patterns.moment).exec(at) ?? [];
  if (!date || !isDate(declaration, date)) return null;
  const wall = dayNumber(date) * DAY + +hours * HOUR + +minutes * MINUTE + Number(seconds ?? 0);
  if (!zone) return { wall, ahead: null };
  const size = Number(zone.slice(1, 3)) * HOUR + Number(zone.slice(4)) * MINUTE;
  return { wall, ahead: zone[0] === "-" ? -size : size };
}

/** A time zone that is not known is taken as UTC. */
export class Clock {
  /** @type {Map<number, number>} */
  #offsets = new Map();

  /**
   * @param {Declaration} declaration
   * @param {string} timeZone
   */
  constructor(declaration, timeZone) {
    this.declaration = declaration;
    this.zone = clockIn(timeZone.trim());
  }

  /** @param {number} instant */
  offset(instant) {
    if (!this.zone) return 0;
    const quarter = instant - (instant % QUARTER);
    const ahead = this.#offsets.get(quarter) ?? this.zone(quarter * 1000) / 1000 - quarter;
    this.#offsets.set(quarter, ahead);
    return ahead;
  }

  /**
   * With no offset, a time that the clocks show twice is the first of the two.
   * @param {string} at
   */
  instant(at) {
    const moment = readMoment(this.declaration, at);
    if (!moment) return null;
    const { wall, ahead } = moment;
    if (ahead !== null) return wall - ahead;
    const offsets = [this.offset(wall - DAY), this.offset(wall + DAY)];
    return wall - (offsets.find((one) => this.offset(wall - one) === one) ?? offsets[0]);
  }

  /** @param {number} instant */
  wall(instant) {
    return new Date((instant + this.offset(instant)) * 1000).toISOString().slice(0, 19);
  }

  /** @param {number} instant */
  date(instant) {
    return dateOf(Math.floor((instant + this.offset(instant)) / DAY));
  }

  /**
   * An event's `at`, with seconds and offset.
   * @param {number} instant
   */
  stamp(instant) {
    const ahead = this.offset(instant);
    const size = spellHours(Math.abs(ahead)).padStart(5, "0");
    return `${this.wall(instant)}${ahead < 0 ? "-" : "+"}${size}`;
  }

  /**
   * Like `0930 on 2026-08-14`.
   * @param {number} instant
   */
  spell(instant) {
    const wall = this.wall(instant);
    return `${wall.slice(11, 13)}${wall.slice(14, 16)} on ${wall.slice(0, 10)}`;
  }
}
