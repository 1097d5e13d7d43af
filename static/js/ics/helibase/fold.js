/** Folds events, in one pass, into the log. Mirrors `webapp/ics/helibase/fold.py`. */

import { gist } from "../references.js";
import { entriesOf } from "./corrections.js";
import * as duties from "./duties.js";
import * as flights from "./flights.js";
import { Ledger } from "./ledger.js";
import * as requests from "./requests.js";
import { pick, sortedBy, tableOf } from "./tables.js";

/** @import { Context } from "./context.js" */
/** @import { Json, LogEvent } from "./declaration.js" */
/** @import { Step } from "./ledger.js" */

const DETAILS = ["call_sign", "make_model", "category", "helibase"];

/** @type {Step} */
function setSettings({ state, declaration }, { date, values }) {
  state.settings = { ...state.settings, ...pick(values, Object.keys(declaration.settings)) };
  state.settings_from[date] = state.settings;
}

/** @type {Step} */
function describeAircraft(ledger, entry) {
  const [aircraft, { values }, { state, declaration }] = [ledger.aircraft(entry), entry, ledger];
  const given = declaration.rates.filter((key) => key in values);
  Object.assign(aircraft.details, pick(values, DETAILS));
  aircraft.added ||= !declaration.rates.some((key) => key in entry.event);
  if (values.helibase) {
    aircraft.moved = entry.date;
    const day = ledger.aircraftDay(aircraft, entry.date);
    Object.assign(day, { helibase: values.helibase, moved: true });
  }
  const sign = gist(values.call_sign ?? "");
  if (sign && !state.aircraft[sign]) state.aliases[sign] = aircraft.key;
  const date = values.date ?? entry.date;
  for (const key of entry.problems.date ? [] : given) {
    state.rates[aircraft.key] ??= tableOf(declaration.rates, () => ({}));
    state.rates[aircraft.key][key][date] = values[key];
    if (key === "extras") ledger.aircraftDay(aircraft, date);
  }
}

/** @type {Step} */
function setStatus(ledger, entry) {
  const [aircraft, { status, note }] = [ledger.aircraft(entry), entry.values];
  flights.setStatus(aircraft, entry, status, note ?? "");
  if (status === "available") ledger.aircraftDay(aircraft, entry.date);
}

/** @type {Step} */
function readMeter(ledger, entry) {
  const { at, date, values, problems } = entry;
  const day = ledger.aircraftDay(ledger.aircraft(entry), values.date ?? date);
  if ("hours" in values && !problems.date) day.meter = { seconds: values.hours, at };
  else day.left_out += 1;
}

/** @type {Record<string, Step>} */
const STEPS = {
  settings: setSettings,
  aircraft: describeAircraft,
  status: setStatus,
  meter: readMeter,
  off: flights.takeOff,
  check_in: flights.hear,
  hand_off: flights.hear,
  landed: flights.land,
  acknowledge: flights.acknowledge,
  duty_on: duties.goOnDuty,
  duty_off: duties.goOffDuty,
  day_off: duties.planDayOff,
  prior_hours: duties.setPriorHours,
  request: requests.ask,
  assign: requests.answer,
  done: requests.answer,
  decline: requests.answer,
};

/**
 * The log, from the events between the summary's cutoff and `until`. Changes no argument.
 * @type {(context: Context, events: LogEvent[], summary?: Json | null, until?: number) => Json}
 */
export function fold(context, events, summary = null, until = Infinity) {
  const entries = between(entriesOf(context.clock, events), summary, until);
  return logOf(stepped(new Ledger(context, summary), entries), entries);
}

/**
 * Gives what `fold` gives for a log that keeps growing, but goes on from a recent place in it. Only
 * an event or a correction that reaches behind that place makes it start again.
 * @param {Context} context
 * @param {Json | null} summary
 * @param {number} tail How many of the newest entries stay after that place.
 */
export function refolding(context, summary, tail = 100) {
  /** @type {Map<string, Json>} */
  const read = new Map();
  const start = { ledger: new Ledger(context, summary), entries: /** @type {Json[]} */ ([]) };
  let place = start;
  return (/** @type {LogEvent[]} */ events) => {
    const entries = between(entriesOf(context.clock, events, read), summary, Infinity);
    if (place.entries.some((entry, index) => entry !== entries[index])) place = start;
    const goneOn = (/** @type {number} */ end) =>
      stepped(place.ledger.fork(), entries.slice(place.entries.length, end));
    if (entries.length - place.entries.length > 2 * tail) {
      place = { ledger: goneOn(-tail), entries: entries.slice(0, -tail) };
    }
    return logOf(goneOn(entries.length), entries);
  };
}

/** @type {(entries: Json[], summary: Json | null, until: number) => Json[]} */
function between(entries, summary, until) {
  const since = summary?.cutoff ?? -Infinity;
  return entries.filter(({ at }) => at === null || (since <= at && at < until));
}

/** @type {(ledger: Ledger, entries: Json[]) => Ledger} */
function stepped(ledger, entries) {
  for (const entry of entries) if (entry.counts) STEPS[entry.kind](ledger, entry);
  return ledger;
}

/** @type {(ledger: Ledger, entries: Json[]) => Json} */
function logOf(ledger, entries) {
  const record = {
    entries,
    flights: sortedBy(ledger.flights, (one) => [one.began, one.id]),
    duties: sortedBy(ledger.duties, (one) => [one.on ?? one.off, one.id]),
    requests: sortedBy(ledger.requests, (one) => [one.at ?? 0, one.id]),
    noted: ledger.noted,
  };
  return { ...ledger.state, record };
}
