/** What stands for all the events before a cutoff. Mirrors `webapp/ics/helibase/summary.py`. */

import { byId, CORRECTIONS, rootsOf } from "./corrections.js";
import { fold } from "./fold.js";
import { isKept } from "./requests.js";
import { tableOf } from "./tables.js";

/** @import { Context } from "./context.js" */
/** @import { Json, LogEvent } from "./declaration.js" */

/**
 * The events must include their corrections, however late. Later events do no harm.
 * @type {(context: Context, events: LogEvent[], cutoff: number, earlierSummary?: Json | null) => Json}
 */
export function summarize(context, events, cutoff, earlierSummary = null) {
  if (earlierSummary && cutoff < earlierSummary.cutoff)
    throw new RangeError("A summary cannot be taken back to an earlier cutoff.");
  const { record: _, ...log } = fold(context, events, earlierSummary, cutoff);
  const kept = Object.entries(log.requests).filter(([, one]) =>
    isKept(context.declaration, one, cutoff),
  );
  return {
    ...log,
    cutoff,
    time_zone: context.timeZone,
    requests: Object.fromEntries(kept),
    names: tableOf(Object.keys(log.names), (name) => meanings(context, name, cutoff)),
  };
}

/**
 * Which aircraft a name has stood for before the cutoff.
 * @type {(context: Context, name: string, cutoff: number) => string}
 */
function meanings({ callSigns }, name, cutoff) {
  const [first, ...rest] = callSigns.get(name) ?? [];
  const later = rest.filter(([since]) => since < cutoff).map((one) => one.join(" "));
  return first ? [first[1], ...later].join(",") : "";
}

/**
 * The moment at which an event puts itself, or an amendment the event that it names.
 * @type {(context: Context, event: LogEvent) => number | null}
 */
const momentOf = ({ clock }, event) =>
  clock.instant((CORRECTIONS.includes(event.kind) ? event.new_at : event.at) ?? "");

/**
 * What goes with a summary: each event that is or ever was at or after the cutoff, with its
 * corrections, and the corrections whose event has not arrived.
 * @type {(context: Context, events: LogEvent[], cutoff: number) => LogEvent[]}
 */
export function eventsSince(context, events, cutoff) {
  const known = byId(events);
  const roots = rootsOf(known);
  const recent = [...known].filter(([, one]) => (momentOf(context, one) ?? 0) >= cutoff);
  const wanted = new Set([null, ...recent.map(([id]) => roots.get(id))]);
  return [...known].filter(([id]) => wanted.has(roots.get(id))).map(([, one]) => one);
}

/**
 * Whether a new event calls for a new summary. `since` are the events that go with this one.
 * @type {(context: Context, summary: Json, event: LogEvent, since: LogEvent[]) => boolean}
 */
export function invalidates(context, { cutoff }, event, since) {
  const known = byId([...since, event]);
  const roots = rootsOf(known);
  const root = roots.get(event.id);
  const family = [...known].filter(([id]) => roots.get(id) === root);
  return root === null || family.some(([, one]) => (momentOf(context, one) ?? cutoff) < cutoff);
}
