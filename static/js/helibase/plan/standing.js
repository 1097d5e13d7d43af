/** How the aircraft of an approved ICS 220 stand now, by the log. */

import { board } from "../../ics/helibase/board.js";
import { periodAt } from "../../ics/helibase/context.js";
import { news } from "../../page/device-state.js";
import { callOf, capitalized, whenOf } from "../desk/wording.js";

/** @import { Context } from "../../ics/helibase/context.js" */
/** @import { Json } from "../../ics/helibase/declaration.js" */
/** @import { HeldLog } from "../log.js" */

const TICK = 15_000;
/** @type {Record<string, string>} */
const ROLES = { ready_alert: "ready-alert", short_haul: "short-haul" };

/** @type {WeakMap<Json, Map<string, Json[]>>} By log, so that a keystroke works nothing out. */
const remembered = new WeakMap();

/** @param {() => void} show Now, whenever the log changes, and as time passes. */
export function keepShown(show) {
  news.addEventListener("change", show);
  document.addEventListener("visibilitychange", show);
  setInterval(show, TICK);
  show();
}

/**
 * Those under way, or else the one that begins later today.
 * @type {(context: Context, now: number) => Json[]}
 */
export function livePeriods(context, now) {
  const next = periodAt(context, now);
  const isNext = (/** @type {Json} */ one) => one === next && one.date === context.clock.date(now);
  return context.periods.filter((one) => now < one.to && (one.from <= now || isNext(one)));
}

/**
 * The board's lines for the period's own aircraft, each with `isDown`. Their timers are not kept up.
 * @type {(held: HeldLog, period: Json, now: number) => Json[]}
 */
export function linesIn({ context, log }, period, now) {
  const known = remembered.get(log) ?? new Map();
  const key = `${period.starts} ${context.clock.date(now)}`;
  if (!known.has(key)) {
    /** @type {Json[]} */
    const lines = board({ ...context, periods: [period] }, log, now).lines;
    const planned = lines.filter((line) => line.planned);
    known.set(
      key,
      planned.map((line) => ({ ...line, isDown: isDown(line, period) })),
    );
    remembered.set(log, known);
  }
  return known.get(key);
}

/**
 * Midnight does not mend an aircraft, nor end a hold that began in this period.
 * @type {(line: Json, period: Json) => boolean}
 */
function isDown({ flight, live, status }, period) {
  if (flight || !live || live.status === "available") return false;
  return live.current || live.at >= period.from || status === "unknown";
}

/**
 * A sentence for each medevac, extraction or ready-alert aircraft that is down, by its event.
 * @type {(held: HeldLog, periods: Json[], now: number) => Map<string, string>}
 */
export function vitalAndDown(held, periods, now) {
  const lines = periods.flatMap((period) => linesIn(held, period, now));
  const down = lines.filter((line) => line.isDown && line.roles.length);
  return new Map(down.map((line) => [line.live.event, downInWords(held, line, now)]));
}

/** @type {(held: HeldLog, line: Json, now: number) => string} */
function downInWords({ declaration, context }, line, now) {
  const { status, note, at, current } = line.live;
  const roles = line.roles.map((/** @type {string} */ role) => ROLES[role] ?? role).join(" and ");
  const name = `${capitalized(roles)} aircraft ${callOf(line)}`;
  const stands = current ? "is not available" : "has not been logged as available again";
  const since = `${declaration.keys.status.choices[status]} since ${whenOf(context.clock, at, now)}`;
  return `${name} ${stands}: ${since}${note && ` (${note})`}.`;
}
