/** Makes flights of take-offs, check-ins and landings. Mirrors `webapp/ics/helibase/flights.py`. */

import { MINUTE, say } from "./declaration.js";
import { finding, pilotsIn } from "./ledger.js";
import { requestFlown } from "./requests.js";
import { pick, tableOf } from "./tables.js";

/** @import { Clock } from "./clock.js" */
/** @import { Json } from "./declaration.js" */
/** @import { Ledger, Step } from "./ledger.js" */

const DETAILS = ["pilot", "from", "to", "mission", "request", "aboard", "fuel"];
const UNKNOWN = [
  "off",
  "landed",
  "seconds",
  "off_event",
  "landed_event",
  "fuel_ends",
  "acknowledged",
];
const SUGGESTED = ["pilot", "to", "mission", "aboard", "fuel"];

/** @type {Step} */
export function takeOff(ledger, entry) {
  const [aircraft, { id, at, date }] = [ledger.aircraft(entry), entry];
  if (aircraft.flight && at - aircraft.flight.began > ledger.declaration.limits.same_event)
    abandon(ledger, aircraft);
  const flight = aircraft.flight ?? begin(ledger, aircraft, entry);
  if (flight.off === null) Object.assign(flight, { off: at, off_event: id, date, heard: at });
  flight.off_by.push(entry.by);
  add(flight, entry, DETAILS);
  if (flight.fuel !== null) flight.fuel_ends ??= flight.off + flight.fuel;
  if ("request" in entry.values || flight.request === null)
    flight.request = requestFlown(ledger, aircraft, entry);
  // A status of today stands, since an aircraft in maintenance makes test flights.
  if (aircraft.status?.date !== date) setStatus(aircraft, entry, "available", "");
}

/** @type {(aircraft: Json, entry: Json, status: string, note: string) => void} */
export function setStatus(aircraft, { id, at, date, by }, status, note) {
  aircraft.status = { status, note, event: id, at, date, by };
}

/**
 * A check-in or a hand-off. An aircraft whose take-off was missed is followed from here.
 * @type {Step}
 */
export function hear(ledger, entry) {
  const [aircraft, { values, at }] = [ledger.aircraft(entry), entry];
  if (!aircraft.flight && justLanded(ledger, aircraft, at)) return;
  const flight = aircraft.flight ?? begin(ledger, aircraft, entry);
  endSilence(ledger, flight, at);
  flight.handed_to = entry.kind === "hand_off" ? (values.to ?? "") : null;
  add(flight, entry, []);
  if ("place" in values) Object.assign(flight, { place: values.place, place_at: at });
  if ("aboard" in values) flight.aboard = values.aboard;
  if ("fuel" in values) flight.fuel_ends = at + values.fuel;
}

/** @type {Step} */
export function land(ledger, entry) {
  const [aircraft, { id, at }] = [ledger.aircraft(entry), entry];
  const { loads, limits } = ledger.declaration;
  if (!repeatsLanding(ledger, aircraft, entry)) {
    if (aircraft.flight && at - aircraft.flight.began > limits.longest_flight)
      abandon(ledger, aircraft);
    const ended = aircraft.flight ?? begin(ledger, aircraft, entry);
    endSilence(ledger, ended, at);
    Object.assign(ended, { landed: at, landed_event: id, place: null, place_at: at });
    Object.assign(aircraft, { flight: null, last: ended });
    countTime(ledger, aircraft, ended);
  }
  const flight = aircraft.last;
  const day = ledger.aircraftDay(aircraft, flight.date);
  for (const key of loads.filter((load) => flight[load] === null)) {
    day[key] += entry.values[key] ?? 0;
    if (key in entry.problems) day.left_out += 1;
  }
  flight.landed_by.push(entry.by);
  add(flight, entry, ["place", ...loads]);
  Object.assign(aircraft.suggestions, pick(flight, [...SUGGESTED, ...loads]));
}

