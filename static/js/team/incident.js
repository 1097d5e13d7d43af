/** An incident's page: which period is current, and adding one, which works with no signal. */

import * as periods from "../ics/periods.js";
import { overlap, periodToAdd } from "../ics/shifts.js";
import { incidentWith, loaded, news, now, ownEdits, submit } from "../page/device-state.js";
import { all, copyOfTemplate, one, setText } from "../page/dom.js";
import { periodTyped, propose } from "./period/fields.js";

/** @import { Period } from "../ics/periods.js" */

const id = one("#incident").dataset.id ?? "";
const adder = document.querySelector("#add-period");

function known() {
  const incident = incidentWith(id);
  if (!incident) return undefined;
  const time = periods.wallClock(now(), incident.header["incident.time_zone"]);
  return { incident, list: periods.periodsOf(incident, ownEdits()), time };
}

/** @param {Period} period */
function addCard(period) {
  const card = copyOfTemplate(one("#new-period"));
  card.dataset.starts = period.starts;
  const href = `/incidents/${id}/${periods.keyOf(period.starts)}`;
  Object.assign(one("a", card), { href, textContent: periods.spellPeriod(period) });
  const earlier = all("[data-starts]").find(
    ({ dataset }) => (dataset.starts ?? "") < period.starts,
  );
  one("#periods").insertBefore(card, earlier ?? null);
  document.querySelector("#no-periods")?.remove();
  return card;
}

/**
 * @param {Element} holder
 * @param {Period | string} period
 * @param {Period[]} list
 * @param {(others: string) => string} words
 */
function sayOverlap(holder, period, list, words) {
  const others = list.filter(
    (other) =>
      typeof period !== "string" && other.starts !== period.starts && overlap(other, period),
  );
  const note = one("[data-overlap]", holder);
  setText(note, others.length ? words(others.map(periods.spellPeriod).join(" and ")) : "");
  note.hidden = !others.length;
}

function warnOfOverlap() {
  if (!adder) return;
  sayOverlap(adder, periodTyped(one("form", adder)), known()?.list ?? [], (others) => {
    return `This overlaps ${others}. That is fine for another shift: devices hold both, and open the one whose forms are approved.`;
  });
}

function show() {
  const { incident, list = [], time = "" } = known() ?? {};
  const current = periods.preferred(list, time, incident?.released);
  const cards = new Map(all("[data-starts]").map((card) => [card.dataset.starts, card]));
  for (const period of list) {
    const card = cards.get(period.starts) ?? addCard(period);
    cards.delete(period.starts);
    const when = periods.standing(period, time);
    card.classList.toggle("current", period === current);
    setText(one("[data-when]", card), when);
    one("[data-when]", card).hidden = !when;
    sayOverlap(card, period, when ? list : [], (others) => `Overlaps ${others}.`);
  }
  for (const [starts = "", card] of cards) {
    const form = `${id}/${periods.keyOf(starts)}`;
    const isRemoved = ownEdits().some((edit) => edit.op === "remove_period" && edit.form === form);
    if (isRemoved || "unsent" in card.dataset) card.remove();
  }
  if (adder && list.length) setText(one("summary span", adder), "Add the next period");
  if (!adder || !time) return;
  propose(one("form", adder), periodToAdd(list, time));
  warnOfOverlap();
  one("[type=submit]", adder).removeAttribute("disabled");
}

/**
 * @param {HTMLFormElement} form
 * @returns {string} What is wrong, if anything is.
 */
function addPeriod(form) {
  const period = periodTyped(form);
  if (typeof period === "string") return period;
  const { starts } = period;
  const { incident, list = [] } = known() ?? {};
  if (!incident) return "This incident is no longer open to you.";
  if (list.some((period) => period.starts === starts)) return "A period starts then already.";
  submit([periods.adding(incident, ownEdits(), period)]);
  form.reset();
  adder?.removeAttribute("open");
  one(`[data-starts="${starts}"] a`).focus();
  return "";
}

adder?.addEventListener("submit", (event) => {
  event.preventDefault();
  const problem = addPeriod(one("form", adder));
  Object.assign(one("[role=alert]", adder), { textContent: problem, hidden: !problem });
});
adder?.addEventListener("input", warnOfOverlap);
await loaded;
news.addEventListener("change", show);
document.addEventListener("htmx:afterSwap", show);
show();
