/** The details of an event that is already logged. Each answer is an amendment. */

import { addDays, spellHours } from "../../ics/helibase/clock.js";
import { MINUTE } from "../../ics/helibase/declaration.js";
import { beforeTakeOff } from "../../ics/helibase/pilots.js";
import { minutesOf, spellTime } from "../../ics/values/times.js";
import { button, make, redraw, setText } from "../../page/dom.js";
import { amend, entriesAbout, undo } from "../logging.js";
import { calledBy, view as viewNow } from "../watch.js";
import { makeField } from "./fields.js";

/** @import { Json, LogEvent } from "../../ics/helibase/declaration.js" */
/** @import { View } from "../watch.js" */
/** @import { Panel } from "./page.js" */

/** @type {Record<string, string[]>} */
const ASKED = {
  off: ["pilot", "aboard", "fuel", "from", "to", "mission"],
  check_in: ["place", "aboard", "fuel"],
  hand_off: ["to", "place"],
  landed: ["place", "passengers", "cargo_lb", "water_gal", "retardant_gal"],
  status: ["note"],
  acknowledge: ["note"],
  aircraft: ["call_sign", "make_model", "helibase"],
};
/** @type {Record<string, string>} */
const LABELS = { "hand_off.to": "Handed to", "check_in.fuel": "Fuel left" };
const MINUTES_AGO = [1, 3, 5];
const RECENT = 10 * MINUTE;
const AGO = /^(\d{1,3}) ?m(?:ins?|inutes?)?(?: ago)?$/i;
const PAUSE_IN_TYPING = 4000;

/** @type {(view: View, entry: Json) => string} */
export const whatHappened = ({ declaration: { kinds, keys } }, { kind, values }) =>
  (kind === "status" && keys.status.choices[values.status]) || kinds[kind].label;

/** @type {(view: View, id: string) => Json | undefined} */
const entryWith = ({ log }, id) =>
  log.record.entries.findLast((/** @type {Json} */ entry) => entry.id === id);

/**
 * What one tap can fill in, by key. Nothing counts until it is tapped.
 * @type {(view: View, line: Json, kind: string) => Record<string, unknown[]>}
 */
function suggestionsFor(
  { board },
  { suggestions: last, planned, flight, last_flight, helibase, aircraft },
  kind,
) {
  if (kind === "check_in") return { place: [flight?.to, flight?.place] };
  if (kind === "hand_off") return { to: ["Air attack", "HLCO", "Dispatch"] };
  if (kind === "landed") {
    const place = [last_flight?.to, last_flight?.from, helibase];
    const loads = ASKED.landed.map((key) => [key, [last[key]]]);
    return { ...Object.fromEntries(loads), place };
  }
  const request = board.requests.find((/** @type {Json} */ one) => one.id === flight?.request);
  const missions = board.requests.filter(
    (/** @type {Json} */ one) =>
      one.status === "assigned" &&
      !one.later &&
      (one.aircraft ? one.aircraft === aircraft : one.planned_aircraft.includes(aircraft)),
  );
  return {
    pilot: [last.pilot, planned?.pilot],
    aboard: [last.aboard],
    fuel: [last.fuel && spellHours(last.fuel)],
    from: [last.from ?? helibase],
    to: [request?.to, last.to],
    mission: [...missions.slice(0, 2).map((/** @type {Json} */ one) => one.what), last.mission],
  };
}

/**
 * A clock time is taken on the day that puts it nearest to the event.
 * @type {(view: View, entry: Json, typed: string) => number | null}
 */
function readTime({ context: { clock }, now }, entry, typed) {
  const [ago, minutes] = [AGO.exec(typed.trim()), minutesOf(typed)];
  if (ago) return now - Number(ago[1]) * MINUTE;
  if (minutes === null) return null;
  const time = spellTime(minutes % (24 * 60)).replace(/\d\d/, "$&:");
  // Where the clocks change, both offsets are tried: the event's own comes first.
  const offset = clock.stamp(entry.at).slice(19);
  const moments = [-1, 0, 1]
    .flatMap((days) => [offset, ""].map((zone) => `${addDays(entry.date, days)}T${time}${zone}`))
    .map((at) => clock.instant(at) ?? 0)
    .filter((at) => clock.wall(at).slice(11, 16) === time);
  return moments.sort((a, b) => Math.abs(a - entry.at) - Math.abs(b - entry.at))[0] ?? null;
}

/** @type {(view: View, line: Json, entry: Json, firstAt: number) => string[]} */
function cautionsOn(view, line, entry, firstAt) {
  const { context, log, now, time } = view;
  const crossed = entriesAbout(view, line.key)
    .filter((one) => one.counts && ["off", "landed"].includes(one.kind))
    .filter((one) => one.id !== entry.id && one.at < entry.at !== one.at < firstAt)
    .map((one) => {
      const side = one.at < entry.at ? "after" : "before";
      return `This is now ${side} “${whatHappened(view, one)}” at ${time(one.at)}. Check the line.`;
    });
  /** @type {Json[]} */
  const flights = log.record.flights.filter(
    (/** @type {Json} */ one) => one.aircraft === log.aircraft[line.key]?.name,
  );
  const place = flights.findIndex(({ events }) => events.includes(entry.id));
  const before = entry.kind === "off" ? flights[place - 1] : undefined;
  const concerned = [flights[place]?.id, before?.incomplete === "no_landing" && before.id];
  const incomplete = log.record.noted.filter(
    (/** @type {Json} */ one) => one.rule === "H-INCOMPLETE" && concerned.includes(one.event),
  );
  const { pilot = "", fuel = 0 } = line.flight?.off_event === entry.id ? entry.values : {};
  const limits = beforeTakeOff(context, log, pilot, now, Math.max(entry.at + fuel - now, 0));
  return [...crossed, ...[...incomplete, ...limits].map(({ message }) => message)];
}

