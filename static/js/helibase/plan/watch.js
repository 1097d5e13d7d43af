/** On every page. It fetches what the page needs of the helibase, once the log has something. */

import { addressOfPage, HELIBASE, parseAddress } from "../../ics/addresses.js";
import { held, loaded, news, ownEdits } from "../../page/device-state.js";
import { afterPaint } from "../../page/dom.js";
import { hasLoggedHere } from "../logged-here.js";

/** Who is told at once when a medevac, extraction or ready-alert aircraft goes down. */
const TOLD = ["AOBD", "MEDL"];

const heading = document.querySelector(".form-heading");
const address = heading?.getAttribute("data-address") || addressOfPage(location.pathname);

/** The form that this page shows. */
export const shown = parseAddress(heading ? address : "");

/** @param {string} incidentId */
const hasEvents = (incidentId) =>
  Boolean(held.documents.get(`events/${incidentId}`)?.last) ||
  ownEdits().some(({ form }) => form === `${incidentId}/${HELIBASE}`);

export const incidentsToTellOf = () =>
  (held.holdings.manifest?.incidents ?? []).filter(
    ({ id, positions }) => positions.some((code) => TOLD.includes(code)) && hasEvents(id),
  );

/** @param {string[]} kinds */
const isOn = (...kinds) => kinds.includes(shown.kind) && hasEvents(shown.incident);

/** @type {Set<[isNeeded: () => boolean, load: () => Promise<unknown>]>} */
const waiting = new Set([
  [() => incidentsToTellOf().length > 0, () => import("./alert.js")],
  [
    () => hasLoggedHere() && !document.getElementById("helibase"),
    () => import("../alarm/elsewhere.js"),
  ],
  [() => isOn("ics220", "ics206"), () => import("./live.js")],
  [() => isOn("ics220") && !!document.getElementById("offers"), () => import("./offers.js")],
]);

function loadWhatIsNeeded() {
  for (const part of [...waiting]) {
    const [isNeeded, load] = part;
    if (!isNeeded()) continue;
    waiting.delete(part);
    // The link broke, so it is tried again at the next change.
    load().catch(() => waiting.add(part));
  }
}

loaded.then(afterPaint).then(() => {
  news.addEventListener("change", loadWhatIsNeeded);
  loadWhatIsNeeded();
});
