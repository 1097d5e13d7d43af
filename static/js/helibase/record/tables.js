/** The record's tables for a day. Mirrors `webapp/ics/helibase/record/tables.py`. */

import { minutesIn, spellHours } from "../../ics/helibase/clock.js";
import { MINUTE, say } from "../../ics/helibase/declaration.js";
import { breaches, standing } from "../../ics/helibase/pilots.js";
import { sums } from "../../ics/helibase/sums.js";
import { pick, tableOf } from "../../ics/helibase/tables.js";
import { gist } from "../../ics/references.js";
import { Entries, joined, timeOn } from "./entries.js";

/** @import { Context } from "../../ics/helibase/context.js" */
/** @import { Json, LogEvent } from "../../ics/helibase/declaration.js" */

/**
 * @typedef {object} Day
 * @property {any} record As `record_json` gives it.
 * @property {Context} context
 * @property {Json} log
 * @property {LogEvent[]} events
 * @property {string} date
 */

const MISTYPED = "?";

/** @type {(day: Day) => Record<string, Json[]>} */
export function tablesOf(day) {
  const { record, context, log, events, date } = day;
  const entries = new Entries(record, context, log, events);
  const tables = { ...tableOf(Object.keys(record.tables), () => []), ...summaryOf(day) };
  for (const entry of log.record.entries) {
    if (entry.date && entry.date !== date) continue;
    const row = entries.row(entry);
    tables[row.table].push(row);
  }
  const signs = new Map(tables.to_date.map((/** @type {Json} */ r) => [r.aircraft, r.call_sign]));
  for (const flight of log.record.flights) {
    if (flight.date !== date) continue;
    tables.flights.push({
      ...flightOf(day, entries, flight),
      call_sign: signs.get(flight.aircraft),
    });
  }
  const pilots = Object.keys(log.days[date]?.pilots ?? {}).sort();
  return { ...tables, requests: requestsOf(day), pilots: pilots.map((key) => pilotOf(day, key)) };
}

/** @type {(faults: unknown[], notes?: unknown[]) => Json} */
function remarked(faults, notes = []) {
  const marks = joined(faults);
  return { remarks: joined([marks, ...notes]), marked: Boolean(marks) };
}

/** @type {(seconds: number | null) => number | null} */
const minutes = (seconds) => (seconds === null ? null : minutesIn(seconds));

/** @type {(day: Day, entries: Entries, flight: Json) => Json} */
function flightOf({ record, context, log }, entries, flight) {
  const lacks = flight.incomplete || (flight.landed === null ? "no_landing" : "");
  /** @type {[Json[], Json[]]} */
  const [noted, own] = [
    log.record.noted,
    flight.events.flatMap((/** @type {string} */ id) => entries.byId.get(id) ?? []),
  ];
  const silences = noted.filter((n) => n.rule === "H-CHECK-IN" && flight.events.includes(n.event));
  let what = entries.whats.get(flight.request);
  // Unless the take-off named the request, nobody has said that this flight was for it.
  if (what && !own.some((entry) => entry.values.request)) what = say(record, "assigned", { what });
  return {
    ...pick(flight, ["aircraft", "pilot", "from", "to", "off", "landed"]),
    ...tableOf(
      ["aboard", ...context.declaration.loads],
      (key) => flight[key] ?? (key in flight.problems ? MISTYPED : null),
    ),
    place: flight.landed === null ? null : flight.place,
    minutes: minutes(flight.seconds),
    mission: flight.mission || what,
    ...remarked(
      [
        lacks && say(record, lacks),
        ...Object.values(flight.problems),
        ...silences.map((one) => one.message),
      ],
      [
        ...own.map((entry) => entry.values.note),
        own.some((entry) => entry.amended_by.length) && say(record, "corrected"),
      ],
    ),
  };
}

/**
 * The day's missions, and the requests that were for it, or made or last answered on it.
 * @type {(day: Day) => Json[]}
 */
