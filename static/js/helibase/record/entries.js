/** Each event as a line of the record. Mirrors `webapp/ics/helibase/record/entries.py`. */

import { byId, rootsOf } from "../../ics/helibase/corrections.js";
import { say } from "../../ics/helibase/declaration.js";
import { own } from "../../ics/helibase/tables.js";

/** @import { Clock } from "../../ics/helibase/clock.js" */
/** @import { Context } from "../../ics/helibase/context.js" */
/** @import { Json, LogEvent } from "../../ics/helibase/declaration.js" */

const OF_EVERY_KIND = ["id", "at", "kind", "by", "received"];

/**
 * Like `0930`, with its own date if that is another.
 * @type {(clock: Clock, at: number | null, date: string) => string}
 */
export function timeOn(clock, at, date) {
  if (at === null) return "";
  return clock.date(at) === date ? clock.spell(at).slice(0, 4) : clock.spell(at);
}

/** @type {(remarks: unknown[], between?: string) => string} */
export const joined = (remarks, between = " ") =>
  [...new Set(remarks.filter(Boolean))].join(between);

/** The log's entries, with what they say of each other. */
export class Entries {
  /** @type {Map<string, string[]>} */
  voids = new Map();

  /**
   * @param {any} record As `record_json` gives it.
   * @param {Context} context
   * @param {Json} log
   * @param {LogEvent[]} events
   */
  constructor(record, { clock, declaration, periods }, log, events) {
    this.record = record;
    this.clock = clock;
    this.declaration = declaration;
    this.asLogged = byId(events);
    this.roots = rootsOf(this.asLogged);
    /** @type {Map<string | null | undefined, Json>} */
    this.byId = new Map(log.record.entries.map((/** @type {Json} */ one) => [one.id, one]));
    const asked = [...periods.flatMap((period) => period.missions), ...log.record.requests];
    /** @type {Map<string, string>} */
    this.whats = new Map(asked.filter((one) => one.what).map((one) => [one.id, one.what]));
    for (const { id, kind, voided, problems, event } of this.byId.values()) {
      if (kind !== "void" || voided || problems.event) continue;
      this.voids.set(event.event, [...(this.voids.get(event.event) ?? []), id]);
    }
  }

  /**
   * A correction stands in the same table as the event that it is about.
   * @param {Json} entry
   */
  row(entry) {
    const { id, at, by, event, date, problems } = entry;
    const root = this.byId.get(this.roots.get(id)) ?? entry;
    const remarks = entry.amended_by.map((/** @type {string} */ one) => this.#change(one, date));
    if (remarks.length) {
      const first = this.asLogged.get(id) ?? event;
      const time = timeOn(this.clock, this.clock.instant(first.at ?? ""), date);
      const details = this.#details(first, date, "");
      remarks.push(`${say(this.record, "first", { time, details })}.`);
    }
    const voids = (this.voids.get(id) ?? []).map((one) => this.#change(one, date));
    const subject = "aircraft" in root.event ? "aircraft" : "pilot";
    return {
      at,
      by,
      table: own(this.record.entries_in, root.kind) ?? "flight_entries",
      kind: this.#label(entry.kind),
      subject: root.event[subject] ?? "",
      details: this.#details(event, date, root === entry ? subject : ""),
      remarks: joined([...voids, ...remarks, ...Object.values(problems)]),
      marked: Boolean(entry.voided || remarks.length || Object.keys(problems).length),
    };
  }

  /** @type {(id: string, date: string) => string} */
  #change(id, date) {
    const change = this.byId.get(id);
    if (!change) return "";
    const by = change.by || say(this.record, "nobody");
    return say(this.record, change.kind, { by, time: timeOn(this.clock, change.at, date) });
  }

  /** @type {(event: LogEvent, date: string, without: string) => string} */
  #details(event, date, without) {
    const { kinds, keys } = this.declaration;
    const known = own(kinds, event.kind ?? "")?.keys ?? [];
    const others = Object.keys(event).filter((key) => ![...known, ...OF_EVERY_KIND].includes(key));
    return [...known, ...others.sort()]
      .filter((key) => key !== without && event[key])
      .map((key) => `${own(keys, key)?.label ?? key}: ${this.#value(key, event[key], date)}`)
      .join("; ");
  }

  /** @type {(key: string, text: string, date: string) => string} */
  #value(key, text, date) {
    const named = key === "event" && this.byId.get(text);
    if (named) {
      const time = timeOn(this.clock, named.at, date);
      return say(this.record, "named", { kind: this.#label(named.kind), time });
    }
    if (key === "new_at") return timeOn(this.clock, this.clock.instant(text), date) || text;
    if (key === "request") return this.whats.get(text) ?? text;
    return own(own(this.declaration.keys, key)?.choices ?? {}, text) ?? text;
  }

  /** @param {string} kind */
  #label(kind) {
    return own(this.declaration.kinds, kind)?.label ?? kind;
  }
}
