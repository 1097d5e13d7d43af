/** An incident's page: which period is current, and adding one, which works with no signal. */

import * as periods from "../ics/periods.js";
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
  return { list: periods.periodsOf(incident, ownEdits()), time };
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

function show() {
  const { list, time } = known() ?? { list: [], time: "" };
  const cards = new Map(all("[data-starts]").map((card) => [card.dataset.starts, card]));
  for (const period of list) {
    const card = cards.get(period.starts) ?? addCard(period);
    cards.delete(period.starts);
    const when = periods.standing(period, time);
    card.classList.toggle("current", period === periods.currentPeriod(list, time));
    setText(one("[data-when]", card), when);
    one("[data-when]", card).hidden = !when;
  }
  for (const card of cards.values()) if ("unsent" in card.dataset) card.remove();
  if (adder && list.length) setText(one("summary span", adder), "Add the next period");
  if (!adder || !time) return;
  propose(one("form", adder), periods.nextPeriod(list, time));
  one("[type=submit]", adder).removeAttribute("disabled");
}

/**
 * @param {HTMLFormElement} form
 * @returns {string} What is wrong, if anything is.
 */
function addPeriod(form) {
  const period = periodTyped(form);
  if (typeof period === "string") return period;
  const { starts, ends } = period;
  if (known()?.list.some((period) => period.starts === starts))
    return "A period starts then already.";
  submit([{ op: "period", form: `${id}/${periods.keyOf(starts)}`, until: ends }]);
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
await loaded;
news.addEventListener("change", show);
document.addEventListener("htmx:afterSwap", show);
show();
