/** Uploads a person's edits in order. Pages and the service worker both use it. */

import { asSent } from "./digests.js";
import { away, ifLeftDuring } from "./freezing.js";
import { acknowledge, rewind, take } from "./outbox.js";
import { ask, Declined, jsonOf, Unreachable } from "./server.js";

/** @import { Edit } from "./edits.js" */
/** @import { Receipt } from "./outbox.js" */

export const MISSING_EDITS = 409;
const TOO_LARGE = 413;
const LARGEST_BATCH = 300_000;
const SMALLEST_BATCH = 2000;
const LONGEST_WAIT = 45_000;

let batchCharacters = LARGEST_BATCH;

/**
 * One tab at a time. It only saves work: the server takes an edit once however often it comes, so
 * a tab that has been frozen with the lock in hand is not waited for.
 * @template T
 * @param {string} name
 * @param {() => Promise<T>} work
 * @returns {Promise<T>}
 */
export async function inTurn(name, work) {
  if (!navigator.locks) return work();
  const release = await turnAt(name);
  const working = Promise.resolve().then(work).finally(release);
  ifLeftDuring(working, release);
  return working;
}

/**
 * @param {string} name
 * @returns {Promise<() => void>} What ends the turn.
 */
async function turnAt(name) {
  if (away) await away;
  /** @type {(options: LockOptions) => Promise<() => void>} */
  const granted = (options) =>
    new Promise((grant, fail) => {
      const hold = () => new Promise((release) => grant(() => release(null)));
      navigator.locks.request(name, options, hold).catch(fail);
    });
  const stop = new AbortController();
  const timer = setTimeout(() => stop.abort(), LONGEST_WAIT);
  const waiting = granted({ signal: stop.signal }).finally(() => clearTimeout(timer));
  ifLeftDuring(waiting, () => stop.abort());
  return waiting.catch((error) => {
    if (!stop.signal.aborted) throw error;
    return away ? turnAt(name) : granted({ steal: true });
  });
}

/**
 * @param {string} user
 * @param {Edit[]} edits
 * @returns {Promise<Receipt[]>}
 */
export async function post(user, edits, after = "") {
  const body = { after, edits: await Promise.all(edits.map(asSent)) };
  const answer = await jsonOf((await ask("/sync/edits", { user, body })).body);
  const receipts = answer?.receipts;
  if (!edits.every((edit, index) => receipts?.[index]?.id === edit.id)) throw new Unreachable();
  return receipts;
}

/**
 * @param {string} user
 * @returns {Promise<Receipt[]>} For all that was sent.
 */
export async function sendAll(user) {
  const all = [];
  for (;;) {
    const { batch, after } = await take(user, batchCharacters);
    if (!batch.length) return all;
    const edits = batch.map((kept) => kept.edit);
    try {
      const receipts = await post(user, edits, after);
      await acknowledge(batch, receipts);
      all.push(...receipts);
      batchCharacters = Math.min(batchCharacters * 4, LARGEST_BATCH);
    } catch (error) {
      const status = error instanceof Declined ? error.status : 0;
      // On a thin link a large batch would time out for ever.
      batchCharacters = Math.max(batchCharacters / 4, SMALLEST_BATCH);
      if (status === MISSING_EDITS && after) await rewind(user);
      else if (status === TOO_LARGE && batch.length === 1) {
        const refusal = { code: "too_large", message: /** @type {Error} */ (error).message };
        await acknowledge(batch, [{ id: edits[0].id, refusal }], false);
      } else if (status !== TOO_LARGE) throw error;
    }
  }
}
