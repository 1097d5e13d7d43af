/** An incident's helibase log as this device knows it, and the one way to add an event to it. */

import { HELIBASE } from "../ics/addresses.js";
import { contextOf } from "../ics/helibase/context.js";
import { refolding } from "../ics/helibase/fold.js";
import { held, loaded, me, now, ownEdits, submit, unsentChanges } from "../page/device-state.js";
import { heardAt } from "../page/sync-loop.js";

/** @import { Context } from "../ics/helibase/context.js" */
/** @import { Declaration, Json, LogEvent } from "../ics/helibase/declaration.js" */

/**
 * @typedef {object} HeldLog
 * @property {Declaration} declaration
 * @property {Context} context
 * @property {Json} log With this device's unsent events. Its `record` has yesterday and today.
 * @property {LogEvent[]} events Those of the record.
 * @property {Set<string>} unsent The ids of the events that the server lacks.
 * @property {boolean} writes Whether this person writes the log.
 * @property {boolean} seesMoney
 */

/** @type {Declaration} */
let declaration;

async function loadDeclaration() {
  declaration = await (await fetch(new URL("../../helibase.json", import.meta.url))).json();
}

export const ready = Promise.all([loadDeclaration(), loaded]);

export const nowSeconds = () => Math.floor(now() / 1000);

/** When this device last had all that the server had, or null if it never has. */
export const lastHeard = () => Math.floor(heardAt() / 1000) || null;

/** @type {Map<string, {from: unknown[], made: any}>} */
const remembered = new Map();

/**
 * @template T
 * @param {string} key
 * @param {unknown[]} from It is made again when one of these is no longer the same.
 * @param {() => T} make
 * @returns {T}
 */
function madeOnce(key, from, make) {
  const last = remembered.get(key);
  if (last?.from.every((one, index) => one === from[index])) return last.made;
  const made = make();
  remembered.set(key, { from, made });
  return made;
}

/** @param {string} incidentId */
function contextFor(incidentId) {
  const setting = held.documents.get(`helibase/${incidentId}`);
  return madeOnce(`context/${incidentId}`, [setting], () =>
    contextOf(declaration, setting.plans, setting.time_zone),
  );
}

/**
 * The same object until something changes. Null until the device has fetched the log once.
 * @param {string} incidentId
 * @returns {HeldLog | null}
 */
export function logOf(incidentId) {
  const [setting, summary, fetched] = ["helibase", "summary", "events"].map((what) =>
    held.documents.get(`${what}/${incidentId}`),
  );
  if (!declaration || !setting || !summary || !fetched) return null;
  const address = `${incidentId}/${HELIBASE}`;
  const own = ownEdits().filter(({ form }) => form === address);
  const unsent = unsentChanges().flatMap(({ form, id }) => (form === address ? id : []));
  const from = [setting, summary, fetched, own.map(({ id }) => id).join()];
  const context = contextFor(incidentId);
  const fold = madeOnce(`fold/${incidentId}`, [context, summary], () =>
    refolding(context, summary),
  );
  const { events, log } = madeOnce(`log/${incidentId}`, from, () => {
    const mine = own.map(({ id, values }) => ({ ...values, id, by: me.name }));
    const events = [...fetched.events, ...mine];
    return { events, log: fold(events) };
  });
  return madeOnce(`held/${incidentId}`, [log, unsent.join()], () => ({
    declaration,
    context,
    log,
    events,
    unsent: new Set(unsent),
    writes: setting.writes,
    seesMoney: setting.sees_money,
  }));
}

/**
 * @param {string} incidentId
 * @param {LogEvent} event It happened now, unless it has an `at`.
 * @param {boolean} isShown The page shows it already, so the rest can follow after the next paint.
 * @returns {string} Its id.
 */
export function logEvent(incidentId, event, isShown = false) {
  const values = { ...event, at: event.at || contextFor(incidentId).clock.stamp(nowSeconds()) };
  const place = held.fresh.length;
  submit([{ op: "event", form: `${incidentId}/${HELIBASE}`, values }], isShown);
  return held.fresh[place].edit.id;
}
