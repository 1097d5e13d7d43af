/** Requests, and the ICS 220's missions. Mirrors `webapp/ics/helibase/requests.py`. */

import { minutesOf } from "../values/times.js";
import { isDate } from "./clock.js";
import { periodAt } from "./context.js";
import { DAY } from "./declaration.js";
import { sortedBy, sortedEntries, tableOf } from "./tables.js";

/** @import { Context } from "./context.js" */
/** @import { Declaration, Json } from "./declaration.js" */
/** @import { Ledger, Step } from "./ledger.js" */

const CLOSED = ["done", "declined"];
/** @type {Json} */
const STATUS_AFTER = { assign: "assigned", done: "done", decline: "declined" };
const TEXTS = ["what", "from", "to", "needed", "requester", "helibase", "note", "by", "answer"];

/** @type {(declaration: Declaration, id: string) => Json} */
const blank = (declaration, id) => ({
  ...tableOf([...TEXTS, "aircraft"], () => ""),
  ...tableOf(["at", "changed", "status_event"], () => null),
  id,
  // A mission's id begins with its period's date.
  date: isDate(declaration, id.slice(0, 10)) ? id.slice(0, 10) : "",
  priority: "routine",
  status: "open",
  problems: {},
});

/**
 * Whether it still matters. What does not is left out of a summary.
 * @type {(declaration: Declaration, request: Json, at: number) => boolean}
 */
export function isKept({ limits }, request, at) {
  const age = at - request.changed;
  if (request.at === null) return age <= limits.mission_kept;
  return !CLOSED.includes(request.status) || age <= limits.closed_request_kept;
}

/** @type {(ledger: Ledger, id: string, at: number) => Json} */
function touch(ledger, id, at) {
  const { requests } = ledger.state;
  if (!requests[id] || !isKept(ledger.declaration, requests[id], at)) {
    requests[id] = blank(ledger.declaration, id);
    ledger.requests.push(requests[id]);
  }
  requests[id].changed = at;
  return requests[id];
}

/** @type {Step} */
export function ask(ledger, { id, at, date, by, problems, values }) {
  Object.assign(touch(ledger, id, at), { at, date, by, problems }, values);
}

/** @type {Step} */
export function answer(ledger, entry) {
  const { id, at, kind, values } = entry;
  const request = touch(ledger, values.request, at);
  Object.assign(request, {
    status: STATUS_AFTER[kind],
    status_event: id,
    answer: values.note ?? "",
  });
  if (kind !== "assign") return;
  const aircraft = ledger.aircraft(entry);
  request.aircraft = aircraft.name;
  const others = aircraft.assigned.filter((/** @type {Json} */ one) => one.id !== request.id);
  const date = [request.date, entry.date].sort()[1];
  aircraft.assigned = [...others, { id: request.id, date }];
}

/**
 * The request that a take-off names, or else the only one that its aircraft has today.
 * @type {(ledger: Ledger, aircraft: Json, entry: Json) => string | null}
 */
export function requestFlown({ declaration, state }, aircraft, { at, date, values }) {
  /** @type {Json[]} */
  const waiting = aircraft.assigned.filter((/** @type {Json} */ one) => {
    const request = state.requests[one.id];
    if (one.date < date || !request || !isKept(declaration, request, at)) return false;
    return request.status === "assigned" && request.aircraft === aircraft.name;
  });
  aircraft.assigned = waiting;
  const today = waiting.filter((one) => one.date === date);
  return values.request ?? (today.length === 1 && !values.mission ? today[0].id : null);
}

/**
 * Those still to do come first, by day, priority and time needed.
 * @type {(context: Context, log: Json, now: number) => Json[]}
 */
export function requestsAt(context, log, now) {
  const { declaration, clock } = context;
  const [today, period] = [clock.date(now), periodAt(context, now)];
  const kept = Object.values(log.requests).filter((one) => isKept(declaration, one, now));
  const found = kept
    .filter((one) => one.at !== null)
    .map((one) => ({ ...one, source: "request", planned_aircraft: [] }));
  const states = new Map(kept.map((one) => [one.id, one]));
  const asked = new Map(found.map((one) => [one.id, one]));
  for (const mission of period && clock.date(period.to - 1) >= today ? period.missions : []) {
    // A mission that was made from a request has that request's id as its row's.
    const request = asked.get(mission.id.split("/")[1]);
    if (request) {
      request.planned_aircraft = mission.planned_aircraft;
      continue;
    }
    const status = mission.planned_aircraft.length ? "assigned" : "open";
    const state = states.get(mission.id) ?? { ...blank(declaration, mission.id), status };
    found.push({ ...state, ...mission, source: "ics220" });
  }
  const flights = sortedEntries(log.aircraft).flatMap(([, one]) => one.flight ?? []);
  const flying = new Map(flights.map((flight) => [flight.request, flight.aircraft]));
  for (const request of found) {
    request.later = request.date > today;
    if (flying.has(request.id) && !CLOSED.includes(request.status))
      Object.assign(request, { status: "flying", aircraft: flying.get(request.id) });
  }
  const priorities = Object.keys(declaration.keys.priority.choices);
  return sortedBy(found, (one) => [
    CLOSED.includes(one.status),
    one.later ? one.date : today,
    priorities.indexOf(one.priority),
    one.date,
    minutesOf(one.needed) ?? DAY,
    one.at ?? 0,
    one.id,
  ]);
}