/**
 * @param {View} first
 * @param {Json} firstLine
 * @param {string} id The event's.
 * @param {() => void} close
 * @returns {Panel}
 */
export function makeDetails(first, firstLine, id, close) {
  const { keys, limits } = first.declaration;
  const { kind, at: firstAt } = entryWith(first, id) ?? {};
  const suggestions = suggestionsFor(first, firstLine, kind);
  /** What is typed and not yet logged. Another device's amendment must not replace it. */
  const typing = new Set();
  let pause = 0;

  /** @type {(key: string, text: string) => LogEvent} */
  function valuesFor(key, text) {
    const isIt = (/** @type {Json} */ one) => one.what === text && one.status === "assigned";
    const request = key === "mission" && first.board.requests.find(isIt);
    return { [key]: text, ...(request && { request: request.id }) };
  }

  function save() {
    const typed = fields.filter(({ input }) => typing.delete(input));
    const values = typed.map(({ key, input }) => valuesFor(key, input.value));
    if (values.length) amend(id, Object.assign({}, ...values));
  }

  const fields = (ASKED[kind] ?? []).map((key) => {
    const label = LABELS[`${kind}.${key}`] ?? keys[key].label;
    const field = makeField(key, { ...keys[key], label }, limits.characters);
    const offered = (suggestions[key] ?? []).filter((one) => one || one === 0);
    for (const text of new Set(offered.map((one) => `${one}`.slice(0, limits.characters)))) {
      field.suggest(text, () => {
        if (field.input.value === text && !typing.has(field.input)) return;
        field.input.value = text;
        typing.add(field.input);
        save();
      });
    }
    field.input.addEventListener("input", () => {
      typing.add(field.input);
      clearTimeout(pause);
      pause = setTimeout(save, PAUSE_IN_TYPING);
    });
    field.input.addEventListener("change", save);
    return field;
  });

  const when = makeField("at", { label: "Time", type: "count" }, 20);
  function setTime() {
    const view = viewNow();
    const entry = view && entryWith(view, id);
    if (!view || !entry || !typing.has(when.input)) return;
    const at = when.input.value.trim() ? readTime(view, entry, when.input.value) : entry.at;
    if (at === null) return when.mark("The time is not changed. Enter one like 1432.");
    if (at > view.now + MINUTE) return when.mark(`${view.time(at)} has not come yet.`);
    when.mark("");
    typing.delete(when.input);
    if (at !== entry.at) amend(id, { new_at: view.context.clock.stamp(at) });
  }
  when.input.addEventListener("input", () => typing.add(when.input));
  when.input.addEventListener("change", setTime);
  when.input.addEventListener("focus", () => /** @type {HTMLInputElement} */ (when.input).select());
  for (const minutes of first.now - firstAt < RECENT ? MINUTES_AGO : []) {
    when.suggest(`${minutes} min ago`, () => {
      when.input.value = `${minutes} min ago`;
      typing.add(when.input);
      setTime();
    });
  }

  /** A time that was not taken stays in view with its note. */
  function finish() {
    setTime();
    if (!typing.has(when.input)) close();
  }

  const [heading, cautions] = [make("h2"), make("div.cautions")];
  cautions.setAttribute("role", "status");
  const takeBack = button("Undo", () => undo(id));
  const element = make(
    "div.panel",
    make("header", heading, when.box, takeBack, button("Done", finish, true)),
    cautions,
    make("div.questions", ...fields.map(({ box }) => box)),
  );
  element.addEventListener("keydown", ({ key, target }) => {
    const inputs = [when, ...fields].map(({ input }) => input);
    if (key !== "Enter" || !(target instanceof HTMLInputElement)) return;
    const next = inputs[inputs.indexOf(target) + 1];
    if (next) next.focus();
    else finish();
  });

  /** @type {Json | undefined} */
  let shown;
  return {
    element,
    save() {
      save();
      setTime();
    },
    show(view, line) {
      if (shown === view.board) return true;
      shown = view.board;
      const entry = entryWith(view, id);
      if (!entry || entry.voided) return false;
      setText(heading, `${calledBy(line)}: ${whatHappened(view, entry)} at ${view.time(entry.at)}`);
      const time = view.time(entry.at).slice(0, 4);
      if (!typing.has(when.input) && when.input.value !== time) when.input.value = time;
      for (const { key, input, mark } of fields) {
        const text = entry.event[key] ?? "";
        if (!typing.has(input) && input.value !== text) input.value = text;
        mark(entry.problems[key] ?? "");
      }
      const found = cautionsOn(view, line, entry, firstAt);
      redraw(cautions, found, () => found.map((text) => make("p.note.warning", text)));
      return true;
    },
  };
}
