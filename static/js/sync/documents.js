/** The forms that this device holds. They are one person's at a time: the owner's. */

import { parseAddress } from "../ics/addresses.js";
import { keyOf } from "../ics/periods.js";
import { reading, recall, writing } from "./database.js";
import { fetchEvents, wantedLogs } from "./events.js";
import { mark, rewind, UNSENT, withStatus } from "./outbox.js";
import { clearPages } from "./page-cache.js";
import { keepMadeEdits } from "./restores.js";
import { MISSING_EDITS } from "./sender.js";
import { ask, Declined, jsonOf, severalAtOnce } from "./server.js";

/** @import { Transaction } from "./database.js" */
/** @import { Kept } from "./outbox.js" */
/** @import { Signed, Snapshot } from "./overlay.js" */
/** @import { Period } from "../ics/periods.js" */

/**
 * @typedef {object} Incident
 * @property {string} id
 * @property {Record<string, string>} header
 * @property {string} [layout] How its forms are printed.
 * @property {string[]} positions
 * @property {string[]} editing The kinds of form that this person may edit.
 * @property {boolean} plans Whether this person may start a period.
 * @property {boolean} [publishes] Whether this person may publish a plan.
 * @property {boolean} [runs_helibase] Whether this person is of the helibase's staff.
 * @property {Record<string, {number: number, published: string, version: string}>} [editions] The
 *   newest of each held period's plan, by the period's key.
 * @property {Period[]} periods
 * @property {Record<string, string[]>} [released] The kinds in force and "iap", by period key.
 * @property {Record<string, string>} [removed] The edit that removed a period, by its key.
 * @property {boolean} [closed] It is then listed only while this device watches a part of it.
 * @property {Record<string, string>} shortcuts Where each `/now/…` leads, below the incident.
 */

/**
 * What the server says this device should hold.
 * @typedef {object} Manifest
 * @property {string} version
 * @property {string} app
 * @property {string[]} kinds Of form, in the order of a plan.
 * @property {Incident[]} incidents
 * @property {string[]} [closed] The ids of this person's closed incidents.
 * @property {string} last_incident
 * @property {Record<string, string>} documents The version of each, by its path under `/sync/`.
 * @property {Record<string, string>} pages The version of each, by address.
 */

/**
 * @typedef {object} Holdings
 * @property {string} [owner]
 * @property {Manifest} [manifest]
 * @property {Record<string, string>} versions Of the documents that are here.
 * @property {number} [clockError] How many milliseconds this device's clock is behind the server's.
 */

const HOLDINGS = "holdings";
const POLL_SECONDS = 8;
const CLOCK_TOLERANCE = 30_000;
/** @type {Record<string, number>} What is costly to make, and can lag while a colleague types. */
const SOONEST_AGAIN = { known: 20_000 };

/** @type {Map<string, number>} */
const fetchedAt = new Map();

/** @type {(key: string) => boolean} */
const isDue = (key) =>
  performance.now() - (fetchedAt.get(key) ?? -Infinity) >= (SOONEST_AGAIN[key.split("/")[0]] ?? 0);

/** @type {(tx: Transaction) => Promise<Holdings>} */
export const holdingsIn = async (tx) =>
  (await tx.objectStore("device").get(HOLDINGS)) ?? { versions: {} };

/**
 * Makes someone the owner, or nobody. Another person's forms and pages go. Their edits stay.
 * @param {{id: string, name: string} | null} user
 */
export async function handOver(user) {
  const changed = await writing(["device", "documents"], async (tx) => {
    const device = tx.objectStore("device");
    const { owner, clockError } = await holdingsIn(tx);
    await device.delete("signingIn");
    if (owner === user?.id) return false;
    if (user) await device.put({ ...(await device.get("names")), [user.id]: user.name }, "names");
    await device.put({ owner: user?.id, versions: {}, clockError }, HOLDINGS);
    await Promise.all([device.delete("lastIncident"), tx.objectStore("documents").clear()]);
    return true;
  });
  if (changed) await clearPages();
}

/**
 * @param {unknown} error What a request failed with.
 * @returns {Promise<boolean>} Whether it said that this device must give up its forms and pages.
 */
export async function forgetIfRevoked(error) {
  const revoked = error instanceof Declined && error.revoked;
  if (revoked) await handOver(null).catch(clearPages);
  return revoked;
}

/**
 * Fetches what has changed on the server.
 * @param {string} user
 * @param {string[]} open The forms that this page shows.
 * @returns {Promise<boolean>} Whether there was news.
 */
