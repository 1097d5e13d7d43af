/** A pilot's duty times, days off, and the hours flown before this incident. */

import { addDays, spellHours } from "../../ics/helibase/clock.js";
import { HOUR, MINUTE } from "../../ics/helibase/declaration.js";
import { readValue } from "../../ics/helibase/events.js";
import { own } from "../../ics/helibase/tables.js";
import { gist } from "../../ics/references.js";
import { minutesOf, spellTime } from "../../ics/values/times.js";
import { me } from "../../page/device-state.js";
import { make, one } from "../../page/dom.js";
import { ask, chooser, field, inputIn, mistypedIn } from "../desk/asking.js";
import { logAndSay, view } from "../desk/screen.js";
import { capitalized, dayInWords, spellDate, timeOf } from "../desk/wording.js";

/** @import { Json, LogEvent } from "../../ics/helibase/declaration.js" */

/** Two people's watches differ by this much. */
const AHEAD = 5 * MINUTE;
const DAYS_BACK = [6, 5, 4, 3, 2, 1];

/**
 * The server lets a pilot correct only what they logged themself.
 * @param {string} id
 */
export function mayCorrect(id) {
  const { writes, events } = view();
  return writes || events.some((event) => event.id === id && event.by === me.name);
}

/** @type {(pilot: string) => Json[]} */
export const dutiesOf = (pilot) =>
  view().log.record.duties.filter((/** @type {Json} */ duty) => gist(duty.pilot) === gist(pilot));

/**
 * The first moment from `since` on at which the clock shows the time. Null if it is no time.
 * @type {(date: string, time: string, since?: number | null) => number | null}
 */
function momentOn(date, time, since = null) {
  const minutes = minutesOf(time);
  if (minutes === null) return null;
  const [day, wall] = [addDays(date, Math.floor(minutes / 1440)), spellTime(minutes % 1440)];
  const at = view().context.clock.instant(`${day}T${wall.slice(0, 2)}:${wall.slice(2)}`) ?? 0;
  return since !== null && at < since ? momentOn(addDays(date, 1), time) : at;
}

/**
 * The events that make a day's duty what was typed, or what is wrong with it.
 * @type {(pilot: string, duty: Json | undefined, answers: Record<string, string>) => LogEvent[] | string}
 */
function dutyEvents(pilot, duty, answers) {
  const { context, now } = view();
  const on = momentOn(answers.date, answers.on);
  const ends = [
    { end: "on", at: on, event: duty?.id },
    { end: "off", at: momentOn(answers.date, answers.off, on), event: duty?.off_event },
  ];
  /** @type {LogEvent[]} */
  const events = [];
  for (const { end, at, event } of ends) {
    const [typed, was] = [answers[end], duty?.[end] ?? null];
    // The same time can have moved to another day, where the duty's start was changed.
    const hasMoved = at !== null && was !== null && Math.abs(at - was) > 2 * HOUR;
    if (!hasMoved && typed === (was === null ? "" : timeOf(context.clock, was))) continue;
    if (typed && at === null) return `“${typed}” is not a time. Enter one like 0630.`;
    if (at !== null && at > now + AHEAD)
      return `${timeOf(context.clock, at)} ${dayInWords(context.clock.date(at), view().board.today)} is still to come. Log duty once it has happened.`;
    if (was !== null && !mayCorrect(event)) return "Ask the helibase to change that time.";
    if (at === null) events.push({ kind: "void", event });
    else if (was === null) events.push({ kind: `duty_${end}`, pilot, at: context.clock.stamp(at) });
    else events.push({ kind: "amend", event, new_at: context.clock.stamp(at) });
  }
  return events;
}

/** @param {string} pilot */
export function askDutyTimes(pilot) {
  const { context, board } = view();
  const duties = dutiesOf(pilot);
  const dates = [
    ...new Set([board.today, addDays(board.today, -1), ...duties.map(({ date }) => date)]),
  ];
  const dutyOn = (/** @type {string} */ date) => duties.findLast((duty) => duty.date === date);
  const open = duties.findLast((duty) => duty.off === null && !duty.incomplete);
  const days = dates.map((date) => [date, capitalized(dayInWords(date, board.today))]);
  const time = { inputMode: "numeric", placeholder: "Like 0630" };
  const parts = [
    chooser("Duty that began", "date", days, open?.date),
    make(
      "div.line",
      field("On duty at", "on", time),
      field("Off duty at", "off", { ...time, placeholder: "Still on duty" }),
    ),
  ];
  /** @param {HTMLElement} form */
  const fill = (form) => {
    const duty = dutyOn(inputIn(form, "date").value);
    for (const end of ["on", "off"])
      inputIn(form, end).value = duty?.[end] ? timeOf(context.clock, duty[end]) : "";
  };
  /** @param {Record<string, string>} answers */
  const save = (answers) => {
    const events = dutyEvents(pilot, dutyOn(answers.date), answers);
    return typeof events === "string" ? events : logAndSay("Duty times saved.", ...events);
  };
  ask(`Duty times of ${pilot}`, parts, "Save", save, { name: "date", fill });
}

