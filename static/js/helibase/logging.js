/** What the radio operator logs about an aircraft, and how it is put right. */

import { nameOf } from "../ics/helibase/context.js";
import { gist } from "../ics/references.js";
import { logEvent } from "./log.js";
import { noteLoggedHere } from "./logged-here.js";
import { incidentId, view } from "./watch.js";

/** @import { Json, LogEvent } from "../ics/helibase/declaration.js" */
/** @import { View } from "./watch.js" */

const OF_AN_AIRCRAFT = "off check_in hand_off landed status acknowledge aircraft".split(" ");

/**
 * The aircraft's entries of yesterday and today, oldest first, with those that were undone.
 * @type {(view: View, key: string) => Json[]}
 */
export function entriesAbout({ context, log }, key) {
  /** @type {Map<string, boolean>} */
  const isIt = new Map();
  return log.record.entries.filter((/** @type {Json} */ { kind, values, at }) => {
    if (!OF_AN_AIRCRAFT.includes(kind) || !values.aircraft || at === null) return false;
    const name = nameOf(context, values.aircraft, at);
    if (!isIt.has(name)) isIt.set(name, (log.aliases[gist(name)] ?? gist(name)) === key);
    return isIt.get(name);
  });
}

/**
 * Moments are whole seconds and clocks differ a little, yet a tap must count after those before it.
 * @type {(view: View, event: LogEvent, earlier: Json[], isShown?: boolean) => string}
 */
function logAfter({ context, declaration, now }, event, earlier, isShown) {
  const near = earlier.filter(({ at }) => at >= now && at < now + declaration.limits.same_event);
  const at = Math.max(now, ...near.map((entry) => entry.at + 1));
  const id = logEvent(incidentId, { ...event, at: context.clock.stamp(at) }, isShown);
  noteLoggedHere(id);
  return id;
}

/** @type {(line: Json, event: LogEvent, isShown?: boolean) => string} */
export function logAbout({ key, aircraft }, event, isShown) {
  const now = view();
  return now ? logAfter(now, { ...event, aircraft }, entriesAbout(now, key), isShown) : "";
}

/** @type {(view: View, kind: string, id: string) => Json[]} */
const correctionsOf = ({ log }, kind, id) =>
  log.record.entries.filter(
    (/** @type {Json} */ one) => one.kind === kind && one.event.event === id,
  );

/** @type {(id: string, values: LogEvent) => void} */
export function amend(id, values) {
  const now = view();
  if (now) logAfter(now, { ...values, kind: "amend", event: id }, correctionsOf(now, "amend", id));
}

/** @param {string} id */
export const undo = (id) => logEvent(incidentId, { kind: "void", event: id });

/** @param {string} id */
export function putBack(id) {
  const now = view();
  for (const one of now ? correctionsOf(now, "void", id) : []) if (!one.voided) undo(one.id);
}
