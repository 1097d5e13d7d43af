/** The Pilots screen: each pilot's flight and duty against the limits. */

import { minutesIn, spellHours } from "../../ics/helibase/clock.js";
import { HOUR, MINUTE } from "../../ics/helibase/declaration.js";
import { standing } from "../../ics/helibase/pilots.js";
import { gist } from "../../ics/references.js";
import { incidentWith, me } from "../../page/device-state.js";
import { button, fact, make, redraw } from "../../page/dom.js";
import {
  keepDrawn,
  logAndSay,
  opened,
  root,
  showButtons,
  showCards,
  view,
} from "../desk/screen.js";
import { callOf, capitalized, dayInWords, spellDate, timeOf, whenOf } from "../desk/wording.js";
import { incidentId } from "../watch.js";
import {
  askDayOff,
  askDutyTimes,
  askEarlierHours,
  askForPilot,
  dutiesOf,
  mayCorrect,
} from "./entering.js";

/** @import { Json } from "../../ics/helibase/declaration.js" */

/** With this little left, a limit turns amber. */
const NEAR = HOUR;

await opened();
const list = make("div.pilots");
const none = make(
  "p.notice",
  "No pilot is listed yet. A pilot appears here once the ICS 220 or the log names them.",
);
const add = button("Add a pilot", askForPilot);
root.append(make("div.stack", none, list, add));
keepDrawn(draw, "Flights and duty that others logged since are missing from these hours.");

/** @param {string} name */
function isMe(name) {
  return (
    gist(name) === gist(me.name) && Boolean(incidentWith(incidentId)?.positions.includes("PILOT"))
  );
}

function draw() {
  const { context, log, board, now, writes } = view();
  const mine = isMe(me.name) ? [standing(context, log, me.name, now)] : [];
  /** @type {Json[]} */
  const pilots = [...mine, ...board.pilots.filter((/** @type {Json} */ one) => !isMe(one.pilot))];
  none.hidden = pilots.length > 0;
  add.hidden = !writes;
  showCards(list, new Map(pilots.map((one) => [gist(one.pilot), one])), (hours, about, buttons) => {
    const words = wordsFor(hours);
    redraw(about, words, () => factsOf(words));
    showButtons(buttons, writes || isMe(hours.pilot) ? actionsFor(hours) : []);
  });
}

/** @type {(hours: Json) => [string, () => unknown][]} */
function actionsFor({ pilot, on_duty_since, days_off }) {
  const [label, kind] = on_duty_since === null ? ["On duty", "duty_on"] : ["Off duty", "duty_off"];
  const logDuty = () => {
    const time = timeOf(view().context.clock, view().now);
    logAndSay(`${pilot}: ${label.toLowerCase()} at ${time}.`, { kind, pilot });
  };
  const cancelling = days_off
    .filter((/** @type {Json} */ { event }) => mayCorrect(event))
    .map((/** @type {Json} */ { date }) => [
      `Cancel day off ${spellDate(date)}`,
      () => cancelDayOff(pilot, date),
    ]);
  return [
    [label, logDuty],
    ["Set times", () => askDutyTimes(pilot)],
    ["Day off", () => askDayOff(pilot)],
    ["Earlier hours", () => askEarlierHours(pilot)],
    ...cancelling,
  ];
}

/** @type {(pilot: string, date: string) => void} */
function cancelDayOff(pilot, date) {
  const event = view().log.pilots[gist(pilot)].days_off[date];
  logAndSay("Day off cancelled.", { kind: "void", event });
}

/** @param {Json} hours */
function stateOf({ pilot, flying, on_duty_since, off_today }) {
  const { context, board, now } = view();
  const line = board.lines.find((/** @type {Json} */ one) => one.aircraft === flying);
  if (flying) return `Flying ${line ? callOf(line) : flying}`;
  if (on_duty_since !== null) return `On duty since ${whenOf(context.clock, on_duty_since, now)}`;
  if (off_today) return "Day off";
  const off = dutiesOf(pilot).at(-1)?.off;
  return off ? `Off duty since ${whenOf(context.clock, off, now)}` : "No duty logged";
}

/** @param {Json} hours */
function nextDayOff({ days_off, day_off_due }) {
  const inWords = (/** @type {string} */ date) => dayInWords(date, view().board.today);
  /** @type {string[]} */
  const planned = days_off.map((/** @type {Json} */ { date }) => date);
  const isDue = day_off_due && !(planned[0] <= day_off_due);
  const parts = [
    planned.length && `planned for ${planned.map(inWords).join(", ")}`,
    isDue && `due ${day_off_due === view().board.today ? "" : "by "}${inWords(day_off_due)}`,
  ];
  return capitalized(parts.filter(Boolean).join(", but ")) || "None planned";
}

/** @param {Json} hours */
function wordsFor(hours) {
  const { settings } = view().board;
  const minutes = (/** @type {number | null} */ time) =>
    time === null ? null : minutesIn(time) * MINUTE;
  const isLong = hours.duty_never_ended || (hours.on_duty_since !== null && hours.duty_left < 0);
  return {
    name: isMe(hours.pilot) ? `${hours.pilot} (you)` : hours.pilot,
    state: stateOf(hours),
    isWorking: Boolean(hours.flying) || hours.on_duty_since !== null,
    limits: [
      { label: "Flight today", used: minutes(hours.flight), most: settings.flight_limit },
      { label: "Duty today", used: minutes(hours.duty), most: settings.duty_limit },
      { label: "Flight in 6 days", used: hours.six_days, most: settings.six_day_limit },
    ],
    days: hours.days.map((/** @type {Json} */ { date, flight }) => [
      spellDate(date).slice(0, 3),
      flight === null ? "–" : spellHours(flight),
    ]),
    rest: hours.rest === null ? "" : spellHours(hours.rest),
    dayOff: nextDayOff(hours),
    warnings: [
      ...hours.needs_rest.map((/** @type {Json} */ { message }) => message),
      isLong && "If the last duty has ended, enter its end under Set times.",
      hours.off_today && hours.on_duty_since !== null && "Today is planned as a day off.",
    ].filter(Boolean),
  };
}

/** @param {{label: string, used: number | null, most: number}} limit */
function gauge({ label, used, most }) {
  const left = most - (used ?? 0);
  const bar = Object.assign(make("progress"), { max: most, value: used ?? 0, ariaHidden: "true" });
  const rest = left < 0 ? `${spellHours(-left)} over the limit` : `${spellHours(left)} left`;
  const figures =
    used === null
      ? ["Not logged"]
      : [`${spellHours(used)} of ${spellHours(most)} · `, make("strong", rest)];
  const holder = make("div.limit", make("span", label), make("span", ...figures), bar);
  if (left <= NEAR) holder.classList.add(left < 0 ? "over" : "near");
  return holder;
}

/** @param {ReturnType<typeof wordsFor>} words */
function factsOf({ name, state, isWorking, limits, days, rest, dayOff, warnings }) {
  const lastDays = make(
    "dl.last-days",
    ...days.map((/** @type {string[]} */ [day, flown]) => fact(day, flown)),
  );
  lastDays.setAttribute("aria-label", "Flight hours on the last six days");
  return [
    make(
      "div.title",
      make("h2", name),
      make(isWorking ? "span.badge.working" : "span.badge", state),
    ),
    ...warnings.map((warning) => make("p.note.warning", warning)),
    ...limits.map(gauge),
    lastDays,
    make("dl.facts", fact("Next day off", dayOff), rest && fact("Rest", rest)),
  ];
}
