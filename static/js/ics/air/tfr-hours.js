/** When a TFR is in force: a NOTAM's times, which are UTC, and the incident's own beside them. */

import { valueAt } from "../content.js";
import { DAY, toMoment, toNumber, wallClock } from "../periods.js";
import { joined, plain } from "../values/spelling.js";

/** @import { Content } from "../content.js" */

/**
 * @typedef {object} Validity
 * @property {number | null} starts
 * @property {number | null} ends None if it is permanent, or holds until further notice.
 * @property {boolean} estimated After its end, EST means "estimated" and not a zone.
 * @property {string} words In the NOTAM's own figures.
 */

/** @typedef {{words: string, daily?: [from: string, to: string]}} Schedule */

const EFFECTIVE =
  /\b(\d{10}|IMMEDIATELY)(?: ?UTC|Z)?(?: \([^()]{0,40}\))? UNTIL (\d{10}|FURTHER NOTICE)( ?EST\b)?/g;
const VALIDITY = /\b(\d{10}|WIE) ?- ?(\d{10}(?!\d)|PERM|UFN)( ?EST\b)?/;
const CLOCK =
  /((?:[01]\d|2[0-3])[0-5]\d|2400|SR|SS|SUNRISE|SUNSET)(?: ?UTC|Z)?(?: \([^()]{0,40}\))?/;
const WINDOW = joined("g", /(?<![\w/-])/, CLOCK, /(?: ?- ?| UNTIL | TO )/, CLOCK, /(?![\w-]| FT)/);
const WEEKDAY = /\b(?:MON|TUE|WED|THU|FRI|SAT|SUN)(?=[ ,-]{1,3}(?:MON|TUE|WED|THU|FRI|SAT|SUN|\d))/;
const DAILY = /\b(?:DLY|DAILY)\b/;
const BY_DAYLIGHT = "Daily sunrise to sunset";
/** How far ahead a change of the clocks is looked for. A fire's NOTAM is renewed sooner. */
const DAYS_AHEAD = 62;

/**
 * `2608141500` is 2026-08-14 at 1500 UTC. NaN if there is no such time.
 * @param {string} figures
 */
function instantOf(figures) {
  if (!/^\d/.test(figures)) return null;
  const moment = figures.replace(/(..)(..)(..)(..)(..)/, "20$1-$2-$3T$4:$5");
  const instant = toNumber(moment);
  const exists = !Number.isNaN(instant) && (toMoment(instant) === moment || /2400$/.test(figures));
  return exists ? instant : Number.NaN;
}

/** @type {(text: string) => Validity | null} */
export function validityIn(text) {
  const spans = [...text.matchAll(EFFECTIVE)];
  // Several spans, or one that recurs, are a schedule.
  const own = spans.length === 1 && (!DAILY.test(text) || text.search(WINDOW) >= 0) && spans[0];
  const [, from, to, estimated] = (own || VALIDITY.exec(text)) ?? [];
  if (!from) return null;
  const [starts, ends] = [instantOf(from), instantOf(to)];
  if (Number.isNaN(starts) || Number.isNaN(ends) || (starts && ends && ends < starts)) return null;
  const words = `${starts ? from : "WIE"}-${to.replace("FURTHER NOTICE", "UFN")}`;
  return { starts, ends, estimated: Boolean(estimated), words };
}

/**
 * Only the same hours on every day are understood. Any others stay in the NOTAM's words.
 * @type {(text: string) => Schedule | null}
 */
export function scheduleIn(text) {
  const windows = [...text.matchAll(WINDOW)];
  const spans = [...text.matchAll(EFFECTIVE)].map(([, from, to]) => `${from} to ${to}`);
  if (spans.length > 1) return { words: spans.join(", ") };
  const [, opens, closes] = spans[0]?.match(/^\d{6}(\d{4}) to \d{6}(\d{4})$/) ?? [];
  if (opens && !windows.length && DAILY.test(text)) {
    return { words: `${opens}-${closes}`, daily: [opens, closes] };
  }
  const [first, last] = [windows[0], windows.at(-1)];
  const marks = [text.search(WEEKDAY), text.search(DAILY)].filter((at) => at >= 0);
  if (!last && !marks.length) return null;
  const isDaily = windows.length === 1 && DAILY.test(text) && !WEEKDAY.test(text);
  if (isDaily && /^\d+$/.test(first[1] + first[2])) {
    return { words: `${first[1]}-${first[2]}`, daily: [first[1], first[2]] };
  }
  if (isDaily && ["SR-SS", "SUNRISE-SUNSET"].includes(`${first[1]}-${first[2]}`)) {
    return { words: BY_DAYLIGHT };
  }
  const begins = Math.min(...marks, first?.index ?? Infinity);
  const words = text.slice(begins, last ? last.index + last[0].length : undefined);
  return { words: words.split(/\. | \d{10}-/)[0] };
}

