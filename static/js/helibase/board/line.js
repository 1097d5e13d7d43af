/** An aircraft's line. It is made once, and only the cells that change are drawn again. */

import { spellHours } from "../../ics/helibase/clock.js";
import { MINUTE } from "../../ics/helibase/declaration.js";
import { beforeTakeOff } from "../../ics/helibase/pilots.js";
import { button, make, one, redraw, setAttribute } from "../../page/dom.js";
import { wasLoggedHere } from "../logged-here.js";
import { ageOf } from "../tracking/wording.js";
import { calledBy } from "../watch.js";

/** @import { Json } from "../../ics/helibase/declaration.js" */
/** @import { Fix } from "../tracking/wording.js" */
/** @import { View } from "../watch.js" */

/** @typedef {[main: string, small?: string | false, caution?: string | false]} Cell */

export const COLUMNS = {
  name: "Aircraft",
  status: "Status",
  where: "Where",
  crew: "Pilot and mission",
  timer: "Check-in",
  hours: "Hours",
};
const TAPS = { off: "Off", check_in: "Check in", landed: "Landed" };
/** @type {Record<string, string>} */
const ROLES = { medevac: "Medevac", ready_alert: "Ready alert", short_haul: "Short-haul" };

/** @type {(...parts: unknown[]) => string} */
const listed = (...parts) => parts.filter(Boolean).join(" · ");

/**
 * All three buttons always stand in the same places, so no tap meets one that it did not expect.
 * @param {{tap: (kind: string) => void, open: () => void} | null} acts Null for a reader.
 */
export function makeLine(acts) {
  const cells = Object.keys(COLUMNS).map((name) =>
    make(`${name === "name" && acts ? "button" : "div"}.${name}`),
  );
  const element = make("div.aircraft-line", ...cells);
  if (!acts) return element;
  for (const cell of cells) cell.addEventListener("click", acts.open);
  const buttons = Object.entries(TAPS).map(([kind, label]) => {
    const made = button(label, () => acts.tap(kind));
    made.dataset.kind = kind;
    return made;
  });
  element.append(make("div.taps", ...buttons));
  return element;
}

/** @type {(element: HTMLElement, view: View, line: Json, fix: Fix | undefined) => void} */
export function showLine(element, view, line, fix) {
  setAttribute(element, "data-aircraft", line.aircraft);
  setAttribute(element, "data-status", line.status);
  for (const state of ["overdue", "soon"]) {
    if (line.following?.[state]) setAttribute(element, `data-${state}`, "true");
    else element.removeAttribute(`data-${state}`);
  }
  /** @type {Cell[]} */
  const cells = [
    nameOf(line),
    statusOf(view, line),
    whereOf(view, line, fix),
    crewOf(view, line),
    timerOf(view, line),
    hoursOf(line),
  ];
  for (const [index, cell] of cells.entries()) {
    const [main, small, caution] = cell;
    redraw(element.children[index], cell, () => [
      main && make("b", main),
      small && make("small", ` ${small}`),
      caution && make("small.caution", ` ${caution}`),
    ]);
  }
}

/**
 * For the moment until the board is worked out again. False if the event is none of the three taps.
 * @type {(element: Element | null | undefined, line: Json, kind: string) => boolean}
 */
export function showTap(element, { down, live }, kind) {
  const label = Object.entries(TAPS).find(([one]) => one === kind)?.[1];
  if (!element || !label) return false;
  const grounded = down ? live.status : "available";
  setAttribute(element, "data-status", kind === "landed" ? grounded : "flying");
  redraw(one(".status", element), label, () => [make("b", `${label}…`)]);
  return true;
}

/** @type {(line: Json) => Cell} */
function nameOf(line) {
  const roles = line.roles.map(
    (/** @type {string} */ role) => ROLES[role] ?? role[0].toUpperCase() + role.slice(1),
  );
  return [calledBy(line), listed(calledBy(line) !== line.aircraft && line.aircraft, ...roles)];
}

/** @type {(view: View, line: Json) => Cell} */
function statusOf({ declaration, time }, { status, flight, following, live, planned, down }) {
  const { choices } = declaration.keys.status;
  if (flight) {
    const since = flight.off === null ? "No take-off logged" : `took off ${time(flight.off)}`;
    return [following.overdue ? "OVERDUE" : "Flying", since, down && choices[live.status]];
  }
  if (live?.current) return [choices[status], listed(`at ${time(live.at)}`, live.note)];
  if (status === "unknown")
    return ["Unknown", live && `${choices[live.status]} at ${time(live.at)}`];
  return [
    choices[status] ?? "Unavailable",
    `ICS 220${planned.available && `: ${planned.available}`}`,
  ];
}

