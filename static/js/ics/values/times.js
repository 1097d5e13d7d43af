/** Times on the 24-hour clock, alone or with a date. Mirrors `webapp/ics/values/times.py`. */

import {
  ABBREVIATION,
  BACK_AT,
  BETWEEN_DATE_AND_TIME,
  CLOCK,
  FIGURES,
  IN_WORDS,
  MESSAGES,
  NOON,
  RANGE,
  SPAN,
  UNDECIDED,
  UNIVERSAL,
  WITH_NOTE,
  WORD,
} from "../data/times.js";
import { readDate } from "./dates.js";
import { accepted, error, warning } from "./reading.js";
import { longerThan, plain, twoDigits } from "./spelling.js";

/**
 * @typedef {object} Clock
 * @property {number} minutes
 * @property {boolean} saysMore It has seconds or a zone, which the usual spelling would drop.
 */

export const DAY = 24 * 60;
const LONGEST_MOMENT = 60;
const LONGEST_STATUS = 200;

/** @param {string} text */
export function readTime(text) {
  const typed = plain(text);
  const clock = clockOf(typed);
  if (clock) return accepted(clock.saysMore ? text : spellTime(clock.minutes));
  const words = ABBREVIATION.test(typed) ? typed.toUpperCase() : text;
  if (UNDECIDED.test(typed)) {
    return warning(words, "V-TIME", MESSAGES.stillOpen);
  }
  if (IN_WORDS.test(typed)) return accepted(words);
  const ends = RANGE.exec(typed);
  if (ends && clockOf(ends[1]) && clockOf(ends[2])) return accepted(text);
  if (UNIVERSAL.test(typed)) {
    return warning(text, "V-TIME", MESSAGES.localTime);
  }
  const noted = WITH_NOTE.exec(typed);
  // Words are never wrong, but a time among them can be: "ETA 2560", "0875 if clear".
  const isMistyped = noted && FIGURES.test(noted[1]) && !clockOf(noted[1]);
  if ((noted && clockOf(noted[1])) || (WORD.test(typed) && !isMistyped)) return accepted(text);
  const meant = clockOf(typed.replace(/o/gi, "0")) ?? (typed.length <= 2 && clockOf(`${typed}:00`));
  return error(text, "V-TIME", MESSAGES.notATime, meant ? spellTime(meant.minutes) : "");
}

/**
 * Minutes since midnight, up to 1,440 for 2400.
 * @type {(text: string) => number | null}
 */
export const minutesOf = (text) => clockOf(plain(text))?.minutes ?? null;

/**
 * The first and the last minute of "0800-1000". Of "0800" or "0800 if clear", both are one.
 * @type {(text: string) => [number, number] | null}
 */
export function spanOf(text) {
  const typed = plain(text);
  const [one, two] = RANGE.exec(typed)?.slice(1).map(clockOf) ?? [];
  if (one && two) return [one.minutes, two.minutes];
  const clock = clockOf(typed) ?? clockOf(SPAN.exec(typed)?.[1] ?? "");
  return clock && [clock.minutes, clock.minutes];
}

/**
 * When it begins, also where a status says when that ends: "Maint until 1300".
 * @type {(text: string) => number | null}
 */
export const earliest = (text) =>
  spanOf(text)?.[0] ?? minutesOf(BACK_AT.exec(plain(text).slice(0, LONGEST_STATUS))?.[1] ?? "");

/** @param {string} text */
export function readDatetime(text) {
  const typed = plain(text);
  const found = momentWithClock(typed);
  if (found) {
    return accepted(found.saysMore ? text : new Date(found.moment).toISOString().slice(0, 16));
  }
  if (UNIVERSAL.test(typed)) {
    return error(text, "V-DATETIME", MESSAGES.noOffset);
  }
  const doubt = datesWithClocks(typed).find(({ day }) => day.problem?.fix)?.day.problem;
  const message = doubt?.message ?? MESSAGES.notAMoment;
  return error(text, "V-DATETIME", message);
}

/**
 * The wall-clock time in milliseconds, as if the incident were in UTC.
 * @type {(text: string) => number | null}
 */
export const momentOf = (text) => momentWithClock(plain(text))?.moment ?? null;

/**
 * As the paper forms have it: "08/14/2026 0600".
 * @param {string} text
 */
export function spellMoment(text) {
  const moment = momentOf(text);
  if (moment === null) return text;
  const [year, month, day, hour, minute] = new Date(moment).toISOString().split(/\D/);
  return `${month}/${day}/${year} ${hour}${minute}`;
}

/**
 * @param {string} typed
 * @returns {Clock | null}
 */
function clockOf(typed) {
  if (NOON.test(typed)) return { minutes: DAY / 2, saysMore: false };
  const parts = CLOCK.exec(typed)?.groups;
  if (!parts || !(parts.minute || parts.half)) return null;
  let hour = Number(parts.hour);
  const minute = Number(parts.minute ?? 0);
  const half = parts.half?.toLowerCase();
  if ((half === "a" && hour > 12) || (half === "p" && hour % 24 === 0)) return null;
  if (half && hour <= 12) hour = (hour % 12) + (half === "p" ? 12 : 0);
  if (minute > 59 || hour * 60 + minute > DAY) return null;
  return { minutes: hour * 60 + minute, saysMore: Boolean(parts.zone || Number(parts.second)) };
}

/** @type {(minutes: number) => string} */
export const spellTime = (minutes) => twoDigits(Math.floor(minutes / 60)) + twoDigits(minutes % 60);

/**
 * Each way to cut the text in two so that one side is a time.
 * @param {string} typed
 */
function datesWithClocks(typed) {
  if (longerThan(typed, LONGEST_MOMENT)) return [];
  return [...typed.matchAll(BETWEEN_DATE_AND_TIME)].flatMap((gap) => {
    const sides = [typed.slice(0, gap.index), typed.slice(gap.index + gap[0].length)];
    return [0, 1].flatMap((side) => {
      const clock = clockOf(sides[1 - side]);
      return clock ? [{ day: readDate(sides[side]), ...clock }] : [];
    });
  });
}

/** @param {string} typed */
function momentWithClock(typed) {
  const found = datesWithClocks(typed).find(({ day }) => !day.problem);
  return found && { ...found, moment: Date.parse(found.day.stored) + found.minutes * 60_000 };
}