/** @typedef {{moment: string, day: string, time: string, zone: string}} Local */

/**
 * The incident's clock, or UTC where it has no zone that this device knows.
 * @type {(summary: Content) => (instant: number) => Local}
 */
function clockOf(summary) {
  /** @type {(timeZone: string) => Intl.DateTimeFormat} */
  const formatIn = (timeZone) =>
    new Intl.DateTimeFormat("en-US", {
      timeZone,
      month: "short",
      day: "numeric",
      timeZoneName: "short",
    });
  let format = formatIn("UTC");
  try {
    format = formatIn(valueAt(summary, "incident.time_zone").trim());
  } catch {
    // Each time then says UTC.
  }
  return (instant) => {
    const parts = format.formatToParts(instant).map(({ type, value }) => [type, value]);
    const { month, day, timeZoneName: zone } = Object.fromEntries(parts);
    const moment = wallClock(instant, format.resolvedOptions().timeZone);
    return { moment, day: `${month} ${day}`, time: moment.slice(11).replace(":", ""), zone };
  };
}

/** @type {(local: Local) => string} */
const spell = ({ day, time, zone }) => `${day} ${time} ${zone}`;

/**
 * What the form's Hours say: `Daily 0900-1900 PDT (1600-0200 UTC), Aug 14 0800 PDT to …`.
 * @type {(schedule: Schedule | null, validity: Validity | null, summary: Content) => string}
 */
export function spellHours(schedule, validity, summary) {
  const hours = schedule?.daily
    ? `Daily ${localWindows(schedule.daily, validity, summary)} (${schedule.words} UTC)`
    : schedule && `${schedule.words}${schedule.words === BY_DAYLIGHT ? "" : " (UTC)"}`;
  if (!validity) return hours ?? "";
  const { starts, ends, estimated, words } = validity;
  const clock = clockOf(summary);
  const open = words.endsWith("PERM") ? "permanently" : "until further notice";
  const until = ends ? `until ${spell(clock(ends))}${estimated ? ", estimated" : ""}` : open;
  return `${hours ?? "24 hours"}, ${starts ? `from ${spell(clock(starts))} ` : ""}${until} (${words} UTC)`;
}

/**
 * The local hours in this period, and what they become when the clocks change.
 * @type {(daily: [string, string], validity: Validity | null, summary: Content) => string}
 */
function localWindows(daily, validity, summary) {
  const clock = clockOf(summary);
  const [opens, closes] = daily.map(
    (time) => (Number(time.slice(0, 2)) * 60 + Number(time.slice(2))) * 60_000,
  );
  const length = (closes - opens + DAY) % DAY || DAY;
  const [starts, ends] = [validity?.starts ?? 0, validity?.ends ?? Infinity];
  const period = valueAt(summary, "period.from");
  const around = Math.max(starts, Math.min(toNumber(period) || starts || Date.now(), ends));
  const windows = Array.from(
    { length: DAYS_AHEAD },
    (_, index) => (Math.floor(around / DAY) + index - 2) * DAY + opens,
  )
    .filter((at) => at + length > starts && at < ends)
    .map((at) => [clock(at), clock(at + length)]);
  const ahead = windows.filter(([, to]) => to.moment > period);
  const shown = ahead.length ? ahead : windows.slice(-1);
  /** @type {Map<string, string>} Each spelling, and the first day on which it holds. */
  const firstDays = new Map();
  for (const [from, to] of shown) {
    const words = `${from.time}${from.zone === to.zone ? "" : ` ${from.zone}`}-${to.time} ${to.zone}`;
    if (!firstDays.has(words)) firstDays.set(words, from.day);
  }
  const spelled = [...firstDays].map(([words, day], index) =>
    index ? `from ${day} ${words}` : words,
  );
  return spelled.join(", ") || `${daily.join("-")} UTC`;
}

/**
 * Says so if the NOTAM whose validity the hours quote does not last through the form's period.
 * `ending_of` in `webapp/ics/air/tfr.py` reads the same figures.
 * @type {(hours: string, summary: Content, now: number) => string}
 */
export function lapseOf(hours, summary, now) {
  const { starts, ends } = validityIn(plain(hours)) ?? {};
  const clock = clockOf(summary);
  const [from, to] = ["period.from", "period.to"].map((path) => valueAt(summary, path));
  if (starts && to && clock(starts).moment >= to) {
    return `It begins only on ${spell(clock(starts))}, after this period.`;
  }
  if (!ends) return "";
  const end = clock(ends);
  if (ends <= now) return `It expired on ${spell(end)}.`;
  if (end.moment <= from) return `It ends on ${spell(end)}, before this period begins.`;
  return end.moment < to ? `It ends on ${spell(end)}, within this period.` : "";
}
