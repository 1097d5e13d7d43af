/** An aircraft's hour meter, and its rates. */

import { readEvent } from "../../ics/helibase/events.js";
import { dailyRows } from "../../ics/helibase/sums.js";
import { latestUpTo, own } from "../../ics/helibase/tables.js";
import { gist } from "../../ics/references.js";
import { make } from "../../page/dom.js";
import { ask, chooser, field, inputIn, mistypedIn } from "../desk/asking.js";
import { logAndSay, view } from "../desk/screen.js";
import { spellDate } from "../desk/wording.js";

/** @import { Json } from "../../ics/helibase/declaration.js" */

const FIGURES = { inputMode: "decimal" };
const NO_AIRCRAFT = "Choose an aircraft.";

/** Those on the board, and those that have left. */
function aircraftChooser() {
  const { context, log, board } = view();
  const labels = new Map([["", "Choose…"]]);
  for (const { aircraft, call_sign } of [...board.lines, ...dailyRows(context, log)]) {
    const label = [...new Set([call_sign, aircraft])].filter(Boolean).join(", ");
    if (!labels.has(aircraft)) labels.set(aircraft, label);
  }
  return chooser("Aircraft", "aircraft", [...labels]);
}

/** @param {string} date */
export function askMeter(date) {
  const parts = [
    aircraftChooser(),
    make(
      "div.line",
      field("Meter at the start", "start", FIGURES),
      field("Meter at the end", "end", FIGURES),
    ),
    field("Or the hours flown", "hours", { ...FIGURES, placeholder: "Like 4.3" }),
    make(
      "p.hint",
      "This replaces the aircraft's logged time so far that day. A later reading replaces this one. The pilot's hours stay as logged.",
    ),
  ];
  ask(`Hour meter, ${spellDate(date)}`, parts, "Save", (answers) => {
    if (!answers.aircraft) return NO_AIRCRAFT;
    const event = { kind: "meter", date, ...answers };
    const [problem] = Object.values(readEvent(view().declaration, event).problems);
    return problem || logAndSay("Meter reading saved.", event);
  });
}

/**
 * As they stand on that date, in dollars.
 * @type {(aircraft: string, date: string) => Record<string, string>}
 */
function ratesOf(aircraft, date) {
  const { log, declaration } = view();
  const inDollars = declaration.rates.map((key) => {
    /** @type {Json} */
    const byDate = own(log.rates, gist(aircraft))?.[key] ?? {};
    const since = latestUpTo(byDate, date) ?? Object.keys(byDate).sort()[0];
    const cents = byDate[key === "extras" ? date : since];
    return [key, cents === undefined ? "" : (cents / 100).toFixed(2)];
  });
  return Object.fromEntries(inDollars);
}

/** @param {string} date */
export function askRates(date) {
  const { keys, rates } = view().declaration;
  const parts = [
    aircraftChooser(),
    make("div.line", ...rates.map((key) => field(`${keys[key].label} ($)`, key, FIGURES))),
    make(
      "p.hint",
      "Rates hold from this day on, and an aircraft's first rates also hold for earlier days. Extras are for this day only.",
    ),
  ];
  /** @type {Record<string, string>} */
  let shown = {};
  /** @param {HTMLElement} form What was typed stays when another aircraft is chosen. */
  const fill = (form) => {
    const known = ratesOf(inputIn(form, "aircraft").value, date);
    for (const key of rates) {
      if (inputIn(form, key).value === (shown[key] ?? "")) inputIn(form, key).value = known[key];
    }
    shown = known;
  };
  /** @param {Record<string, string>} answers */
  const save = ({ aircraft, ...typed }) => {
    if (!aircraft) return NO_AIRCRAFT;
    const changed = rates.filter((key) => typed[key] !== shown[key]);
    if (!changed.length) return;
    const values = Object.fromEntries(changed.map((key) => [key, typed[key] || "0"]));
    return (
      mistypedIn(values) ||
      logAndSay("Rates saved.", { kind: "aircraft", aircraft, date, ...values })
    );
  };
  ask(`Rates, ${spellDate(date)}`, parts, "Save", save, { name: "aircraft", fill });
}
