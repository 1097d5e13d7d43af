/** Dates, in the US order that the forms ask for. Mirrors `webapp/ics/values/dates.py`. */

import { DAY_FIRST, DOTTED, MESSAGES, MONTHS, ORDERS, WEEKDAY, WEEKDAYS } from "../data/times.js";
import { accepted, error } from "./reading.js";
import { plain } from "./spelling.js";

/** @param {string} text */
export function readDate(text) {
  const typed = plain(text);
  const weekday = WEEKDAY.exec(typed);
  const rest = typed.slice(weekday?.[0].length);
  const parts = ORDERS.map((order) => order.exec(rest)?.groups).find(Boolean);
  if (!parts) return error(text, "V-DATE", MESSAGES.notADate);
  const year = Number(parts.year) + (parts.year.length === 2 ? 2000 : 0);
  const [month, day] = [monthNumber(parts.month), Number(parts.day)];
  const found = calendarDay(year, month, day);
  const swapped = DAY_FIRST.test(rest) && calendarDay(year, day, month);
  if (!found && swapped) return error(text, "V-DATE", MESSAGES.monthFirst, swapped);
  if (!found) return error(text, "V-DATE", MESSAGES.noSuchDay);
  // Those who write dates with dots mostly put the day first.
  if (DOTTED.test(rest) && day <= 12 && day !== month) {
    return error(text, "V-DATE", MESSAGES.eitherWay, found);
  }
  if (weekday && weekday[1].toLowerCase() !== WEEKDAYS.at(new Date(found).getUTCDay() - 1)) {
    return error(text, "V-DATE", MESSAGES.wrongWeekday);
  }
  return accepted(found);
}

/** @type {(typed: string) => number} */
const monthNumber = (typed) =>
  Number(typed) || MONTHS.findIndex((name) => name.startsWith(typed.toLowerCase())) + 1;

/**
 * `2026-08-14`, or nothing where there is no such day.
 * @param {number} year
 * @param {number} month
 * @param {number} day
 */
function calendarDay(year, month, day) {
  const date = new Date(Date.UTC(year, month - 1, day));
  const exists = date.getUTCMonth() === month - 1 && date.getUTCDate() === day;
  return exists && year >= 1900 && year < 2200 ? date.toISOString().slice(0, 10) : "";
}
