/** Opening a page: from the server if it answers in time, and otherwise from the device. */

import { remember } from "../static/js/sync/database.js";
import { reportIfUnexpected } from "../static/js/sync/errors.js";
import { OFFLINE_PAGE } from "../static/js/sync/page-cache.js";
import { isOurs } from "../static/js/sync/server.js";
import { heldAnswer } from "./routes.js";

const PATIENCE = 1200;
/** After a timeout the next steps of the same journey do not each wait again. */
const ASSUME_DOWN = 5000;
/** Storage that another tab blocks must not keep the server's page from opening. */
const STORAGE_ANSWERS_WITHIN = 5000;

let timedOutAt = -Infinity;

/**
 * @param {Request} request
 * @returns {Promise<Response>}
 */
export async function navigate(request) {
  const url = new URL(request.url);
  const stuck = new Promise((giveUp) => setTimeout(giveUp, STORAGE_ANSWERS_WITHIN));
  /** @type {Response | undefined} */
  const held = await Promise.race([heldAnswer(url).catch(reportIfUnexpected), stuck]);
  // Making a PDF takes a while, and a file cannot be fetched twice.
  if (!held || url.pathname.endsWith(".pdf")) {
    return (await asAsked(request)) ?? held ?? offlinePage();
  }
  if (performance.now() - timedOutAt < ASSUME_DOWN) return held;
  return (await inTime(url)) ?? held;
}

/** @param {Request} request */
async function asAsked(request) {
  const response = await fetch(request).catch(() => undefined);
  return response && (response.type === "opaqueredirect" || isOurs(response))
    ? response
    : undefined;
}

/**
 * Follows redirects itself, as only their end tells a portal's from those of Airboss. It reads the
 * whole page, as a link can die halfway through.
 * @param {URL} url
 */
async function inTime(url) {
  const stop = new AbortController();
  const timer = setTimeout(() => {
    timedOutAt = performance.now();
    stop.abort();
  }, PATIENCE);
  try {
    const response = await fetch(url, { signal: stop.signal });
    if (!isOurs(response) || response.status >= 500) return undefined;
    if (response.redirected) return Response.redirect(response.url);
    return new Response(await response.blob(), response);
  } catch {
    return undefined;
  } finally {
    clearTimeout(timer);
  }
}

/**
 * Until a page says who has signed in, the last person's pages are shown to nobody.
 * @param {Request} request
 */
export async function signIn(request) {
  const response = await asAsked(request);
  if (response?.type === "opaqueredirect")
    await remember("signingIn", true).catch(reportIfUnexpected);
  return response ?? offlinePage();
}

const offlinePage = async () => (await caches.match(OFFLINE_PAGE)) ?? Response.error();
