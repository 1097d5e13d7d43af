/** The reading view comes whole from the server. This adds what depends on the device or the hour. */

import { wallClock } from "../ics/periods.js";
import { now } from "../page/device-state.js";
import { all, one, setText } from "../page/dom.js";
import { SUPERSEDED, UPDATED } from "../sync/overlay.js";
import { bindAcknowledging } from "./acknowledging.js";
import { onChange, openForm } from "./open.js";
import { showRefused } from "./refused.js";
import { matcher, namesOfPosts, searchable, sortedBy, sortKey, tally } from "./searching.js";
import { mayDistribute } from "./signing/distributing.js";
import { takeAction } from "./signing/signing.js";
import { actionsFor, showSteps } from "./signing/steps.js";
import { askForSuggestion, maySuggest, showSuggestions } from "./suggesting.js";

/** @type {WeakMap<Element, string>} */
const texts = new WeakMap();
let sortedAs = "";
/** @type {((position: string) => string) | undefined} */
let namesOf;

/** The box stands outside the live part, so a newer copy of the list keeps the search. */
function sift() {
  const sieve = document.querySelector(".sieve");
  const holder = document.querySelector("[data-sifted]");
  sieve?.toggleAttribute("hidden", !holder);
  if (!sieve || !holder) return;
  const items = all(":scope > .item", holder);
  const sort = /** @type {HTMLSelectElement} */ (one("select", sieve)).value;
  if (sortedAs !== sort || !texts.has(items[0])) {
    holder.append(
      ...sortedBy(items, (item) => sortKey(sort, item.getAttribute(`data-by-${sort}`) ?? "")),
    );
    sortedAs = sort;
  }
  const matches = matcher(/** @type {HTMLInputElement} */ (one("input", sieve)).value);
  namesOf ??= namesOfPosts(JSON.parse(sieve.getAttribute("data-posts") ?? ""));
  for (const item of items) {
    if (!texts.has(item)) {
      const shown = all("h3, dd", item).map((part) => part.textContent);
      texts.set(item, searchable([...shown, namesOf(item.dataset.byPosition ?? "")].join(" ")));
    }
    item.hidden = !matches(texts.get(item) ?? "");
  }
  setText(
    one("[data-tally]", sieve),
    tally(items.filter((item) => !item.hidden).length, items.length),
  );
}

document.querySelector(".sieve")?.addEventListener("input", sift);
document.addEventListener("htmx:afterSwap", sift);
sift();

const form = await openForm(false);
bindAcknowledging(form);
one("#suggest").addEventListener("click", () => askForSuggestion(form));

/** With no signal, this page can be older than the device's own edits and its copy of the form. */
function whatIsNewer() {
  const { released, draft, isAsSigned, latest, stage, state } = form.now;
  const shown = Number(
    document.querySelector("#live [data-revision]")?.getAttribute("data-revision"),
  );
  if (!released || document.querySelector("#live [data-superseded]")) return "";
  if (stage === SUPERSEDED)
    return "This form has been superseded. Ask for the one that replaces it.";
  if (released.number === null || released.number > (shown || 0))
    return "A newer revision is approved, and this page does not show it yet. The Print tab has it.";
  const isUpdated = draft ? !(isAsSigned && latest.approved) : state === UPDATED;
  if (!isUpdated || document.querySelector("#live [data-update]")) return "";
  const update = isAsSigned ? "awaits approval" : "is being written, and awaits approval";
  return `An update ${update}. This is revision ${shown}, the last that was approved.`;
}

function showWhatIsNewer() {
  const words = whatIsNewer();
  setText(one("#newer-here"), words);
  one("#newer-here").hidden = !words;
}

document.addEventListener("htmx:afterSwap", showWhatIsNewer);
onChange(showWhatIsNewer);
onChange(() => {
  const { incident, period } = form;
  if (incident && period?.ends) {
    one("#period-over").hidden =
      wallClock(now(), incident.header["incident.time_zone"]) < period.ends;
  }
  showRefused([form]);
  showSuggestions(form);
  one("#suggest").hidden = !maySuggest(form);
  one(".bar").hidden = !actionsFor(form).mine.length && !maySuggest(form) && !mayDistribute(form);
  showSteps(one("#next-step"), form, (action) => {
    // What an editor signs or sends back is the draft, and only the editor shows that.
    const isAboutDraft = form.now.draft && (action.signs || action.needs_note);
    if (isAboutDraft) location.assign(`/incidents/${form.address}/edit`);
    else takeAction(form, action, 0);
  });
});