function requestsOf({ record, context: { clock, periods, declaration }, log, date }) {
  /** @type {Json[]} */
  const requests = log.record.requests;
  const states = new Map(requests.map((one) => [one.id, one]));
  const missions = periods.flatMap((period) => (period.date === date ? period.missions : []));
  const planned = missions.map((mission) => {
    const state = states.get(mission.id);
    return {
      ...pick(mission, ["what", "from", "to", "needed"]),
      requester: say(record, "plan"),
      aircraft: state?.aircraft || mission.planned_aircraft.join(", "),
      status: state ? record.statuses[state.status] : say(record, "planned"),
      changed: state?.changed,
      ...remarked([], [state?.answer]),
    };
  });
  const asked = requests
    .filter((one) => one.at !== null)
    .filter((one) => [one.date, clock.date(one.at), clock.date(one.changed)].includes(date))
    .map((one) => ({
      ...pick(one, ["at", "what", "from", "to", "aircraft", "changed"]),
      requester: one.requester || one.by,
      needed: one.date === date ? one.needed : say(record, "for_day", one).trim(),
      priority: one.problems.priority ? MISTYPED : declaration.keys.priority.choices[one.priority],
      status: record.statuses[one.status],
      ...remarked(Object.values(one.problems), [one.note, one.answer]),
    }));
  return [...planned, ...asked];
}

/** @type {(day: Day, key: string) => Json} */
function pilotOf({ record, context, log, date }, key) {
  const [{ name }, day, { clock }] = [log.pilots[key], log.days[date].pilots[key], context];
  /** @type {Json[]} */
  const duties = log.record.duties.filter(
    (/** @type {Json} */ duty) => duty.date === date && gist(duty.pilot) === key,
  );
  const open = duties.map(({ on, off }) => {
    if (off === null) return say(record, "no_duty_off", { time: timeOn(clock, on, date) });
    return on === null && say(record, "no_duty_on", { time: timeOn(clock, off, date) });
  });
  const passed = breaches(context.declaration, log, log.pilots[key]).filter((b) => b.date === date);
  const count = duties.filter((duty) => duty.seconds !== null).length;
  // Without the aircraft, a flight that is under way adds nothing.
  const noon = clock.instant(`${date}T12:00`) ?? 0;
  return {
    pilot: name,
    on: duties[0]?.on,
    off: duties.at(-1)?.off,
    duty: count ? minutesIn(day.duty) : null,
    flight: minutesIn(day.flight),
    rest: minutes(day.rest),
    six_days: minutesIn(standing(context, { ...log, aircraft: {} }, name, noon).six_days),
    ...remarked(
      [...open, ...passed.map((one) => one.message)],
      [count > 1 && say(record, "duties", { count })],
    ),
  };
}

/** @type {(day: Day) => Json} */
function summaryOf({ record, context, log, date }) {
  const summed = sums(context, log, date);
  const [base, total] = [say(record, "base"), say(record, "total")];
  const flying = Object.values(log.aircraft).flatMap(({ flight }) =>
    flight?.date === date ? flight.aircraft : [],
  );
  /** @type {(row: Json, isSum: boolean) => Json} */
  function withRemarks(row, isSum) {
    // A helibase's line does not repeat what is said of its aircraft.
    if (isSum && row.aircraft === base) return { ...row, is_sum: isSum, ...remarked([]) };
    const faults = ["incomplete", "left_out"].map(
      (key) => row[key] && say(record, key, { count: row[key] }),
    );
    if (flying.includes(row.aircraft) || (flying.length && row.aircraft === total))
      faults.push(say(record, "flying"));
    const time = spellHours(row.logged_minutes * MINUTE);
    const note = row.metered && !isSum && say(record, "metered", { time });
    return { ...row, is_sum: isSum, ...remarked(faults, [note]) };
  }
  const [day, toDate] = [summed.day, summed.to_date].map((table) => {
    const bases = table.helibases.map((/** @type {Json} */ row) => ({
      ...row,
      aircraft: base,
      helibase: row.helibase || say(record, "no_base"),
    }));
    const sumRows = [...(bases.length > 1 ? bases : []), { ...table.total, aircraft: total }];
    return [
      ...table.aircraft.map((/** @type {Json} */ row) => withRemarks(row, false)),
      ...sumRows.map((row) => withRemarks(row, true)),
    ];
  });
  const today = new Map(day.map((row) => [row.aircraft, row.cost_cents]));
  const costs = toDate
    .filter((row) => summed.to_date.total.cost_cents !== null && row.aircraft !== base)
    .map((row) => ({
      ...row,
      day: today.get(row.aircraft),
      ...remarked([row.unpriced && say(record, "unpriced")]),
    }));
  return { day, to_date: toDate, costs };
}
