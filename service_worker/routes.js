/** What the device can answer for an address by itself. */

import { keptPdf, plansIn } from "../static/js/iap/keeping.js";
import { NOW, placeFor } from "../static/js/ics/now.js";
import { wallClock } from "../static/js/ics/periods.js";
import { reading } from "../static/js/sync/database.js";
import { holdingsIn } from "../static/js/sync/documents.js";
import { incidentsOf } from "../static/js/sync/incidents.js";
import { UNSENT, withStatus } from "../static/js/sync/outbox.js";
import { heldPage } from "../static/js/sync/page-cache.js";

/** @import { Holdings } from "../static/js/sync/documents.js" */

const INCIDENT = /^\/incidents\/([0-9a-f]{12})$/;
const PERIOD = /^\/incidents\/\w+\/\d{8}T\d{4}$/;
const FORM = /^(\/incidents\/\w+\/\w+\/(\w+)[\w-]*)(\/\w+|\.pdf)?$/;

/**
 * @param {URL} url
 * @returns {Promise<Response | undefined>}
 */
export async function heldAnswer({ pathname, search, searchParams }) {
  const [holdings, signingIn, last] = await reading(["device"], (tx) => {
    const device = tx.objectStore("device");
    return Promise.all([holdingsIn(tx), device.get("signingIn"), device.get("lastIncident")]);
  });
  const { owner } = holdings;
  if (!owner || signingIn || searchParams.has("revision")) return undefined;
  if (pathname === "/" || NOW.test(pathname)) return whereTo(pathname, owner, holdings, last);
  if (holdings.manifest?.closed?.includes(pathname.split("/")[2])) return undefined;
  const [, form, kind, page] = pathname.match(FORM) ?? [];
  if (page === ".pdf" && kind === "iap") {
    const plan = plansIn(holdings.manifest).find((one) => one.page === form);
    return (!searchParams.toString() && (await keptPdf(plan, owner))) || redirect(form);
  }
  if (page === ".pdf") return redirect(`${form}/print${search}`);
  const incidentId = pathname.match(INCIDENT)?.[1];
  // The server has no page yet for an incident that was started here.
  if (incidentId && !holdings.manifest?.incidents.some(({ id }) => id === incidentId))
    return whereTo("/", owner, holdings, incidentId);
  const shell = PERIOD.test(pathname) ? "/shell/period" : page && `/shell/${kind}${page}`;
  return (await heldPage(pathname, owner)) ?? (shell ? heldPage(shell, owner) : undefined);
}

/**
 * @param {string} pathname
 * @param {string} owner
 * @param {Holdings} holdings
 * @param {string} [last]
 */
async function whereTo(pathname, owner, { manifest, clockError = 0 }, last) {
  if (!manifest) return undefined;
  const kept = await reading(["edits"], (tx) => withStatus(tx, owner, [...UNSENT, "sent"]));
  const edits = kept.map(({ edit }) => edit);
  const incidents = incidentsOf(manifest, edits).filter(({ closed }) => !closed);
  const wanted = last ?? manifest.last_incident;
  const incident = incidents.find(({ id }) => id === wanted) ?? incidents[0];
  if (!incident) return redirect("/incidents");
  const now = wallClock(Date.now() + clockError, incident.header["incident.time_zone"]);
  const place = placeFor(pathname, incident, edits, now);
  return place ? redirect(place) : undefined;
}

/** @type {(path: string) => Response} */
const redirect = (path) => Response.redirect(new URL(path, location.origin));
