/** What the log has for a period's ICS 220: requests, days off and aircraft that it lacks. */

import { usualName } from "../../forms/editor/references.js";
import { expand, valueAt } from "../../ics/content.js";
import { fieldAt, lapses } from "../../ics/declaration.js";
import { pilotsIn } from "../../ics/helibase/ledger.js";
import { gist, Names } from "../../ics/references.js";
import { readNNumber } from "../../ics/values/identifiers.js";
import { minutesOf, spellTime } from "../../ics/values/times.js";
import { callOf, spellDate } from "../desk/wording.js";

/** @import { HeldForm } from "../../forms/held-form.js" */
/** @import { Content } from "../../ics/content.js" */
/** @import { Json } from "../../ics/helibase/declaration.js" */
/** @import { Period } from "../../ics/periods.js" */
/** @import { HeldLog } from "../log.js" */

/**
 * @typedef {object} Proposal
 * @property {string} key The same for as long as it is the same proposal.
 * @property {string} title
 * @property {string} detail
 * @property {string} action Empty where it cannot be taken yet.
 * @property {Content} content What taking it puts on the form.
 */
/** @typedef {HeldLog & {form: HeldForm, period: Period, board: Json}} Sources */

const MARKS = { helicopters: "n_number", fixed_wing: "n_number", uas: "identifier" };
const NAME_PATHS = Object.entries(MARKS).flatMap(([list, mark]) => [
  `${list}.*.${mark}`,
  `${list}.*.call_sign`,
]);

/** @type {(list: string, id: string, values: Json) => Content} */
function newRow(list, id, values) {
  const given = Object.entries(values).filter(([, text]) => text);
  return {
    values: Object.fromEntries(given.map(([key, text]) => [`${list}.${id}.${key}`, text])),
    rows: { [list]: [id] },
  };
}

/**
 * A time tells the day shift's request from the night's. With none, one that was made on its own
 * day is for the helibase to fly, and not for a plan.
 * @type {(sources: Sources, request: Json) => boolean}
 */
function isFor({ form, period, context }, { date, needed, at }) {
  const minutes = minutesOf(needed);
  const moment = minutes === null ? "" : `${date}T${spellTime(minutes).replace(/..$/, ":$&")}`;
  const covers = (/** @type {Period} */ { starts, ends }) => starts <= moment && moment < ends;
  if (at >= (context.clock.instant(period.starts) ?? 0)) return false;
  if (form.periods.some(covers)) return covers(period);
  return date === period.starts.slice(0, 10) && context.clock.date(at) < date;
}

/**
 * A mission's row has its request's id, by which the Requests screen knows them as one.
 * @type {(sources: Sources) => Proposal[]}
 */
function missions(sources) {
  const { form, board } = sources;
  /** @type {Json[]} */
  const requests = board.requests;
  return requests
    .filter(({ source, status }) => source === "request" && ["open", "assigned"].includes(status))
    .filter((request) => isFor(sources, request))
    .map((request) => ({ request, id: request.id.replace(/[^\w-]/g, "-") }))
    .filter(({ id }) => !form.now.content.rows.missions?.includes(id))
    .map(({ request: { what, from, to, needed, note, requester, by, aircraft }, id }) => {
      const line = board.lines.find((/** @type {Json} */ one) => one.aircraft === aircraft);
      const asker = `Requested by ${requester || by}`;
      return {
        key: `request:${id}`,
        title: what,
        detail: [needed, to && `to ${to}`, asker].filter(Boolean).join(" · "),
        action: "Add as a mission",
        content: newRow("missions", id, {
          function: what,
          instructions: [note, asker].filter(Boolean).join("\n"),
          aircraft: line ? callOf(line) : aircraft,
          start: needed,
          from,
          to,
        }),
      };
    });
}

/**
 * The rows that name the pilot, or else those of the aircraft that the pilot flew last.
 * @type {(sources: Sources, pilot: string) => {rows: string[], isRelieved: boolean}}
 */
function rowsFlownBy({ form, log }, pilot) {
  const { content } = form.now;
  const names = (/** @type {string} */ crew) => pilotsIn(crew).map(gist).includes(gist(pilot));
  const crewOf = (/** @type {string} */ row) => valueAt(content, `${row}.pilot`);
  const named = Object.keys(MARKS)
    .flatMap((list) => expand(content, `${list}.*`))
    .filter((row) => names(crewOf(row)));
  if (named.length) return { rows: named, isRelieved: false };
  const [last] = Object.values(log.aircraft)
    .map(({ flight, last }) => flight ?? last)
    .filter((flight) => names(flight?.pilot ?? ""))
    .sort((one, other) => other.began - one.began);
  const flown = last ? new Names(content, NAME_PATHS).called(last.aircraft) : [];
  return { rows: flown, isRelieved: flown.some(crewOf) };
}