/** @type {Step} */
export function acknowledge(ledger, entry) {
  const { flight } = ledger.aircraft(entry);
  if (flight) flight.acknowledged = { at: entry.at, by: entry.by };
}

/**
 * The finding, if the flight has been silent too long by both the old interval and the new.
 * @type {(clock: Clock, flight: Json, settings: Json, until: number) => Json[]}
 */
export function silence(clock, flight, settings, until) {
  const limit = Math.max(flight.interval, settings.check_in_minutes);
  const minutes = Math.ceil((until - flight.heard) / MINUTE);
  if (flight.handed_to !== null || minutes <= limit) return [];
  const [name, when] = [flight.aircraft, clock.spell(flight.heard)];
  const text = say(clock.declaration, "silence", { name, minutes, when, limit });
  return [finding("H-CHECK-IN", text, flight.date, name, flight.events.at(-1))];
}

/** @type {(ledger: Ledger, flight: Json, at: number) => void} */
function endSilence({ context, state, noted }, flight, at) {
  noted.push(...silence(context.clock, flight, state.settings, at));
  Object.assign(flight, { heard: at, interval: state.settings.check_in_minutes });
}

/** @type {(ledger: Ledger, aircraft: Json, entry: Json) => Json} */
function begin({ declaration, state, flights }, aircraft, { id, at, date }) {
  const unknown = [...UNKNOWN, ...DETAILS, ...declaration.loads, "place", "place_at", "handed_to"];
  aircraft.flight = Object.assign(
    tableOf(unknown, () => null),
    { id, aircraft: aircraft.name, date, began: at, heard: at, incomplete: "", problems: {} },
    { events: [], off_by: [], landed_by: [], interval: state.settings.check_in_minutes },
  );
  flights.push(aircraft.flight);
  return aircraft.flight;
}

/**
 * Of two reports of the same thing, the second only fills the gaps of the first.
 * @type {(flight: Json, entry: Json, keys: string[]) => void}
 */
function add(flight, entry, keys) {
  flight.events.push(entry.id);
  Object.assign(flight.problems, entry.problems);
  flight.heard_by = entry.by;
  for (const key of keys) flight[key] ??= entry.values[key] ?? null;
}

/** @type {(ledger: Ledger, aircraft: Json, at: number) => boolean} */
const justLanded = ({ declaration }, { last }, at) =>
  last !== null && at - last.landed <= declaration.limits.same_event;

/**
 * After a quick turn, a second person's late "Landed" must not end the new flight.
 * @type {(ledger: Ledger, aircraft: Json, entry: Json) => boolean}
 */
function repeatsLanding(ledger, aircraft, { at, by }) {
  if (!justLanded(ledger, aircraft, at)) return false;
  const { flight, last } = aircraft;
  return !flight || (by !== "" && ![...last.landed_by, ...flight.off_by].includes(by));
}

/** @type {(ledger: Ledger, aircraft: Json) => void} */
function abandon(ledger, aircraft) {
  const { flight } = aircraft;
  aircraft.flight = null;
  ledger.aircraftDay(aircraft, flight.date).incomplete += 1;
  ledger.noteIncomplete(flight, aircraft.name, "no_landing", flight.began);
}

/** @type {(ledger: Ledger, aircraft: Json, flight: Json) => void} */
function countTime(ledger, aircraft, flight) {
  const day = ledger.aircraftDay(aircraft, flight.date);
  if (flight.off === null) {
    day.incomplete += 1;
    ledger.noteIncomplete(flight, aircraft.name, "no_take_off", flight.began);
    return;
  }
  flight.seconds = flight.landed - flight.off;
  day.logged += flight.seconds;
  day.flights += 1;
  if (day.meter && flight.off >= day.meter.at) day.meter.seconds += flight.seconds;
  const names = pilotsIn(flight.pilot ?? "");
  if (!names.length) day.no_pilot += 1;
  for (const name of names)
    ledger.pilotDay(ledger.pilot(name), flight.date).flight += flight.seconds;
}
