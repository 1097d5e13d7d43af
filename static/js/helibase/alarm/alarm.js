/** The overdue alarm. It needs no server, and runs on each of the helibase's screens. */

import { NUMBER } from "../../ics/data/entries.js";
import { button, fact, link, make, one, redraw, setText } from "../../page/dom.js";
import { contactOf, numbersToCall } from "../contacts.js";
import { logAbout } from "../logging.js";
import { calledBy, isWall } from "../watch.js";
import { armSound, canSound, keepAwake, ring, staysAwake } from "./signals.js";

/** @import { Json } from "../../ics/helibase/declaration.js" */
/** @import { View } from "../watch.js" */

/** What nobody has acknowledged stays at the top of the screen. The rest scrolls with the page. */
const sounding = one(".pinned").appendChild(make("div.overdue.sounding"));
sounding.id = "alarm";
sounding.setAttribute("role", "alert");
const acknowledged = one("#helibase-notices").appendChild(make("div.overdue"));
acknowledged.id = "acknowledged";
const readiness = make("p");
readiness.id = "alarm-readiness";
const test = button("Test alarm", async () => {
  await armSound();
  ring();
});

const title = document.title;
let isOnWatch = false;
let rungAt = 0;

/** @param {View | null} view */
export function showAlarm(view) {
  if (!view) return;
  // A reader cannot acknowledge it, and with no signal would only see check-ins that they missed.
  const lines = view.writes || !view.cutOff ? view.lines : [];
  const overdue = lines.filter((line) => line.following?.overdue);
  const fresh = overdue.filter((line) => line.following.alarm);
  const known = overdue.filter((line) => !line.following.alarm);
  list(sounding, view, fresh);
  list(acknowledged, view, known);
  const wanted = overdue.length ? `OVERDUE ${overdue.map(calledBy).join(", ")} · ${title}` : title;
  if (document.title !== wanted) document.title = wanted;
  if (!isOnWatch && (view.writes || isWall)) goOnWatch(view.writes);
  showReadiness(view.writes);
  if (view.writes && fresh.length && rungAt !== view.now) {
    rungAt = view.now;
    ring();
  }
}

/** @param {boolean} sounds */
function goOnWatch(sounds) {
  isOnWatch = true;
  one("#helibase-tools").prepend(readiness, ...(sounds ? [test] : []));
  const getReady = () => {
    keepAwake();
    if (sounds) armSound();
  };
  for (const type of ["click", "keydown", "visibilitychange"])
    document.addEventListener(type, getReady);
  getReady();
}

/** @param {boolean} sounds */
function showReadiness(sounds) {
  const lacks = [
    !sounds && "No alarm sound for a reader.",
    sounds && !canSound() && "No sound: tap the screen.",
    !staysAwake() && "The screen may sleep.",
  ].filter(Boolean);
  readiness.classList.toggle("unready", lacks.length > 0);
  setText(readiness, lacks.join("\n") || "Sound is on.\nThe screen stays on.");
}

/** @type {(box: HTMLElement, view: View, lines: Json[]) => void} */
function list(box, view, lines) {
  const reports = lines.map((line) => reportOn(view, line));
  const numbers = lines.length ? numbersToCall(view, lines) : [];
  const doubt = lines.length > 0 && view.cutOff;
  redraw(box, [reports, numbers, doubt], () => [
    ...reports.map(({ heading, facts, mayAcknowledge }, index) =>
      make(
        "section",
        make("h2", heading),
        make("dl.facts", ...facts.map(([term, text]) => fact(term, ...dialable(text)))),
        mayAcknowledge && button("Acknowledge", () => acknowledge(lines[index])),
      ),
    ),
    doubt && make("p.doubt", `${doubt}. What others have logged since then is not here.`),
    numbers.length > 0 &&
      make(
        "dl.facts.numbers",
        ...numbers.map(({ who, contact }) => fact(who, ...dialable(contact))),
      ),
    lines.length > 0 && !numbers.length && make("p", "This device has no ICS 220 numbers to call."),
  ]);
}

/**
 * The calls come next, so their numbers stay in view.
 * @param {Json} line
 */
function acknowledge(line) {
  logAbout(line, { kind: "acknowledge" });
  scrollTo(0, 0);
}

/** @type {(view: View, line: Json) => {heading: string, facts: string[][], mayAcknowledge: boolean}} */
function reportOn(view, line) {
  const [{ time }, { flight, following }] = [view, line];
  const name = calledBy(line) === line.aircraft ? "" : ` (${line.aircraft})`;
  const causes = following.causes.map((/** @type {string} */ cause) =>
    cause === "fuel"
      ? `its fuel ended at ${time(flight.fuel_ends)}`
      : `its check-in was due at ${time(following.due)}`,
  );
  const seen = !following.alarm && flight.acknowledged;
  const facts = [
    ["Last heard", time(flight.heard)],
    ["Last place", line.where ? `${line.where} at ${time(line.where_at)}` : "Unknown"],
    ["People aboard", `${flight.aboard ?? "Unknown"}`],
    ["Fuel ends", flight.fuel_ends === null ? "Unknown" : time(flight.fuel_ends)],
    ["Pilot", flight.pilot ?? "Unknown"],
    ["Going to", flight.to],
    ["Handed to", flight.handed_to],
    ["Make/model", line.make_model],
    ["Contact", contactOf(view, line)],
    ["Acknowledged", seen && `${time(seen.at)} by ${seen.by}`],
  ];
  return {
    heading: `${calledBy(line)}${name} is overdue: ${causes.join(", and ")}`,
    facts: facts.filter(([, text]) => text),
    mayAcknowledge: view.writes && following.alarm,
  };
}

/** @param {string} text */
function dialable(text) {
  const parts = [];
  let end = 0;
  for (const { 0: typed, index, groups = {} } of text.matchAll(NUMBER)) {
    if (!groups.line) continue;
    const digits = `${groups.area ?? groups.bracketed}${groups.exchange}${groups.line}`;
    parts.push(text.slice(end, index), link(typed, `tel:+1${digits}`, "a.roomy"));
    end = index + typed.length;
  }
  return [...parts, text.slice(end)];
}
