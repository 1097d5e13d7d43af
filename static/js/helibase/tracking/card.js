/** The aircraft's last positions in the ICS 220's reading view. */

import { now } from "../../page/device-state.js";
import { all, make, one, redraw } from "../../page/dom.js";
import { followFlights } from "./positions.js";
import { ageOf, flightOf } from "./wording.js";

/** @import { Positions } from "./positions.js" */

/** @param {Positions["aircraft"][number]} aircraft */
function entry({ label, fix }) {
  if (!fix) return make("div.entry", make("strong", label), make("span.hint", "No position"));
  const { stale, words } = ageOf(fix, now());
  return make(
    "div.entry",
    make("div", make("strong", label), make("p", fix.place), make("p.hint", flightOf(fix))),
    make(stale ? "span.badge.stale" : "span.badge", words),
  );
}

/**
 * @param {HTMLElement} list
 * @param {Positions["aircraft"]} aircraft
 */
function fill(list, aircraft) {
  const ages = aircraft.map(({ fix }) => fix && ageOf(fix, now()));
  redraw(list, [aircraft, ages], () => aircraft.map(entry));
}

let draw = () => {};
// A newer revision replaces the card along with the rest of the form.
document.addEventListener("htmx:afterSwap", () => draw());

const period = (one(".form-heading").dataset.address ?? "").replace(/\/[^/]*$/, "");
followFlights(period, ({ aircraft, others }, isCutOff) => {
  draw = () => {
    const any = others.length > 0 || aircraft.some(({ fix }) => fix);
    for (const card of all("#flight-following")) {
      card.hidden = !any && !card.querySelector("header a");
      one("[data-none]", card).hidden = any;
      one("[data-cut-off]", card).hidden = !(any && isCutOff);
      one("details", card).hidden = !others.length;
      fill(one("[data-aircraft]", card), any ? aircraft : []);
      fill(one("[data-others]", card), others);
    }
  };
  draw();
});
