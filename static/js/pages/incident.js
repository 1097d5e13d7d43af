/** An incident's page: which period is current, and adding one, which works with no signal. */

import * as periods from "../device/periods.js";
import { minutesOf } from "../ics/values/times.js";
import { all, copyOfTemplate, one, setText } from "../page/dom.js";
import { held, loaded, news, now, ownEdits, submit } from "../page/held.js";

/** @import { Period } from "../device/periods.js" */

const id = one("#incident").dataset.id;
const adder = document.querySelector("#add-period");

function known() {
  const incident = held.holdings.manifest?.incidents.find((one) => one.id === id);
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
  if (adder && time) offerNext(one("form", adder), periods.nextPeriod(list, time));
}

/** @type {(form: HTMLFormElement, next: Period) => void} */
function offerNext(form, next) {
  // A default value leaves alone whatever has been typed.
  for (const [end, moment] of Object.entries({ from: next.starts, to: next.ends })) {
    const [date, time] = moment.split("T");
    if (form[`${end}_date`].defaultValue !== date) form[`${end}_date`].defaultValue = date;
    form[`${end}_time`].defaultValue = time.replace(":", "");
  }
  one("[type=submit]", form).removeAttribute("disabled");
}

/**
 * @param {HTMLFormElement} form
 * @returns {string} What is wrong, if anything is.
 */
function addPeriod(form) {
  const [starts, ends] = ["from", "to"].map((end) => {
    const day = /^[12]\d{3}-/.test(form[`${end}_date`].value) && form[`${end}_date`].value;
    const minutes = minutesOf(form[`${end}_time`].value);
    return (
      day &&
      minutes !== null &&
      periods.toMoment(periods.toNumber(`${day}T00:00`) + minutes * 60_000)
    );
  });
  if (!starts || !ends)
    return "Enter both dates, and both times on the 24-hour clock, such as 0600.";
  if (ends <= starts) return "The period must end after it starts.";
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
