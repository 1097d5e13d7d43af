/**
 * Keeps the PDF of each published plan on the shelf. It can be large, so the device counts as ready
 * without it: the plan's own page has every form.
 */

import { heldPage } from "../sync/page-cache.js";
import { ask } from "../sync/server.js";

/** @import { Manifest } from "../sync/documents.js" */

const SECONDS = 600;

/**
 * Under the address of the plan's page, so that it goes from the shelf when that does.
 * @type {(page: string) => string}
 */
const placeOf = (page) => `${page}?pdf`;

/**
 * The version of each plan's PDF that this person should hold, by the address of its page.
 * @param {Manifest | undefined} manifest
 */
export function plansIn(manifest) {
  const plans = (manifest?.incidents ?? []).flatMap(({ id, editions = {}, positions }) =>
    Object.entries(editions).map(([key, { number, version }]) => ({
      page: `/incidents/${id}/${key}/iap`,
      number,
      version: `${version}${positions.length ? "" : " public"}`,
    })),
  );
  return plans.reverse();
}

/** @typedef {ReturnType<typeof plansIn>[number]} Plan */

/**
 * Never an edition that the device knows to be replaced.
 * @param {Plan | undefined} plan
 * @param {string} user
 */
export async function keptPdf(plan, user) {
  const kept = plan && globalThis.caches && (await heldPage(placeOf(plan.page), user));
  return kept && kept.headers.get("X-Held-Version") === plan.version ? kept : undefined;
}

/**
 * @param {Plan} plan
 * @param {string} user
 */
export async function keep(plan, user) {
  if (!globalThis.caches || (await keptPdf(plan, user))) return;
  // Opened first: if the person signs out meanwhile, this is no longer the shelf.
  const shelf = await caches.open("pages");
  const answer = await ask(`${plan.page}.pdf?edition=${plan.number}`, { user, seconds: SECONDS });
  const headers = {
    "Content-Type": "application/pdf",
    "Content-Disposition": answer.headers.get("Content-Disposition") ?? "",
    "X-Held-For": user,
    "X-Held-Version": plan.version,
  };
  await shelf.put(placeOf(plan.page), new Response(answer.body, { headers }));
}
