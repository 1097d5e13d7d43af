/** The state that events are folded into. Mirrors `webapp/ics/helibase/ledger.py`. */

import { gist } from "../references.js";
import { keyOf, nameOf } from "./context.js";
import { say } from "./declaration.js";
import { copy, tableOf } from "./tables.js";

/** @import { Context } from "./context.js" */
/** @import { Declaration, Json } from "./declaration.js" */

/** @typedef {(ledger: Ledger, entry: Json) => void} Step What one kind of event does. */

const TABLES = "aircraft pilots requests rates days settings_from aliases names".split(" ");
export const PILOT_DAY = { flight: 0, duty: 0, rest: null, incomplete: 0 };

/** @type {(declaration: Declaration) => Json} */
export const blankAircraftDay = ({ loads }) => ({
  ...tableOf(["logged", "flights", "incomplete", "left_out", "no_pilot", ...loads], () => 0),
  meter: null,
  helibase: "",
  moved: false,
});

/** @type {(name: string) => Json} */
export const blankPilot = (name) => ({
  key: gist(name),
  name,
  duty: null,
  last_duty: null,
  prior: {},
  days_off: {},
});

/** @type {(rule: string, message: string, date: string, subject: string, event?: string) => Json} */
export const finding = (rule, message, date, subject, event = "") => ({
  rule,
  level: "warning",
  message,
  date,
  subject,
  event,
});

/**
 * Two pilots are written with a slash between them.
 * @type {(text: string) => string[]}
 */
export const pilotsIn = (text) =>
  text
    .split("/")
    .map((name) => name.trim())
    .filter(gist);

export class Ledger {
  #ownDays = new Set();
  /** @type {Json[]} */
  noted = [];

  /**
   * @param {Context} context
   * @param {Json | null} summary
   * @param {Map<unknown, Json>} [copies]
   */
  constructor(context, summary, copies) {
    this.context = context;
    this.declaration = context.declaration;
    const { settings } = this.declaration;
    /** @type {Json} */
    const start = summary ?? { cutoff: null, settings, ...tableOf(TABLES, () => ({})) };
    // The days are nearly all of a summary, so only those that change are copied.
    /** @type {Json} */
    this.state = { ...copy({ ...start, days: {} }, copies), days: { ...start.days } };
    /** @type {Json[]} */
    this.flights = Object.values(this.state.aircraft).flatMap((one) => one.flight ?? []);
    /** @type {Json[]} */
    this.duties = Object.values(this.state.pilots).flatMap((one) => one.duty ?? []);
    /** @type {Json[]} */
    this.requests = Object.values(this.state.requests);
  }

  /** One that goes on from here, and leaves this one as it is. */
  fork() {
    const copies = new Map();
    const forked = new Ledger(this.context, this.state, copies);
    for (const list of /** @type {const} */ (["flights", "duties", "requests", "noted"])) {
      forked[list] = this[list].map((one) => copies.get(one) ?? one);
    }
    return forked;
  }

  /** @type {(entry: Json) => Json} */
  aircraft({ values, at }) {
    const { state } = this;
    state.names[keyOf(values.aircraft)] = 1;
    const name = nameOf(this.context, values.aircraft, at);
    const key = state.aliases[keyOf(name)] ?? keyOf(name);
    state.aircraft[key] ??= {
      key,
      name,
      status: null,
      flight: null,
      last: null,
      details: {},
      suggestions: {},
      assigned: [],
      added: false,
    };
    state.aircraft[key].seen = at;
    return state.aircraft[key];
  }

  /** @type {(name: string) => Json} */
  pilot(name) {
    const key = gist(name);
    this.state.pilots[key] ??= blankPilot(name);
    return this.state.pilots[key];
  }

  /** @type {(aircraft: Json, date: string) => Json} */
  aircraftDay({ key, details }, date) {
    const rows = this.#day(date).aircraft;
    rows[key] ??= blankAircraftDay(this.declaration);
    rows[key].helibase ||= details.helibase ?? "";
    return rows[key];
  }

  /** @type {(pilot: Json, date: string) => Json} */
  pilotDay({ key }, date) {
    const rows = this.#day(date).pilots;
    rows[key] ??= { ...PILOT_DAY };
    return rows[key];
  }

  /** @param {string} date */
  #day(date) {
    const { days } = this.state;
    if (!this.#ownDays.has(date)) days[date] = copy(days[date] ?? { aircraft: {}, pilots: {} });
    this.#ownDays.add(date);
    return days[date];
  }

  /**
   * The span is a flight or a duty.
   * @type {(span: Json, name: string, message: string, at: number) => void}
   */
  noteIncomplete(span, name, message, at) {
    span.incomplete = message;
    const text = say(this.declaration, message, { name, when: this.context.clock.spell(at) });
    this.noted.push(finding("H-INCOMPLETE", text, span.date, name, span.id));
  }
}
