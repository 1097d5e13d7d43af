/** What the log says at one moment. Mirrors `webapp/ics/helibase/board.py`. */

import { gist } from "../references.js";
import { contextOf, periodAt } from "./context.js";
import { MINUTE } from "./declaration.js";
import { fold } from "./fold.js";
import { pilotsIn } from "./ledger.js";
import { standing } from "./pilots.js";
import { requestsAt } from "./requests.js";
import { sums } from "./sums.js";
import { own, pick, sortedBy, tableOf } from "./tables.js";

/** @import { Context, Plan } from "./context.js" */
/** @import { Declaration, Json, LogEvent } from "./declaration.js" */

/**
 * A flight's timers: all that has to be worked out again each second.
 * @type {(flight: Json, settings: Json, now: number) => Json}
 */
export function following(flight, settings, now) {
  const [handedOff, seen] = [flight.handed_to !== null, flight.acknowledged];
  const due = handedOff ? null : flight.heard + settings.check_in_minutes * MINUTE;
  const ends = Object.entries({ check_in: due, fuel: flight.fuel_ends }).filter(
    ([, at]) => at !== null,
  );
  const passed = ends.filter(([, at]) => now > at);
  const overdue = passed.length > 0;
  return {
    due,
    due_in: due === null ? null : due - now,
    fuel_left: flight.fuel_ends === null ? null : flight.fuel_ends - now,
    handed_off: handedOff,
    soon: !overdue && ends.some(([, at]) => at - now <= settings.soon_minutes * MINUTE),
    overdue,
    overdue_since: overdue ? Math.min(...passed.map(([, at]) => at)) : null,
    causes: passed.map(([cause]) => cause),
    alarm: passed.some(([, at]) => !seen || seen.at < at),
  };
}

/** @type {(flight: Json | null, live: Json | null, planned: Json | null) => string} */
function statusOf(flight, live, planned) {
  if (flight) return "flying";
  if (live?.current) return live.status;
  if (!planned?.current) return "unknown";
  if (!planned.can_fly) return "unavailable";
  // Neither an earlier day's grounding nor the plan's hope says whether it can fly now.
  return ["maintenance", "released"].includes(live?.status) ? "unknown" : "available";
}

/** @type {(log: Json, row: Json, aircraft: Json, period: Json, today: string, now: number) => Json} */
function lineOf(log, row, aircraft, period, today, now) {
  const { flight = null, status = null, details = {}, moved = "" } = aircraft;
  const live = status && {
    ...status,
    age: Math.max(now - status.at, 0),
    current: status.date >= today,
  };
  const last = aircraft.last?.landed >= period.midnight ? aircraft.last : null;
  const planned = row.key
    ? { ...pick(row, ["available", "can_fly", "pilot", "row"]), current: period.current }
    : null;
  const hasMoved = moved >= period.date || moved >= today;
  const [where, whereAt] = flight
    ? [flight.place ?? flight.from, flight.place_at ?? flight.off]
    : [last?.place ?? null, last?.landed ?? null];
  return {
    ...tableOf(["call_sign", "make_model", "category"], (key) => row[key] || (details[key] ?? "")),
    ...tableOf(["type", "contact"], (key) => row[key] ?? ""),
    ...tableOf(["pilot", "mission", "aboard", "fuel_ends"], (key) => flight?.[key] ?? null),
    key: row.key ?? aircraft.key,
    aircraft: row.aircraft ?? aircraft.name,
    helibase: (!hasMoved && row.base) || (details.helibase ?? ""),
    roles: row.roles ?? [],
    status: statusOf(flight, live, planned),
    down: Boolean(live?.current && live.status !== "available"),
    planned,
    live,
    where,
    where_at: whereAt,
    flight,
    last_flight: last,
    suggestions: {
      ...(row.pilot && { pilot: row.pilot }),
      ...aircraft.suggestions,
      ...(last?.place && { from: last.place }),
    },
    following: flight && following(flight, log.settings, now),
  };
}

/**
 * Whether an aircraft that the ICS 220 does not list has a line.
 * @type {(declaration: Declaration, aircraft: Json, today: string, now: number) => boolean}
 */
function isHere({ limits }, { flight, status, seen, added }, today, now) {
  if (flight) return true;
  if (status?.status === "released" && status.at >= seen) return status.date >= today;
  return added || now - seen <= limits.unlisted_aircraft_kept;
}

/**
 * The lines, overdue first and then in the ICS 220's order, the requests and the pilots.
 * @type {(context: Context, log: Json, now: number) => Json}
 */
export function board(context, log, now) {
  const { declaration, clock } = context;
  const [today, period] = [clock.date(now), periodAt(context, now)];
  /** @type {Map<string, Json>} */
  const rows = new Map(period?.aircraft.map((/** @type {Json} */ row) => [row.key, row]));
  const current = period !== null && period.date <= today && today <= clock.date(period.to - 1);
  const day = { date: period?.date ?? today, current, midnight: clock.instant(`${today}T00:00`) };
  const unlisted = Object.keys(log.aircraft).filter(
    (key) => !rows.has(key) && isHere(declaration, log.aircraft[key], today, now),
  );
  const lines = [...rows.keys(), ...unlisted.sort()].map((key) =>
    lineOf(log, rows.get(key) ?? {}, own(log.aircraft, key) ?? {}, day, today, now),
  );
  const requests = requestsAt(context, log, now);
  const whats = new Map(requests.map(({ id, what }) => [id, what]));
  const names = new Map(Object.values(log.pilots).map(({ key, name }) => [key, name]));
  const crews = lines.map((line) =>
    pilotsIn((line.flight ?? line.last_flight ?? (current ? line.planned : null))?.pilot ?? ""),
  );
  for (const name of crews.flat()) if (!names.has(gist(name))) names.set(gist(name), name);
  const keys = [...names.keys()].sort();
  const pilots = tableOf(keys, (key) => standing(context, log, names.get(key), now));
  for (const [index, line] of lines.entries()) {
    const crew = crews[index].map((name) => pilots[gist(name)]);
    const [tightest] = sortedBy(crew, ({ left }) => [left]);
    line.hours_left = tightest ? pick(tightest, ["pilot", "left"]) : null;
    if (line.flight) line.mission ??= whats.get(line.flight.request) ?? null;
  }
  return {
    today,
    period: period && { starts: period.starts, current },
    settings: log.settings,
    helibases: [...new Set(lines.map((line) => line.helibase))].filter(Boolean).sort(),
    lines: sortedBy(lines, (line) => [line.following?.overdue_since ?? now]),
    requests,
    pilots: keys.map((key) => pilots[key]),
  };
}

/**
 * The board and the sums in one call, for those who ask only once.
 * @param {Declaration} declaration
 * @param {LogEvent[]} events
 * @param {Plan[]} plans
 * @param {string} timeZone
 * @param {number} now
 * @param {Json | null} [summary]
 * @returns {Json}
 */
export function helibaseAt(declaration, events, plans, timeZone, now, summary = null) {
  const context = contextOf(declaration, plans, timeZone);
  const log = fold(context, events, summary);
  return { ...board(context, log, now), sums: sums(context, log, context.clock.date(now)) };
}
