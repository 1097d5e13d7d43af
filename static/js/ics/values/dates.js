/** Dates, in the US order that the forms ask for. Mirrors `webapp/ics/values/dates.py`. */

import { accepted, error } from "./reading.js";
import { joined, plain } from "./spelling.js";

const MONTHS = [
  ...["january", "february", "march", "april", "may", "june", "july"],
  ...["august", "september", "october", "november", "december"],
];
const WEEKDAYS = ["sun", "mon", "tue", "wed", "thu", "fri", "sat"];
const WEEKDAY = /^(mon|tue|wed|thu|fri|sat|sun)(?:s|r|rs|nes|ur)?(?:day)?[.,]{0,2} /i;
const ORDERS = [
  /^(?<year>\d{4})[-/. ](?<month>\d\d?)[-/. ](?<day>\d\d?)$/,
  /^(?<year>20\d\d)(?<month>[01]\d)(?<day>\d\d)$/,
  /^(?<month>\d\d?) ?[-/.] ?(?<day>\d\d?) ?[-/.] ?(?<year>\d{4}|\d\d)$/,
  joined(
    "i",
    /^(?<day>\d\d?)(?:st|nd|rd|th)?[-/. ]{0,2}(?<month>[a-z]{3,9})/,
    /[-/., ]{0,3}(?<year>\d{4}|\d\d)$/,
  ),
  joined(
    "i",
    /^(?<month>[a-z]{3,9})[-/. ]{0,2}(?<day>\d\d?)(?:st|nd|rd|th)?/,
    /[-/, ]{1,2}(?<year>\d{4}|\d\d)$/,
  ),
];
const DOTTED = /^\d\d? ?\. ?\d/;
const DAY_FIRST = /^\d\d? ?[-/.] ?\d\d? ?[-/.] ?\d{4}$/;

/** @param {string} text */
export function readDate(text) {
  const typed = plain(text);
  const weekday = WEEKDAY.exec(typed);
  const rest = typed.slice(weekday?.[0].length);
  const parts = ORDERS.map((order) => order.exec(rest)?.groups).find(Boolean);
  if (!parts) return error(text, "V-DATE", "Enter the date as month/day/year, such as 8/14/2026.");
  const year = Number(parts.year) + (parts.year.length === 2 ? 2000 : 0);
  const [month, day] = [monthNumber(parts.month), Number(parts.day)];
  const found = calendarDay(year, month, day);
  const swapped = DAY_FIRST.test(rest) && calendarDay(year, day, month);
  if (!found && swapped) return error(text, "V-DATE", "Put the month before the day.", swapped);
  if (!found) return error(text, "V-DATE", "There is no such day. Check the month, day and year.");
  // Those who write dates with dots mostly put the day first.
  if (DOTTED.test(rest) && day <= 12 && day !== month) {
    const message = "Day and month could be either way round. Enter month/day/year, with slashes.";
    return error(text, "V-DATE", message, found);
  }
  if (weekday && weekday[1].toLowerCase() !== WEEKDAYS[new Date(found).getUTCDay()]) {
    return error(text, "V-DATE", "That date is on another day of the week. Check both.");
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
