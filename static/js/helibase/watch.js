/** The board as it stands this second, for the parts of a helibase page that show it. */

import { board, following } from "../ics/helibase/board.js";
import { MINUTE } from "../ics/helibase/declaration.js";
import { sortedBy } from "../ics/helibase/tables.js";
import { news } from "../page/device-state.js";
import { one } from "../page/dom.js";
import { link } from "../page/sync-loop.js";
import { lastHeard, logOf, nowSeconds, ready } from "./log.js";

/** @import { Json } from "../ics/helibase/declaration.js" */
/** @import { HeldLog } from "./log.js" */

/**
 * @typedef {object} Watched
 * @property {Json} board The same object until the log or the minute changes.
 * @property {Json[]} lines Overdue first, with timers that are right to the second.
 * @property {number} now
 * @property {string} cutOff Since when the server has not been heard, in words. Empty if it is.
 * @property {(at: number) => string} time Like `1432`, with the date unless that is today's.
 */
/** @typedef {HeldLog & Watched} View */

const UNHEARD_SECONDS = 45;

export const incidentId = one("#helibase").dataset.incident ?? "";
export const isWall = one("#helibase").dataset.screen === "wall";

/** @type {{log?: Json, minute?: number, board: Json}} */
let last = { board: {} };

/** @returns {View | null} Null until the device has the log. */
export function view() {
  const [held, now] = [logOf(incidentId), nowSeconds()];
  if (!held) return null;
  const [{ context, log }, minute] = [held, Math.floor(now / MINUTE)];
  if (last.log !== log || last.minute !== minute)
    last = { log, minute, board: board(context, log, now) };
  /** @type {Json[]} */
  const lines = last.board.lines;
  for (const line of lines) line.following &&= following(line.flight, log.settings, now);
  const time = (/** @type {number} */ at) => {
    const spelled = context.clock.spell(at);
    return spelled.endsWith(last.board.today) ? spelled.slice(0, 4) : spelled;
  };
  const heard = lastHeard();
  const isHeard = ["up", "unknown"].includes(link.state) && now - (heard ?? 0) <= UNHEARD_SECONDS;
  return {
    ...held,
    board: last.board,
    lines: sortedBy(lines, (line) => [line.following?.overdue_since ?? now]),
    now,
    cutOff: isHeard ? "" : `Server not heard${heard ? ` since ${time(heard)}` : ""}`,
    time,
  };
}

/**
 * Shows it now, with each event, each second, and at once after a sleep.
 * @param {(view: View | null) => void} show
 */
export async function watch(show) {
  await ready;
  const again = () => show(view());
  news.addEventListener("change", again);
  document.addEventListener("visibilitychange", again);
  setInterval(again, 1000);
  again();
}

/** @type {(line: Json) => string} */
export const calledBy = (line) => line.call_sign || line.aircraft;
