/**
 * Each person's edits on this device, in the order in which they were made.
 *
 * waiting: it has never left the device, so it may still be joined with the next keystroke.
 * taken: it may have reached the server, so it never changes again.
 * sent: a receipt named it. It lies over its form until a snapshot has it too.
 * settled: kept for a while, in case the server is restored from an older backup.
 * refused: shown, until its author applies it again or dismisses it.
 */

import { reading, writing } from "./database.js";
import { continues, joined, runsOf } from "./edits.js";

/** @import { Difference } from "../ics/comparison.js" */
/** @import { Transaction } from "./database.js" */
/** @import { Edit } from "./edits.js" */

/** @typedef {"waiting" | "taken" | "sent" | "settled" | "refused" | "dismissed"} Status */
/** @typedef {{code: string, message: string, differences?: Difference[], removal?: string}} Refusal */
/** @typedef {{id: string, refusal?: Refusal, conflict?: boolean}} Receipt */
/** @typedef {{key: number, author: string, status: Status, edit: Edit, refusal?: Refusal}} Kept */

/** @type {Status[]} */
export const UNSENT = ["waiting", "taken"];
const SETTLED_KEPT = 50_000;

/**
 * @param {Transaction} tx
 * @param {string} author
 * @param {Status[]} statuses
 * @returns {Promise<Kept[]>}
 */
export async function withStatus(tx, author, statuses) {
  const index = tx.objectStore("edits").index("status");
  const found = await Promise.all(statuses.map((status) => index.getAll([author, status])));
  return found.flat().sort((one, other) => one.key - other.key);
}

/** @type {(tx: Transaction, kept: Kept[], status: Status) => Promise<unknown>} */
export const mark = (tx, kept, status) =>
  Promise.all(kept.map((one) => tx.objectStore("edits").put({ ...one, status })));

/**
 * Reads nothing first, so that the browser has all it needs even if the page dies the next moment.
 * @param {{edit: Edit, status: Status}[]} entries
 */
export const append = (entries) =>
  writing(["edits"], (tx) => {
    const store = tx.objectStore("edits");
    const added = entries.map((entry) => store.add({ ...entry, author: entry.edit.author }));
    tx.commit?.();
    return Promise.all(added);
  });

/**
 * Joins the keystrokes in each field into one edit.
 * @param {Transaction} tx
 * @param {string} author
 */
async function compacted(tx, author) {
  /** @type {Kept[]} */
  const unsent = [];
  const store = tx.objectStore("edits");
  const writes = [];
  for (const kept of await withStatus(tx, author, UNSENT)) {
    const last = unsent.at(-1);
    const fresh = last?.status === "waiting" && kept.status === "waiting";
    if (fresh && continues(last.edit, kept.edit)) {
      last.edit = joined(last.edit, kept.edit);
      writes.push(store.put(last), store.delete(kept.key));
    } else unsent.push(kept);
  }
  await Promise.all(writes);
  return unsent;
}

/** @param {string} author */
export const compact = (author) => writing(["edits"], (tx) => compacted(tx, author));

/**
 * The next edits to send, and the id of the last one that the server has answered.
 * @param {string} author
 * @param {number} characters The batch's size, though it always holds one edit.
 * @returns {Promise<{batch: Kept[], after: string}>}
 */
export const take = (author, characters = Infinity) =>
  writing(["edits", "device"], async (tx) => {
    let size = 0;
    const batch = (await compacted(tx, author)).filter((kept, index) => {
      size += JSON.stringify(kept.edit).length;
      return index === 0 || size <= characters;
    });
    const fresh = batch.filter((kept) => kept.status === "waiting");
    await mark(tx, fresh, "taken");
    return { batch, after: (await tx.objectStore("device").get(`after:${author}`)) ?? "" };
  });

/**
 * @param {Kept[]} batch
 * @param {Receipt[]} receipts One for each edit, in order.
 * @param {boolean} logged Whether the server has these edits in its log.
 */
export const acknowledge = (batch, receipts, logged = true) =>
  writing(["edits", "device"], async (tx) => {
    const writes = batch.map((kept, index) => {
      const { refusal } = receipts[index];
      return mark(tx, [{ ...kept, refusal }], refusal ? "refused" : "sent");
    });
    const { author, edit } = batch[batch.length - 1];
    if (logged) writes.push(tx.objectStore("device").put(edit.id, `after:${author}`));
    await Promise.all(writes);
  });

/**
 * Queues again all that the server once had. It knows the ids of whatever it still has.
 * @param {string} author
 */
export const rewind = (author) =>
  writing(["edits", "device"], async (tx) => {
    await mark(tx, await withStatus(tx, author, ["sent", "settled"]), "taken");
    await tx.objectStore("device").delete(`after:${author}`);
  });

/** @param {Kept[]} refused */
export const dismiss = (refused) => writing(["edits"], (tx) => mark(tx, refused, "dismissed"));

/**
 * Forgets the oldest edits that the server has. By count, because the clock may be wrong.
 * @param {string} author
 */
export const prune = (author) =>
  writing(["edits"], async (tx) => {
    const index = tx.objectStore("edits").index("status");
    const surplus = (await index.count([author, "settled"])) - SETTLED_KEPT;
    const keys = surplus > 0 ? await index.getAllKeys([author, "settled"], surplus) : [];
    await Promise.all(keys.map((key) => tx.objectStore("edits").delete(key)));
  });

/**
 * How many changes each person who has used this device has waiting on it.
 * @returns {Promise<{id: string, name: string, count: number}[]>}
 */
export const waitingByPerson = () =>
  reading(["edits", "device"], async (tx) => {
    const names = (await tx.objectStore("device").get("names")) ?? {};
    const people = Object.keys(names).map(async (id) => {
      const edits = (await withStatus(tx, id, UNSENT)).map((kept) => kept.edit);
      return { id, name: names[id], count: runsOf(edits).length };
    });
    return (await Promise.all(people)).filter(({ count }) => count);
  });
