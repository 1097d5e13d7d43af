/** Voids, amendments and the events' order. Mirrors `webapp/ics/helibase/corrections.py`. */

import { lacking, problemWith, readEvent } from "./events.js";
import { own, pick, sortedBy, sortedEntries } from "./tables.js";

/** @import { Clock } from "./clock.js" */
/** @import { Declaration, Json, LogEvent } from "./declaration.js" */

export const CORRECTIONS = ["amend", "void"];

/**
 * Of two copies the fuller counts, which is the one that the server has stamped.
 * @param {LogEvent[]} events
 */
export function byId(events) {
  /** @type {Map<string, LogEvent>} */
  const found = new Map();
  for (const event of events) {
    const other = found.get(event.id ?? "");
    found.set(event.id ?? "", other ? sortedBy([other, event], fullness)[1] : event);
  }
  return found;
}

/** @param {LogEvent} event */
function fullness(event) {
  const lines = sortedEntries(event).map(([key, text]) => `${key}=${text}`);
  return [lines.length, lines.join("\n")];
}

/**
 * For each id, the event that it is about in the end: itself, or the one that it corrects.
 * @param {Map<string, LogEvent>} events
 */
export function rootsOf(events) {
  /** @type {Map<string, string | null>} */
  const roots = new Map();
  for (let id of events.keys()) {
    const chain = [];
    for (let event = events.get(id); event && !roots.has(id); event = events.get(id)) {
      if (!CORRECTIONS.includes(event.kind)) {
        roots.set(id, id);
        break;
      }
      roots.set(id, null);
      chain.push(id);
      id = event.event ?? "";
    }
    for (const link of chain) roots.set(link, roots.get(id) ?? null);
  }
  return roots;
}

/**
 * A void counts unless it is voided itself, so each waits for the voids that name it.
 * @type {(declaration: Declaration, events: Map<string, LogEvent>) => Set<string>}
 */
function voidedIn(declaration, events) {
  const [voids, waiting, voided] = [new Map(), new Map(), new Set()];
  for (const [id, event] of events) {
    if (event.kind !== "void" || lacking(declaration, event)) continue;
    voids.set(id, event.event);
    waiting.set(event.event, (waiting.get(event.event) ?? 0) + 1);
  }
  const ready = [...voids.keys()].filter((id) => !waiting.has(id));
  for (const id of ready) {
    const target = voids.get(id);
    if (!voided.has(id)) voided.add(target);
    waiting.set(target, waiting.get(target) - 1);
    if (voids.has(target) && !waiting.get(target)) ready.push(target);
  }
  return voided;
}

/**
 * Every event once and in order, as amended, with what its values mean. An entry that is in `read`
 * from an earlier call is the same object again.
 * @type {(clock: Clock, events: LogEvent[], read?: Map<string, Json>) => Json[]}
 */
export function entriesOf(clock, events, read = new Map()) {
  const { declaration } = clock;
  const known = byId(events);
  const [roots, voided, amendments] = [rootsOf(known), voidedIn(declaration, known), new Map()];
  for (const [id, event] of known) {
    if (event.kind !== "amend" || voided.has(id) || lacking(declaration, event)) continue;
    if (!amendments.has(roots.get(id))) amendments.set(roots.get(id), []);
    amendments.get(roots.get(id)).push(event);
  }
  const kinds = Object.keys(declaration.kinds);
  const entries = [...known].map(([id, event]) => {
    /** @type {LogEvent[]} */
    const changes = amendments.get(id) ?? [];
    // An event never changes, except that the server stamps it.
    const isPlain = !changes.length && !voided.has(id) && event.received;
    const key = isPlain ? id : JSON.stringify([event, changes, voided.has(id)]);
    const entry = read.get(key) ?? entryOf(clock, id, event, changes, voided.has(id));
    read.set(key, entry);
    return entry;
  });
  // The length of the id puts `e9` before `e10`.
  return entries.sort(
    (one, other) =>
      (one.at ?? 0) - (other.at ?? 0) ||
      kinds.indexOf(one.kind) - kinds.indexOf(other.kind) ||
      one.id.length - other.id.length ||
      (one.id < other.id ? -1 : 1),
  );
}

/** @type {(clock: Clock, id: string, first: LogEvent, amendments: LogEvent[], voided: boolean) => Json} */
function entryOf(clock, id, first, amendments, voided) {
  const { declaration } = clock;
  const kind = first.kind ?? "";
  const { keys = [], needs = [] } = own(declaration.kinds, kind) ?? {};
  const ordered = sortedBy(amendments, (one) => [clock.instant(one.at), one.id.length, one.id]);
  let event = first;
  for (const amendment of ordered) {
    event = { ...event, ...pick(amendment, keys) };
    if (clock.instant(amendment.new_at ?? "") !== null) event.at = amendment.new_at;
  }
  const [at, lack] = [clock.instant(event.at ?? ""), lacking(declaration, event)];
  let read = { values: {}, problems: {} };
  if (lack) read.problems = { event: lack };
  else if (CORRECTIONS.includes(kind)) {
    const problem = problemWith(declaration, "new_at", event.new_at ?? "");
    if (problem) read.problems = { new_at: problem };
  } else read = readEvent(declaration, event);
  let date = "";
  if (at !== null) date = clock.zone ? clock.date(at) : event.at.slice(0, 10);
  const isWhole = !lack && needs.every((/** @type {string} */ key) => key in read.values);
  return {
    id,
    kind,
    at,
    date,
    by: event.by ?? "",
    event,
    values: read.values,
    problems: read.problems,
    amended_by: ordered.map((one) => one.id),
    voided,
    counts: isWhole && !voided,
  };
}
