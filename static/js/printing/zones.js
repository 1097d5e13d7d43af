/** What a time zone is called on paper. Mirrors `webapp/printing/zones.py`. */

import { clockIn } from "../ics/sun.js";
import { twoDigits } from "../ics/values/spelling.js";

const MINUTE = 60_000;
const DAY = 24 * 60 * MINUTE;
const [FIRST, LAST] = [Date.UTC(1980, 0), Date.UTC(2100, 0)];

/**
 * @param {string} name
 * @param {number[]} moments As `momentOf` counts them.
 * @param {Record<string, string>} table From `zone_table`.
 */
export function spellZone(name, moments, table) {
  const clock = name && clockIn(name);
  if (!clock) return name;
  const entry = Object.keys(table).find((key) => table[key].split(" ").includes(name));
  const pairs = (entry?.split(" ") ?? []).map((pair) => pair.split("="));
  const known = new Map(pairs.map(([offset, said]) => [Number(offset), said]));
  const offsets = moments.filter((at) => FIRST <= at && at < LAST).map((at) => offsetAt(at, clock));
  const said = new Set(offsets.map((offset) => known.get(offset) ?? fromUtc(offset)));
  return [...said].join(" to ") || [...known.values()].join("/") || name;
}

/**
 * In minutes. An hour that is skipped or comes twice counts as before the change, as in Python.
 * @type {(moment: number, clock: (instant: number) => number) => number}
 */
function offsetAt(moment, clock) {
  const around = [moment - DAY, moment + DAY].map((instant) => clock(instant) - instant);
  return Math.round((around.find((by) => clock(moment - by) === moment) ?? around[0]) / MINUTE);
}

/** @param {number} offset */
function fromUtc(offset) {
  const [hours, minutes] = [Math.floor(Math.abs(offset) / 60), Math.abs(offset) % 60];
  return `UTC${offset < 0 ? "-" : "+"}${hours}${minutes ? `:${twoDigits(minutes)}` : ""}`;
}
