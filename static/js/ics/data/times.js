/**
 * How people write dates and times.
 * Python reads this file too: keep to the forms that `webapp/ics/values/twin_data.py` lists.
 */

import { joined } from "../values/spelling.js";

// ---- Dates

export const MONTHS = [
  "january",
  "february",
  "march",
  "april",
  "may",
  "june",
  "july",
  "august",
  "september",
  "october",
  "november",
  "december",
];
export const WEEKDAYS = ["mon", "tue", "wed", "thu", "fri", "sat", "sun"];
export const WEEKDAY = /^(mon|tue|wed|thu|fri|sat|sun)(?:s|r|rs|nes|ur)?(?:day)?[.,]{0,2} /i;
export const ORDERS = [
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
export const DOTTED = /^\d\d? ?\. ?\d/;
export const DAY_FIRST = /^\d\d? ?[-/.] ?\d\d? ?[-/.] ?\d{4}$/;

// ---- Times

export const CLOCK = joined(
  "i",
  /^(?<hour>\d\d?)(?:(?: ?[:;.,h] ?| )?(?<minute>\d\d)(?::(?<second>[0-5]\d(?:\.\d{1,9})?))?)?/,
  / ?(?:(?<half>[ap])\.? ?(?:m\.?)?|h|hrs?\.?|hours)?/,
  / ?(?:l|lt|local|(?<zone>(?:[ecmph]|ak)[sd]?t))?$/,
);
export const NOON = /^(?:(?:12 ?)?noon|midday)$/i;
export const UNDECIDED = /^(?:tb[ad]|t\.b\.[ad]\.?|unk|unknown|pending|\?+)$/i;
export const IN_WORDS = joined(
  "i",
  /^(?:o\/r|n\/?a|none|-+|asap|now|(?:on|upon|by) request|on[- ]?call)$/,
  /|^(?:as (?:needed|required|assigned)|stand[- ]?by|24 ?(?:h|hrs?|hours|\/7)|all day)$/,
  /|^(?:daylight|(?:first|last) light|dawn|dusk|(?:no )?sun(?:rise|set)|midnight)$/,
);
export const ABBREVIATION = /^(?:tb[ad]|o\/r|n\/a|asap)$/i;
export const RANGE = /^(.{1,16}?) ?(?:-|to|until) ?(.{1,16})$/i;
export const UNIVERSAL = /\d ?(?:z|zulu|utc|gmt)$|:\d\d(?:\.\d{1,9})? ?[-+]\d\d:?\d\d$/i;
export const WITH_NOTE = joined(
  "i",
  /^(?:~ ?|(?:eta|etd|approx|about|after|by|est)\.? )?(\d\d?:?\d\d)/,
  /(?:[?+*]|,? (?![ap]\.?m\.?$).*)?$/,
);
export const WORD =
  /\b(?!(?:[ap]m|hrs?|hours|o+)\b)[a-z]{2}|^[^\da-z]*[a-z]\D*$|[\u00c0-\u02af\u0370-\u064a\u3041-\ud7a3]/i;
export const FIGURES = /^(?:\d\d?:\d\d|\d{4})$/;
export const SPAN =
  /^(?:~ ?|(?:eta|etd|approx|about|at|est)\.? )?(\d\d?:?\d\d)(?![\d:]| ?[ap]\.?m\b)/i;
export const BACK_AT = joined(
  "i",
  /\b(?:until|till?|back|eta|after|by|from|ready|avail[a-z]*)\.?(?: (?:at|by|about|approx|@))?/,
  / ?(\d\d?:\d\d|\d{4})(?![\d:]| ?[ap]\.?m\b)(?!.*\btomorrow)/,
);
export const BETWEEN_DATE_AND_TIME = /,? (?:(?:at|@|-) )?|[t@,]/gi;

// ---- What a person is told

export const MESSAGES = {
  notADate: "Enter the date as month/day/year, such as 8/14/2026.",
  monthFirst: "Put the month before the day.",
  noSuchDay: "There is no such day. Check the month, day and year.",
  eitherWay: "Day and month could be either way round. Enter month/day/year, with slashes.",
  wrongWeekday: "That date is on another day of the week. Check both.",
  stillOpen: "The time is still open. Enter it once it is known.",
  localTime: "Times on this form are local. Enter the incident's time.",
  notATime: "Enter a time from 0000 to 2400, such as 0800 or 1430, or TBD.",
  noOffset: "Enter the incident's local time, without a UTC offset.",
  notAMoment: "Enter a real date and a time, such as 8/14/2026 0600.",
};