/** @type {(view: View, line: Json, fix: Fix | undefined) => Cell} */
function whereOf({ time, now, cutOff }, line, fix) {
  const { flight, last_flight: last, live } = line;
  const newest =
    flight?.events.at(-1) ?? (last?.landed > live?.at ? last.landed_event : live?.event);
  const doubt = newest && !wasLoggedHere(newest) && cutOff;
  const age = fix && ageOf(fix, now * 1000);
  const tracked = fix && `Tracked ${fix.place}, ${age?.words.toLowerCase()}`;
  /** @type {(main: string, small: string) => Cell} */
  const cell = (main, small) => [main, [small, tracked].filter(Boolean).join("\n"), doubt];
  if (flight) {
    const route = `${line.where ?? (flight.to ? "" : "Place unknown")}${flight.to ? ` → ${flight.to}` : ""}`;
    const placed = line.where && line.where_at !== flight.heard && `there ${time(line.where_at)}`;
    const fuel = flight.fuel_ends === null ? "fuel unknown" : `fuel to ${time(flight.fuel_ends)}`;
    return cell(route, listed(placed, `heard ${time(flight.heard)}`, fuel));
  }
  if (last) return cell(line.where ?? "Place unknown", `on the ground ${time(last.landed)}`);
  return cell("", line.helibase && `Based at ${line.helibase}`);
}

/** @type {WeakMap<Json, string>} */
const warnings = new WeakMap();

/**
 * The limits that the likely pilot would pass in a flight as long as the last.
 * @type {(view: View, line: Json) => string}
 */
function warningBefore({ context, log, now }, line) {
  if (!warnings.has(line)) {
    const pilot = line.last_flight?.pilot ?? line.hours_left?.pilot ?? "";
    const found = beforeTakeOff(context, log, pilot, now, line.last_flight?.seconds ?? 0);
    warnings.set(line, found.map(({ message }) => message).join(" "));
  }
  return warnings.get(line) ?? "";
}

/** @type {(view: View, line: Json) => Cell} */
function crewOf(view, line) {
  const { flight, last_flight: last, planned } = line;
  const mistyped = Object.keys((flight ?? last)?.problems ?? {}).map(
    (key) => view.declaration.keys[key].label,
  );
  const mistake = mistyped.length > 0 && `Mistyped: ${mistyped.join(", ")}.`;
  if (flight) {
    const aboard = flight.aboard === null ? "aboard unknown" : `${flight.aboard} aboard`;
    return [flight.pilot ?? "Pilot unknown", listed(aboard, line.mission), mistake];
  }
  const next = view.board.requests.find(
    (/** @type {Json} */ one) =>
      one.status === "assigned" && !one.later && one.aircraft === line.aircraft,
  );
  const planPilot = planned?.current && planned.pilot && `Planned: ${planned.pilot}`;
  const pilot = last?.pilot ? `Last flown by ${last.pilot}` : planPilot;
  const caution = [mistake, !line.down && warningBefore(view, line)].filter(Boolean).join(" ");
  return ["", listed(pilot, next && `Next: ${next.what}`), caution];
}

/** @type {(view: View, line: Json) => Cell} */
function timerOf({ time, now }, { flight, following }) {
  if (!following) return [""];
  const { due, due_in: dueIn, fuel_left: fuelLeft, overdue, soon } = following;
  const minutes = (/** @type {number} */ seconds) => `${Math.ceil(seconds / MINUTE)} min`;
  const isFuelFirst = fuelLeft !== null && fuelLeft < (dueIn ?? Infinity);
  const what = isFuelFirst ? `fuel ${time(flight.fuel_ends)}` : due !== null && `due ${time(due)}`;
  if (overdue) return [`${minutes(now - following.overdue_since)} late`, what];
  if (soon) return [minutes(isFuelFirst ? fuelLeft : dueIn), `soon: ${what}`];
  if (following.handed_off) return ["Hand-off", flight.handed_to && `to ${flight.handed_to}`];
  return [minutes(dueIn), `due ${time(due)}`];
}

/** @type {(line: Json) => Cell} */
function hoursOf({ hours_left: hours, flight }) {
  // Before the pilot of this flight is known, another's hours would mislead.
  if (!hours || (flight && !flight.pilot)) return [""];
  if (hours.left < 0) return [spellHours(-hours.left), false, "over"];
  return [spellHours(hours.left), "left"];
}
