/** What the device can answer for an address by itself. Mirrors `webapp/views/now.py`. */

import { reading } from "../static/js/device/database.js";
import { holdingsIn } from "../static/js/device/documents.js";
import { UNSENT, withStatus } from "../static/js/device/outbox.js";
import { currentPeriod, keyOf, periodsOf, wallClock } from "../static/js/device/periods.js";
import { heldPage } from "../static/js/device/shelf.js";

/** @import { Holdings } from "../static/js/device/documents.js" */

const NOW = /^\/now\/(\w+)(\.pdf)?$/;
const FORM = /^(\/incidents\/\w+\/\w+\/(\w+))(\/edit|\/print|\.pdf)?$/;

/**
 * @param {URL} url
 * @returns {Promise<Response | undefined>}
 */
export async function heldAnswer({ pathname, searchParams }) {
  const [holdings, signingIn, last] = await reading(["device"], (tx) => {
    const device = tx.objectStore("device");
    return Promise.all([holdingsIn(tx), device.get("signingIn"), device.get("lastIncident")]);
  });
  const { owner } = holdings;
  if (!owner || signingIn || searchParams.has("revision")) return undefined;
  if (pathname === "/" || NOW.test(pathname)) return whereTo(pathname, owner, holdings, last);
  const [, form, kind, page] = pathname.match(FORM) ?? [];
  if (page === ".pdf") return redirect(`${form}/print`);
  return heldPage(page ? `/shell/${kind}${page}` : pathname, owner);
}

/**
 * @param {string} pathname
 * @param {string} owner
 * @param {Holdings} holdings
 * @param {string} [last]
 */
async function whereTo(pathname, owner, { manifest, clockError = 0 }, last) {
  if (!manifest) return undefined;
  const { incidents, last_incident } = manifest;
  const incident = incidents.find(({ id }) => id === (last ?? last_incident)) ?? incidents[0];
  if (!incident) return redirect("/incidents");
  const [, kind, pdf] = pathname.match(NOW) ?? [];
  const kept = await reading(["edits"], (tx) => withStatus(tx, owner, [...UNSENT, "sent"]));
  const edits = kept.map(({ edit }) => edit);
  const now = wallClock(Date.now() + clockError, incident.header["incident.time_zone"]);
  const period = kind && currentPeriod(periodsOf(incident, edits), now);
  if (!period) return redirect(`/incidents/${incident.id}`);
  const page = pdf ? "/print" : incident.editing.includes(kind) ? "/edit" : "";
  return redirect(`/incidents/${incident.id}/${keyOf(period.starts)}/${kind}${page}`);
}

/** @type {(path: string) => Response} */
const redirect = (path) => Response.redirect(new URL(path, location.origin));
