/** Keeps this page's device and the server in step, for as long as the page is open. */

import { forgetIfRevoked, refresh } from "../sync/documents.js";
import { APP_ERROR, isStorageFailure, reportIfUnexpected, sendErrors } from "../sync/errors.js";
import { compact, prune } from "../sync/outbox.js";
import { findStranded } from "../sync/restores.js";
import { inTurn, MISSING_EDITS, post, sendAll } from "../sync/sender.js";
import { Declined, Unreachable } from "../sync/server.js";
import {
  announce,
  held,
  loaded,
  me,
  news,
  now,
  reload,
  tellOtherTabs,
  unsentChanges,
} from "./device-state.js";
import { keepStocked, worker } from "./precache.js";

const POLL = 2500;
const POLL_HIDDEN = 30_000;
const PAUSE_IN_TYPING = 300;
const SIGNED_OUT = 401;

export const link = {
  /** @type {"unknown" | "up" | "down" | "signed-out" | "failing"} */
  state: "unknown",
  /** What the server said, when it is failing. */
  problem: "",
  /** @type {string[]} The forms that this page shows. */
  watched: [],
};

let heard = 0;
let hasLookedForStranded = false;
let queue = loaded;
/** @type {Map<boolean, Promise<void>>} */
const queued = new Map();

/**
 * Sends what is waiting, then fetches what is new. Calls that come meanwhile share the next round.
 * @param {boolean} fetching False leaves fetching to the next poll, unless a receipt calls for it.
 */
export function synchronize(fetching = true) {
  if (!queued.has(fetching)) {
    queue = queue.then(() => {
      queued.delete(fetching);
      return round(fetching);
    });
    queued.set(fetching, queue);
  }
  return queued.get(fetching);
}

/** @param {boolean} fetching */
async function round(fetching) {
  let changed = true;
  try {
    await sendFromMemory();
    changed = await inTurn("airboss-sync", () => exchange(fetching));
    // Once a page is enough: whoever was stranded has had to sign in anew.
    if (!hasLookedForStranded || (held.stranded && fetching)) await findStranded(me.id);
    hasLookedForStranded = true;
    link.state = "up";
    sendErrors(me.id).catch(reportIfUnexpected);
  } catch (error) {
    noteFailure(error);
    changed = (await forgetIfRevoked(error)) || unsentChanges().length > 0;
  }
  if (changed) tellOtherTabs();
  // The service worker and other tabs send too, and a message from them can be missed.
  await reload();
  keepStocked(link.state === "up").then(() => announce());
}

/** @param {boolean} fetching */
async function exchange(fetching) {
  // An edit that has been tried can no longer be joined with the next, so the link is tried first.
  let changed = false;
  let isStale = false;
  if (link.state !== "up") {
    await compact(me.id);
    changed = await fetchNews().catch((error) => {
      if (error instanceof Unreachable) throw error;
      reportIfUnexpected(error);
      // A server that cannot give the forms may still take edits.
      isStale = true;
      return false;
    });
  }
  const receipts = await sendAll(me.id);
  const surprising = receipts.some((receipt) => receipt.conflict || receipt.refusal);
  const fetchNow = link.state === "up" ? fetching || surprising : isStale || receipts.length > 0;
  return (fetchNow && (await fetchNews())) || changed || receipts.length > 0;
}

async function fetchNews() {
  const asked = now();
  const changed = await refresh(me.id, link.watched);
  heard = asked;
  // Where the browser allows no such storage, it is known until the page closes.
  try {
    localStorage.heard = heard;
  } catch {}
  return changed;
}

/** When this device last had all that the server had, in milliseconds, or 0. */
export function heardAt() {
  try {
    return Math.max(heard, Number(localStorage.heard) || 0);
  } catch {
    return heard;
  }
}

/** Where the device cannot store edits, the server still can. They are stored again if it heals. */
async function sendFromMemory() {
  const failed = held.fresh.filter(({ step, receipt }) => step === "failed" && !receipt);
  if (!failed.length) return;
  await sendAll(me.id).catch(reportIfUnexpected);
  for (const one of failed) one.taken = true;
  const edits = failed.map(({ edit }) => edit);
  for (const [index, receipt] of (await post(me.id, edits)).entries()) {
    if (!receipt.refusal) failed[index].receipt = receipt;
  }
}

/** @param {unknown} error */
function noteFailure(error) {
  if (error instanceof Unreachable) {
    link.state = "down";
    if (unsentChanges().length) askForBackgroundSync();
  } else if (!(error instanceof Declined)) {
    link.state = "failing";
    link.problem = isStorageFailure(error) ? "This device's storage has failed." : APP_ERROR;
    reportIfUnexpected(error);
    // The error may be in every round, and the server may still be reached.
    sendErrors(me.id).catch(reportIfUnexpected);
  } else if (error.status === MISSING_EDITS) {
    link.state = "up";
    synchronize();
  } else {
    link.state = error.status === SIGNED_OUT ? "signed-out" : "failing";
    link.problem = error.message;
  }
}

/** A help where the browser has it. Nothing depends on it. */
async function askForBackgroundSync() {
  const registration = /** @type {any} */ (await worker());
  await registration?.sync?.register("send").catch(() => {});
}

export function startLink() {
  let pause = 0;
  let poll = 0;
  const keepPolling = async () => {
    clearTimeout(poll);
    await synchronize();
    clearTimeout(poll);
    poll = setTimeout(keepPolling, document.hidden ? POLL_HIDDEN : POLL);
  };
  news.addEventListener("edit", () => {
    clearTimeout(pause);
    pause = setTimeout(() => synchronize(false), PAUSE_IN_TYPING);
  });
  addEventListener("online", keepPolling);
  addEventListener("offline", keepPolling);
  document.addEventListener("visibilitychange", keepPolling);
  keepPolling();
  loaded.then(() => prune(me.id)).catch(reportIfUnexpected);
}