/** @type {(sources: Sources) => Proposal[]} */
function daysOff(sources) {
  const { form, period, board } = sources;
  const { content } = form.now;
  const date = period.starts.slice(0, 10);
  return board.pilots.flatMap((/** @type {Json} */ { pilot, days_off, day_off_due }) => {
    const isPlanned = days_off.some((/** @type {Json} */ one) => one.date === date);
    // A day off that is planned sooner starts the count again.
    const isDue = day_off_due === date && !(days_off[0]?.date < date);
    if (!isPlanned && !isDue) return [];
    const { rows, isRelieved } = rowsFlownBy(sources, pilot);
    const title = `${pilot} ${isPlanned ? "has a" : "is due a"} day off on ${spellDate(date)}`;
    if (isRelieved) return [];
    // A remark on a blank form would stand where the previous period's remarks have to come.
    if (!Object.keys(MARKS).some((list) => content.rows[list]?.length)) {
      const detail = "Once this form has its aircraft, you can mark it here.";
      return [{ key: "", title, detail, action: "", content: { values: {}, rows: {} } }];
    }
    if (!rows.length) {
      const remarks = [valueAt(content, "remarks"), `${pilot}: day off.`]
        .filter(Boolean)
        .join("\n");
      const detail = "No aircraft on this form has this pilot.";
      const action = "Add to the remarks";
      return [
        {
          key: `off:${gist(pilot)}`,
          title,
          detail,
          action,
          content: { values: { remarks }, rows: {} },
        },
      ];
    }
    return rows.flatMap((row) => {
      const path = `${row}.available`;
      const [field, was] = [fieldAt(form.declaration, path), valueAt(content, path)];
      if (!field || lapses(field, was)) return [];
      const name =
        valueAt(content, `${row}.call_sign`) ||
        valueAt(content, `${row}.n_number`) ||
        "The aircraft";
      return {
        key: `off:${gist(pilot)}:${row}`,
        title,
        detail: was && `${name} is on this form as available ${was}.`,
        action: `Mark ${name} Day off`,
        content: { values: { [path]: "Day off" }, rows: {} },
      };
    });
  });
}

/** @type {(sources: Sources) => Proposal[]} */
function newcomers({ form, board, context, log }) {
  const known = new Names(form.now.content, NAME_PATHS);
  const planned = new Set(
    context.periods.flatMap(({ aircraft }) => aircraft.map((/** @type {Json} */ one) => one.key)),
  );
  /** @type {Json[]} */
  const lines = board.lines;
  return (
    lines
      .filter((line) => !line.planned && line.live?.status !== "released")
      // One that an earlier ICS 220 had was taken off on purpose, unless it is here again today.
      .filter(
        ({ key }) =>
          !planned.has(key) || context.clock.date(log.aircraft[key].seen) === board.today,
      )
      .filter(
        ({ aircraft, call_sign }) =>
          !known.called(aircraft).length && !known.called(call_sign).length,
      )
      .map((line) => {
        const list = /** @type {keyof typeof MARKS} */ (line.category || "helicopters");
        const isMark =
          list === "uas" ? Boolean(line.call_sign) : !readNNumber(line.aircraft).problem;
        const contact = form.declaration.fields[`${list}.*.contact`];
        return {
          key: `aircraft:${line.key.slice(0, 100)}`,
          title: `${callOf(line)} is at the helibase, and not on this form`,
          detail: [line.call_sign && line.aircraft, line.make_model, line.helibase]
            .filter(Boolean)
            .join(" · "),
          action: "Add the aircraft",
          content: newRow(list, `log-${line.key.replace(/\W/g, "-").slice(0, 50)}`, {
            [MARKS[list]]: isMark && line.aircraft,
            call_sign: line.call_sign || (!isMark && line.aircraft),
            make_model: line.make_model,
            base: line.helibase,
            contact: usualName(form, contact),
          }),
        };
      })
  );
}

/** @type {(sources: Sources) => Proposal[]} */
export const proposalsFrom = (sources) =>
  [daysOff, newcomers, missions].flatMap((find) => find(sources));
