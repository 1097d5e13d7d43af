/**
 * Errors that nobody expected: the last few are kept on the device, and told to the server's log.
 * Pages and the service worker both use it.
 *
 * Only an error's type and its places in the code are kept. Its message can quote what was typed,
 * and a page's address can hold a token.
 */

import { recall, StorageFailed, writing } from "./database.js";
import { away } from "./freezing.js";
import { ask, Declined, Unreachable } from "./server.js";

/**
 * @typedef {object} Report
 * @property {string} type As `TypeError`.
 * @property {string[]} places As `static/js/page/dom.js:12:9`, the innermost first.
 * @property {string} app The version that those places are in.
 * @property {boolean} worker It happened in the service worker.
 * @property {number} at When it last happened, by the device's clock.
 * @property {number} count
 * @property {number} sent How many of those times the server has been told of.
 */

export const APP_ERROR = "Airboss has met an error of its own. See This device, in the menu.";
const MOST_REPORTS = 10;
const MOST_PLACES = 5;
const STORE_REPEATS_AFTER = 10_000;
const SEND_AGAIN_AFTER = 60_000;
const OWN_VERSION = new URL(import.meta.url).pathname.split("/")[2];
const PLACE = /\/assets\/\w+\/([\w/-]{1,100}\.js:\d{1,7}:\d{1,7})\)?$/gm;
/** A `fetch` or an `import` that fails gives a TypeError, as a bug does. Only its words differ. */
const NO_NETWORK = /^(?:Failed to fetch|Load failed|network ?error|Importing a|error loading dyn)/i;
const CUT_SHORT = ["AbortError", "TimeoutError", "NetworkError"];
const NO_STORAGE = ["QuotaExceededError", "SecurityError", "UnknownError"];

/** @type {Report[]} Those that are not in storage yet. */
let unstored = [];
/** @type {Set<string>} */
const met = new Set();
let storing = 0;
let sendAt = 0;
/** @type {unknown} */
let latest;

/** @type {(error: unknown) => boolean} */
export const isStorageFailure = (error) =>
  error instanceof StorageFailed ||
  (error instanceof DOMException && NO_STORAGE.includes(error.name));

/** @type {(error: unknown) => boolean} */
export const isLinkFailure = (error) =>
  error instanceof Unreachable ||
  (error instanceof TypeError && NO_NETWORK.test(error.message)) ||
  (error instanceof DOMException && CUT_SHORT.includes(error.name));

/**
 * For a `catch` that can do without the link, the server or the storage, but must not hide a bug.
 * @param {unknown} error
 * @returns {undefined}
 */
export function reportIfUnexpected(error) {
  const isExpected = isLinkFailure(error) || isStorageFailure(error) || error instanceof Declined;
  // Leaving a page breaks off whatever it was doing.
  if (!isExpected && !away) report(error);
}

/**
 * @param {unknown} error
 * @param {string} thrownAt For an error with no stack, such as a script that does not parse.
 */
function report(error, thrownAt = "") {
  // One error can come here both from a `catch` and from the browser.
  if (error instanceof Error && error === latest) return;
  latest = error;
  console.error("Unexpected error:", error instanceof Error ? `${error}\n${error.stack}` : error);
  const { name = "Unknown", stack = "", message = "" } = error instanceof Error ? error : {};
  // Chromium's stack begins with the message.
  const lines = `${stack.replace(`${name}: ${message}`, "")}\n${thrownAt}`;
  const places = new Set(Array.from(lines.matchAll(PLACE), (found) => found[1]));
  const seen = {
    type: name.slice(0, 40),
    places: [...places].slice(0, MOST_PLACES),
    app: OWN_VERSION,
    worker: !("document" in globalThis),
  };
  const fresh = { ...seen, at: Date.now(), count: 1, sent: 0 };
  unstored = merged([...unstored, fresh]);
  // An error in a loop must not keep the storage from edits.
  if (!met.has(keyOf(fresh))) store();
  else if (!storing) storing = setTimeout(storeRepeats, STORE_REPEATS_AFTER);
  met.add(keyOf(fresh));
}

/** @type {(report: Report) => string} */
const keyOf = ({ type, places, app, worker }) => [type, app, worker, ...places].join();

/**
 * The last few, oldest first. One that repeats is counted, and so pushes no other out.
 * @param {Report[]} reports
 */
function merged(reports) {
  /** @type {Map<string, Report>} */
  const byKey = new Map();
  for (const one of reports) {
    const { count = 0, sent = 0 } = byKey.get(keyOf(one)) ?? {};
    byKey.delete(keyOf(one));
    byKey.set(keyOf(one), { ...one, count: count + one.count, sent: sent + one.sent });
  }
  return [...byKey.values()].slice(-MOST_REPORTS);
}

function storeRepeats() {
  storing = 0;
  store();
}

/**
 * Where storage fails they stay in memory, and are still shown and sent.
 * @param {(report: Report) => Report} changed
 */
async function store(changed = (report) => report) {
  const taken = unstored;
  unstored = [];
  try {
    await writing(["device"], async (tx) => {
      const device = tx.objectStore("device");
      const stored = (await device.get("errors")) ?? [];
      await device.put(merged([...stored, ...taken]).map(changed), "errors");
    });
  } catch {
    unstored = merged([...taken, ...unstored]).map(changed);
  }
}

export const lastErrors = async () =>
  merged([...((await recall("errors").catch(() => null)) ?? []), ...unstored]);

/**
 * At most once a minute, however often it is called.
 * @param {string} user
 */
export async function sendErrors(user) {
  if (performance.now() < sendAt) return;
  sendAt = performance.now() + SEND_AGAIN_AFTER;
  const errors = (await lastErrors()).filter(({ count, sent }) => count > sent);
  if (!errors.length) return;
  await ask("/device/errors", { user, body: { errors } });
  const told = new Map(errors.map((one) => [keyOf(one), one.count]));
  await store((one) => ({ ...one, sent: told.get(keyOf(one)) ?? one.sent }));
}

addEventListener("error", ({ error, filename, lineno, colno }) => {
  // With none, it is a notice from the browser, or comes from an extension.
  if (error) report(error, `${filename}:${lineno}:${colno}`);
});
// Chromium also raises this for an installation or a background sync that a dead link broke off.
addEventListener("unhandledrejection", ({ reason }) => reportIfUnexpected(reason));
