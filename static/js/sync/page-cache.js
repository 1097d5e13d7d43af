/**
 * The pages and files that open with no signal. Only what was asked for ahead of need, and came
 * whole from Airboss, is ever put here, so a portal's or a proxy's page cannot take a form's place.
 */

import { ask, jsonOf, severalAtOnce, Unreachable } from "./server.js";

/** @import { Manifest } from "./documents.js" */

export const OFFLINE_PAGE = "/offline";
const PAGES = "pages";
const ASSETS = "assets-";

export const clearPages = async () => globalThis.caches?.delete(PAGES);

/**
 * @param {string} url
 * @param {string} user
 */
export async function heldPage(url, user) {
  const page = await caches.match(url, { cacheName: PAGES });
  return page?.headers.get("X-Held-For") === user ? page : undefined;
}

/**
 * @param {string} url
 * @param {string} app The version of Airboss that the answer must come from.
 * @param {{user?: string, version?: string}} held
 */
async function fetchToKeep(url, app, { user = "", version = "" } = {}) {
  const answer = await ask(url, { user, seconds: 120 });
  if (answer.headers.get("X-Airboss") !== app) throw new Unreachable();
  const headers = new Headers({ "X-Held-For": user, "X-Held-Version": version });
  for (const name of ["Content-Type", "Content-Security-Policy", "X-Airboss"]) {
    headers.set(name, answer.headers.get(name) ?? "");
  }
  return new Response(answer.body, { headers });
}

/**
 * Carries on where an earlier try broke off. The offline page goes in last, and marks it complete.
 * @param {string} app
 */
export async function stockAssets(app) {
  const cache = await caches.open(ASSETS + app);
  if (await cache.match(OFFLINE_PAGE)) return;
  const index = await fetchToKeep(`/assets/${app}/index.json`, app);
  /** @type {{texts: Record<string, [type: string, text: string]>, others: string[]}} */
  const { texts, others } = await jsonOf(await index.blob());
  const stored = Object.entries(texts).map(([name, [type, text]]) => {
    const headers = { "Content-Type": `${type}; charset=utf-8` };
    return cache.put(`/assets/${app}/${name}`, new Response(text, { headers }));
  });
  await Promise.all(stored);
  await severalAtOnce(others, async (name) => {
    const url = `/assets/${app}/${name}`;
    if (!(await cache.match(url))) await cache.put(url, await fetchToKeep(url, app));
  });
  await cache.put(OFFLINE_PAGE, await fetchToKeep(OFFLINE_PAGE, app));
}

/**
 * @param {Manifest} manifest
 * @param {string} user
 * @returns {Promise<string[]>} The pages that are missing or out of date.
 */
async function pagesToFetch({ app, pages }, user) {
  const stale = Object.keys(pages).map(async (url) => {
    const headers = (await heldPage(url, user))?.headers;
    const current =
      headers?.get("X-Airboss") === app && headers.get("X-Held-Version") === pages[url];
    return current ? [] : [url];
  });
  return (await Promise.all(stale)).flat();
}

/** @type {(manifest: Manifest, user: string) => Promise<boolean>} */
export const isStocked = async (manifest, user) =>
  Boolean(await caches.match(OFFLINE_PAGE, { cacheName: ASSETS + manifest.app })) &&
  (await pagesToFetch(manifest, user)).length === 0;

/**
 * Files first: a new version's page is useless without them.
 * @param {Manifest} manifest
 * @param {string} user
 */
export async function stock(manifest, user) {
  await stockAssets(manifest.app);
  const cache = await caches.open(PAGES);
  await severalAtOnce(await pagesToFetch(manifest, user), async (url) => {
    const version = manifest.pages[url];
    await cache.put(url, await fetchToKeep(url, manifest.app, { user, version }));
  });
  for (const { url } of await cache.keys()) {
    if (!(new URL(url).pathname in manifest.pages)) await cache.delete(url);
  }
  // The version before stays for the tabs that are still open on it.
  const others = (await caches.keys()).filter((name) => name.startsWith(ASSETS));
  for (const name of others.filter((name) => name !== ASSETS + manifest.app).slice(0, -1)) {
    await caches.delete(name);
  }
}
