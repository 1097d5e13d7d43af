/**
 * The service worker. It answers from the shelf what pages have put there, and holds nothing of
 * its own, so a new version can take over under an open page without disturbing it.
 */

import { reading } from "../static/js/sync/database.js";
import { forgetIfRevoked, holdingsIn } from "../static/js/sync/documents.js";
import { reportIfUnexpected } from "../static/js/sync/errors.js";
import { stockAssets } from "../static/js/sync/page-cache.js";
import { inTurn, sendAll } from "../static/js/sync/sender.js";
import { navigate, signIn } from "./navigation.js";

const worker = /** @type {ServiceWorkerGlobalScope} */ (/** @type {unknown} */ (self));
const VERSION = new URL(import.meta.url).pathname.split("/")[2];

worker.addEventListener("install", (event) => {
  const stocked = inTurn("airboss-stock", () => stockAssets(VERSION));
  event.waitUntil(watched(stocked.then(() => worker.skipWaiting())));
});

worker.addEventListener("activate", (event) => event.waitUntil(worker.clients.claim()));

worker.addEventListener("fetch", (event) => {
  const { request } = event;
  const { origin, pathname } = new URL(request.url);
  if (origin !== location.origin) return;
  if (request.method === "POST" && request.mode === "navigate" && pathname === "/login") {
    event.respondWith(watched(signIn(request)));
  } else if (request.method === "GET" && pathname.startsWith("/assets/")) {
    event.respondWith(caches.match(request.url).then((held) => held ?? fetch(request)));
  } else if (request.method === "GET" && request.mode === "navigate") {
    event.respondWith(watched(navigate(request)));
  }
});

worker.addEventListener("sync", (event) => {
  /** @type {ExtendableEvent} */ (event).waitUntil(watched(sendInBackground()));
});

/**
 * A promise that is handed to the browser counts as handled, so its failure would go unseen.
 * @type {<T>(work: Promise<T>) => Promise<T>}
 */
function watched(work) {
  work.catch(reportIfUnexpected);
  return work;
}

async function sendInBackground() {
  const { owner } = await reading(["device"], holdingsIn);
  if (!owner) return;
  await inTurn("airboss-sync", () => sendAll(owner)).catch(async (error) => {
    if (!(await forgetIfRevoked(error))) throw error;
  });
  new BroadcastChannel("airboss").postMessage("changed");
}
