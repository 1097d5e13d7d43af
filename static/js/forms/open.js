/** Opens the form that the page's address names, and keeps the page's heading true. */

import { addressOfPage } from "../ics/addresses.js";
import { hasEditor, isSensitive } from "../ics/declaration.js";
import { spellPeriod } from "../ics/periods.js";
import { begun, held, news } from "../page/device-state.js";
import { all, one, setAttribute, setText, wait } from "../page/dom.js";
import { offerOtherPeriods } from "../page/other-periods.js";
import { link, synchronize } from "../page/sync-loop.js";
import { HeldForm } from "./held-form.js";
import { showUnread } from "./unread.js";

const CATCH_UP = 800;
const CUT_OFF = {
  not_member:
    "You have been removed from this incident, so you cannot change this form, and it is no longer " +
    "kept up to date here. Changes that were not applied stay on this device. Ask an administrator.",
  removed:
    "This operational period has been removed. What you typed is kept, in case it is added again.",
  closed: "This incident is closed. Its forms can be read with signal, and cannot be changed.",
};

export const seed = JSON.parse(document.querySelector("#seed")?.textContent ?? "{}");

/**
 * Waits for as long as the device does not hold the form.
 * @param {boolean} sayWhy
 */
export async function openForm(sayWhy = true) {
  const address = one(".form-heading").dataset.address || addressOfPage(location.pathname);
  link.watched.push(address);
  const [form] = await Promise.all([HeldForm.at(address, seed), begun]);
  const round = synchronize();
  const stored = held.documents.get(`forms/${address}`);
  // The page came from the server, so the link is there, and what is stored may be days old.
  if (stored && seed.snapshot && stored.version !== seed.snapshot.version) {
    await Promise.race([round, wait(CATCH_UP)]);
  }
  showHeading(form);
  while (!form.overlay) {
    if (sayWhy) sayNotHeld();
    await new Promise((resolve) => news.addEventListener("change", resolve, { once: true }));
  }
  one("#not-held").hidden = true;
  onChange(() => showHeading(form));
  onChange(() => showUnread(form));
  onChange(offerOtherPeriods);
  return form;
}

/**
 * Now, and whenever anything that the device holds has changed.
 * @param {() => void} show
 */
export function onChange(show) {
  news.addEventListener("change", show);
  show();
}

function sayNotHeld() {
  const notice = one("#not-held");
  notice.hidden = link.state === "unknown";
  const absent = "There is no such operational period, or you are not on this incident.";
  const away = "This form is not on this device. It opens by itself when there is signal.";
  setText(notice, link.state === "up" ? absent : away);
}

/** @param {HeldForm["cutOff"]} why */
function showCutOff(why) {
  const notice = one("#cut-off");
  const isNews = why && notice.hidden;
  setText(notice, why && CUT_OFF[why]);
  notice.hidden = !why;
  if (isNews) notice.scrollIntoView({ block: "center" });
}

/** @param {HeldForm} form */
function showHeading(form) {
  const { incident, period, overlay, declaration, cutOff } = form;
  showCutOff(cutOff);
  for (const tab of all(".tabs a")) {
    setAttribute(tab, "href", `/incidents/${form.address}${tab.dataset.page}`);
    if (tab.dataset.page === "/edit" && incident)
      tab.hidden = !hasEditor(declaration, form.positions);
  }
  setAttribute(one("#incident-link"), "href", `/incidents/${form.incidentId}`);
  if (incident) setText(one("#incident-link"), incident.header["incident.name"]);
  if (period?.starts)
    setAttribute(one("#period-label"), "href", `/incidents/${form.incidentId}/${form.periodKey}`);
  if (period?.starts) setText(one("#period-label"), spellPeriod(period));
  setText(one("#form-number"), form.number);
  if (overlay) one("#sensitive").hidden = !isSensitive(declaration, overlay.plain);
  one("#state").hidden = !overlay;
  if (!overlay) return;
  const state = overlay.started ? overlay.state : "";
  setAttribute(one("#state"), "data-state", state);
  setText(one("#state"), declaration.states[state] ?? "Not started");
}
