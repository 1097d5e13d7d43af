/** The service worker's answers to `/` and `/now/…`. Mirrors `webapp/views/sync/now.py`. */

import { HELIBASE } from "./addresses.js";
import { keyOf, periodsOf, preferred } from "./periods.js";

/** @import { Incident } from "../sync/documents.js" */
/** @import { Edit } from "../sync/edits.js" */

export const NOW = /^\/now\/(\w+)(\.pdf)?$/;

/**
 * Where `/` or `/now/…` leads. With no server to make a form's PDF, its print view stands in.
 * @param {string} pathname
 * @param {Incident} incident
 * @param {Edit[]} edits
 * @param {string} now
 */
export function placeFor(pathname, incident, edits, now) {
  const [, kind, pdf] = pathname.match(NOW) ?? [];
  if (kind === HELIBASE && !pdf) return `/incidents/${incident.id}/${HELIBASE}`;
  const shortcut = kind ? incident.shortcuts[kind] : "{period}";
  // The ICS 207 is a page of the ICS 203.
  const source = shortcut?.split("/")[1] ?? kind;
  const period = preferred(periodsOf(incident, edits), now, incident.released, source);
  if (!period) return `/incidents/${incident.id}`;
  const place = shortcut?.replace("{period}", keyOf(period.starts));
  if (!place) return undefined;
  if (pdf && kind === "iap") return `/incidents/${incident.id}/${place}.pdf`;
  const [periodKey, name, page = ""] = place.split("/");
  const print = `${periodKey}/${name}/print?view=${page.replace(/^edit$/, "")}`;
  return `/incidents/${incident.id}/${pdf && name ? print : place}`;
}