export async function refresh(user, open) {
  const [held, edits] = await reading(["device", "edits"], (tx) =>
    Promise.all([holdingsIn(tx), withStatus(tx, user, [...UNSENT, "sent", "refused"])]),
  );
  const watched = new Set([...open, ...edits.map((kept) => kept.edit.form)]);
  const { manifest, clockError, marks } = await poll(user, held, watched);
  const wanted = Object.keys(manifest.documents);
  const stale = wanted.filter(
    (key) => manifest.documents[key] !== held.versions[key] && isDue(key),
  );
  await severalAtOnce(stale, async (key) => {
    const document = await fetchDocument(user, key).catch((error) => {
      // Suggestions and advice are a help. If the server fails at them, the forms still flow.
      if (key.startsWith("forms/") || !(error instanceof Declined)) throw error;
    });
    fetchedAt.set(key, performance.now());
    if (!document) return;
    await asOwner(user, async (tx, holdings) => {
      holdings.versions[key] = document.version;
      await tx.objectStore("documents").put(document, key);
      await settle(tx, edits, (kept) => `forms/${kept.edit.form}` === key);
    });
  });
  const logs = wantedLogs(manifest, marks).filter(
    ([key, version]) => !held.versions[key]?.startsWith(`${version} `),
  );
  for (const [key, version] of logs) {
    await asOwner(user, await fetchEvents(user, key, version, held));
  }
  const clockMoved = Math.abs(clockError - (held.clockError ?? 0)) > CLOCK_TOLERANCE;
  const news = stale.length + logs.length > 0 || manifest !== held.manifest || clockMoved;
  if (!news && !edits.some((kept) => kept.status === "sent")) return false;
  await asOwner(user, async (tx, holdings) => {
    Object.assign(holdings, { manifest }, clockMoved && { clockError });
    await settle(tx, edits, () => true);
    await forgetOthers(tx, holdings, manifest);
  });
  return true;
}

/**
 * A form's signed revisions are two thirds of it, and are not sent to a device that has them.
 * @param {string} user
 * @param {string} key
 */
async function fetchDocument(user, key) {
  /** @type {(document?: Snapshot) => Signed[]} */
  const revisionsIn = (document) => [document?.signed ?? [], document?.released ?? []].flat();
  const last = await reading(["documents"], (tx) => tx.objectStore("documents").get(key));
  const have = new Map(revisionsIn(last).map((one) => [one.digest ?? "", one.content]));
  const query = new URLSearchParams([...have.keys()].map((digest) => ["have", digest]));
  const document = await jsonOf((await ask(`/sync/${key}?patient&${query}`, { user })).body);
  for (const revision of revisionsIn(document)) {
    revision.content = revision.content ?? have.get(revision.digest ?? "");
  }
  return document;
}

/**
 * @param {string} user
 * @param {Holdings} held
 * @param {Set<string>} watched
 * @returns {Promise<{manifest: Manifest, clockError: number, marks: string | null}>}
 */
async function poll(user, held, watched) {
  const after = (await recall(`after:${user}`)) ?? "";
  const query = new URLSearchParams({ after, known: held.manifest?.version ?? "" });
  for (const address of watched) query.append("watch", address);
  try {
    const { headers, body } = await ask(`/sync/manifest?${query}`, { user, seconds: POLL_SECONDS });
    const clockError = Date.parse(headers.get("Date") ?? "") - Date.now() || 0;
    await keepMadeEdits(user, headers.get("X-Airboss-Made"));
    const marks = headers.get("X-Airboss-Events");
    return { manifest: (await jsonOf(body)) ?? held.manifest, clockError, marks };
  } catch (error) {
    if (error instanceof Declined && error.status === MISSING_EDITS) await rewind(user);
    throw error;
  }
}

/**
 * An answer can arrive after its person has signed out, and must not be stored then.
 * @param {string} user
 * @param {(tx: Transaction, holdings: Holdings) => Promise<void>} work
 */
const asOwner = (user, work) =>
  writing(["device", "documents", "edits"], async (tx) => {
    const holdings = await holdingsIn(tx);
    if (holdings.owner !== user) return;
    await work(tx, holdings);
    await tx.objectStore("device").put(holdings, HOLDINGS);
  });

/**
 * Only what had a receipt before the server was asked is sure to be in its answer.
 * @param {Transaction} tx
 * @param {Kept[]} before
 * @param {(kept: Kept) => boolean} covered
 */
function settle(tx, before, covered) {
  const sent = before.filter((kept) => kept.status === "sent" && covered(kept));
  return mark(tx, sent, "settled");
}

/**
 * An older form that is no longer listed stays, as another tab may have it open. What goes belongs
 * to an incident that the person has left, or was taken away by a restore.
 * @param {Transaction} tx
 * @param {Holdings} holdings
 * @param {Manifest} manifest
 */
async function forgetOthers(tx, holdings, manifest) {
  for (const key of Object.keys(holdings.versions)) {
    const [what] = key.split("/");
    const { incident: incidentId, period: periodKey } = parseAddress(key.slice(what.length + 1));
    const incident = manifest.incidents.find(({ id }) => id === incidentId);
    const period = incident?.periods.find(({ starts }) => keyOf(starts) === periodKey);
    const lost = what === "forms" && period?.held !== false && !(key in manifest.documents);
    if (incident && !lost) continue;
    delete holdings.versions[key];
    await tx.objectStore("documents").delete(key);
  }
}