/** @param {string} pilot */
export function askDayOff(pilot) {
  const { today } = view().board;
  const parts = [
    field("Date", "date", { type: "date", value: addDays(today, 1), min: today }),
    make("p.hint", "The editor of that day's ICS 220 is offered it."),
  ];
  ask(`Day off for ${pilot}`, parts, "Plan it", ({ date }) => {
    if (date < today) return "Choose today or a later date.";
    return (
      mistypedIn({ date }) ||
      logAndSay(`${pilot} is off ${dayInWords(date, today)}.`, { kind: "day_off", pilot, date })
    );
  });
}

/** @param {string} pilot */
export function askEarlierHours(pilot) {
  const { log, board, declaration } = view();
  const prior = own(log.pilots, gist(pilot))?.prior ?? {};
  const logged = Object.keys(log.days).filter((date) => own(log.days[date].pilots, gist(pilot)));
  const afterPrior = Object.keys(prior)
    .sort()
    .slice(-1)
    .map((date) => addDays(date, 1));
  const [first] = [...logged, ...afterPrior, board.today].sort();
  let run = 0;
  while (addDays(first, -1 - run) in prior) run += 1;
  const days = DAYS_BACK.map((back) => {
    const flown = prior[addDays(first, -back)];
    return field("", `back${back}`, {
      inputMode: "decimal",
      placeholder: "Off",
      value: flown === undefined ? "" : spellHours(flown),
    });
  });
  const parts = [
    field("First day on this incident", "date", { type: "date", value: first }),
    make(
      "p",
      "Flight hours on the six days before, like 4.5 or 4:30. Leave a day off empty, and enter 0 for a day on duty with no flight.",
    ),
    make("div.earlier-days", ...days),
    field("Days worked since the last day off, if more than six", "days_worked", {
      inputMode: "numeric",
      value: run > 6 ? String(run) : "",
    }),
  ];
  /** @param {HTMLElement} form */
  const fill = (form) => {
    const date = readValue(declaration, "date", inputIn(form, "date").value) ?? first;
    for (const [index, back] of DAYS_BACK.entries())
      one(".label", days[index]).textContent = spellDate(addDays(date, -back));
  };
  /** @param {Record<string, string>} answers */
  const save = ({ date, days_worked, ...typed }) => {
    if (!date || date > board.today) return "Choose today or an earlier date as the first day.";
    const worked = readValue(declaration, "days_worked", days_worked) ?? 0;
    // Some keypads have only a comma for decimals, and a comma parts the days.
    const hours = DAYS_BACK.map(
      (back) => typed[`back${back}`].replaceAll(",", ".") || (back <= worked ? "0" : "off"),
    );
    const wrong = hours.find((text) => readValue(declaration, "daily_hours", text) === null);
    if (wrong) return `“${wrong}” is not a day's hours. Enter hours like 4.5 or 4:30.`;
    const event = { kind: "prior_hours", pilot, date, days_worked, daily_hours: hours.join(", ") };
    return mistypedIn({ date, days_worked }) || logAndSay("Earlier hours saved.", event);
  };
  ask(`Earlier hours of ${pilot}`, parts, "Save", save, { name: "date", fill });
}

export function askForPilot() {
  const name = field("Name", "pilot", { autocapitalize: "words" });
  ask("Add a pilot", [name], "Add", ({ pilot }) => {
    if (!gist(pilot) || pilot.includes("/")) return "Enter one pilot's name.";
    const isListed = view().board.pilots.some(
      (/** @type {Json} */ one) => gist(one.pilot) === gist(pilot),
    );
    // With no hours in it, the event only makes the pilot known.
    return isListed
      ? `${pilot} is listed already.`
      : logAndSay(`${pilot} added.`, { kind: "prior_hours", pilot });
  });
}
