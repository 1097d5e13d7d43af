/** Tells the director and the Medical Unit Leader, on any page, that a vital aircraft is down. */

import { held, me } from "../../page/device-state.js";
import { button, make, one, redraw } from "../../page/dom.js";
import { silenceOf } from "../desk/wording.js";
import { logOf, nowSeconds, ready } from "../log.js";
import { keepShown, livePeriods, vitalAndDown } from "./standing.js";
import { incidentsToTellOf } from "./watch.js";

const SEEN = `seenDown:${me.id}`;
const MOST_REMEMBERED = 50;

const holder = Object.assign(make("div"), { id: "aircraft-down", role: "alert" });
/** @type {string[]} The events that this person has put away, where the browser cannot store them. */
let seenHere = [];

function seen() {
  try {
    return [...seenHere, ...(localStorage.getItem(SEEN)?.split(" ") ?? [])];
  } catch {
    return seenHere;
  }
}

/** @param {string[]} events */
function putAway(events) {
  try {
    localStorage.setItem(SEEN, [...seen(), ...events].slice(-MOST_REMEMBERED).join(" "));
  } catch {
    seenHere = [...seenHere, ...events];
  }
  show();
}

function show() {
  const [now, known] = [nowSeconds(), seen()];
  const isOneOfSeveral = (held.holdings.manifest?.incidents.length ?? 0) > 1;
  const down = incidentsToTellOf().flatMap(({ id, header }) => {
    const log = logOf(id);
    if (!log) return [];
    const where = isOneOfSeveral && `${header["incident.name"]}:`;
    const silence = silenceOf(log.context.clock, now);
    return [...vitalAndDown(log, livePeriods(log.context, now), now)]
      .filter(([event]) => !known.includes(event))
      .map(([event, words]) => ({
        event,
        words: [where, words, silence].filter(Boolean).join(" "),
      }));
  });
  redraw(holder, down, () => {
    const lines = make("div", ...down.map(({ words }) => make("p", words)));
    const done = button("Seen", () => putAway(down.map(({ event }) => event)));
    return [down.length > 0 && make("div.alert.danger", lines, done)];
  });
}

one("#alerts").after(holder);
await ready;
keepShown(show);
