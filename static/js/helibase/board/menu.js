/** What else can be done with an aircraft: its status, a hand-off, and putting events right. */

import { button, make, redraw } from "../../page/dom.js";
import { entriesAbout, putBack, undo } from "../logging.js";
import { calledBy } from "../watch.js";
import { whatHappened } from "./details.js";

/** @import { Json, LogEvent } from "../../ics/helibase/declaration.js" */
/** @import { View } from "../watch.js" */
/** @import { Panel } from "./page.js" */

const AT_FIRST = 5;

/** @type {(view: View, entry: Json) => string} */
function detailsOf({ declaration: { kinds, keys, rates } }, { kind, event, problems }) {
  return kinds[kind].keys
    .filter((key) => event[key] && !["aircraft", "status", "request", ...rates].includes(key))
    .map((key) => `${keys[key].label}: ${event[key]}${problems[key] ? " (not counted)" : ""}`)
    .join(" · ");
}

/**
 * @param {View} first
 * @param {Json} firstLine
 * @param {{log: (event: LogEvent) => void, correct: (id: string) => void, close: () => void}} acts
 * @returns {Panel}
 */
export function makeMenu(first, firstLine, { log, correct, close }) {
  const statuses = Object.entries(first.declaration.keys.status.choices).map(([status, label]) =>
    button(label, () => log({ kind: "status", status })),
  );
  const handOff = button("Hand off", () => log({ kind: "hand_off" }));
  const about = [firstLine.make_model, firstLine.type, firstLine.helibase].filter(Boolean);
  const recent = make("div.recent");
  const element = make(
    "div.panel",
    make(
      "header",
      make("h2", calledBy(firstLine), make("small.hint", ` ${about.join(" · ")}`)),
      button("Close", close),
    ),
    make("div.buttons", ...statuses, handOff),
    recent,
  );
  let most = AT_FIRST;
  /** @type {unknown[]} */
  let shown = [];

  /** @type {Panel["show"]} */
  function show(view, line) {
    if (shown[0] === view.board && shown[1] === view.unsent) return true;
    shown = [view.board, view.unsent];
    handOff.hidden = !line.flight;
    const entries = entriesAbout(view, line.key).reverse();
    const rows = entries.slice(0, most).map((entry) => ({
      id: entry.id,
      voided: entry.voided,
      what: `${view.time(entry.at)} ${whatHappened(view, entry)}`,
      details: detailsOf(view, entry),
      by: view.unsent.has(entry.id) ? `${entry.by}, not sent yet` : entry.by,
    }));
    const showAll = () => {
      [most, shown] = [Infinity, []];
      show(view, line);
    };
    redraw(recent, [rows, entries.length], () => [
      ...rows.map(({ id, voided, what, details, by }) =>
        make(
          "div.entry",
          make("p", make(voided ? "del" : "b", what), ` ${details} `, make("span.hint", `(${by})`)),
          !voided && button("Correct", () => correct(id)),
          voided ? button("Put back", () => putBack(id)) : button("Undo", () => undo(id)),
        ),
      ),
      entries.length > most && button("Show earlier events", showAll),
      !rows.length && make("p.hint", "Nothing is logged for it today or yesterday."),
    ]);
    return true;
  }
  return { element, show, save() {} };
}
