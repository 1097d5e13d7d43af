/** Fetches the app's pages and files ahead of need, and knows when the device has them all. */

import { recall, remember } from "../sync/database.js";
import { reportIfUnexpected } from "../sync/errors.js";
import { isStocked, stock } from "../sync/page-cache.js";
import { inTurn } from "../sync/sender.js";
import { Unreachable } from "../sync/server.js";
import { held, me } from "./device-state.js";

const WORKER = "/service-worker.js";

/** @type {Promise<ServiceWorkerRegistration | undefined> | undefined} */
let registering;
let stocking = false;
let stockedVersion = "";

/** Undefined where the address is not secure, or the first try to install it has failed. */
export function worker() {
  registering ??= navigator.serviceWorker
    ?.register(WORKER, { type: "module", updateViaCache: "all" })
    .then(activated)
    .catch(() => {
      registering = undefined;
      return undefined;
    });
  return registering;
}

/**
 * `navigator.serviceWorker.ready` would wait for ever on a worker whose installation broke off.
 * @param {ServiceWorkerRegistration} registration
 */
async function activated(registration) {
  const first = registration.active ?? registration.waiting ?? registration.installing;
  // Activating cannot fail, and Safari does not always tell a new page that it is over.
  while (first?.state !== "activating" && first?.state !== "activated") {
    if (!first || first.state === "redundant") throw new Error("It was not installed.");
    await new Promise((resolve) => first.addEventListener("statechange", resolve, { once: true }));
  }
  return registration;
}

/** Whether the device holds all that it needs to work with no signal. */
export function isReady() {
  const { manifest, versions } = held.holdings;
  if (manifest?.version !== stockedVersion) return false;
  return Object.keys(manifest.documents).every(
    (key) => key in versions || key.startsWith("advice/"),
  );
}

/**
 * Whatever goes wrong is tried again at the next call.
 * @param {boolean} online
 */
export async function keepStocked(online) {
  const { manifest } = held.holdings;
  if (!manifest || stocking || stockedVersion === manifest.version) return;
  stocking = true;
  try {
    const registration = await worker();
    if (!registration) return;
    if (online) await inTurn("airboss-stock", () => stock(manifest, me.id));
    if (online) await renew(registration, manifest.app);
    if (await isStocked(manifest, me.id)) stockedVersion = manifest.version;
  } catch (error) {
    // If the link or the storage has failed, the status says which.
    reportIfUnexpected(error);
  } finally {
    stocking = false;
  }
}

/**
 * @param {ServiceWorkerRegistration} registration
 * @param {string} app
 */
async function renew(registration, app) {
  if ((await recall("workerFor")) === app) return;
  await fetch(WORKER, { cache: "reload" });
  await registration.update().catch(() => Promise.reject(new Unreachable()));
  await remember("workerFor", app);
}
