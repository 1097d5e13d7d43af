/** Live status on the ICS 220's pages, and the warning that it shares with the ICS 206. */

import { startOf } from "../../ics/periods.js";
import { all, fact, link, make, one, redraw } from "../../page/dom.js";
import { ageOf, callOf, silenceOf, whenOf } from "../desk/wording.js";
import { logOf, nowSeconds, ready } from "../log.js";
import { keepShown, linesIn, livePeriods, vitalAndDown } from "./standing.js";
import { shown } from "./watch.js";

/** @import { Json } from "../../ics/helibase/declaration.js" */
/** @import { HeldLog } from "../log.js" */

/** @typedef {{mark: string, status: string, detail: string, isDown: boolean}} Live */

const warning = Object.assign(make("div.notice.danger.screen-only"), {
  id: "down",
  role: "status",
  hidden: true,
});
const card = Object.assign(make("section.card.screen-only"), { id: "live-card", hidden: true });
const printOptions = shown.kind === "ics220" ? document.querySelector("#print-options") : null;

/**
 * Nothing where the log says nothing of this period, since the plan is no news.
 * @type {(held: HeldLog, line: Json, now: number) => Live | null}
 */
function liveOf({ declaration, context }, { flight, live, isDown, last_flight, where }, now) {
  if (!flight && !isDown && !live?.current && !last_flight) return null;
  const statuses = declaration.keys.status.choices;
  const landed = !isDown && last_flight?.landed >= (live?.at ?? 0) ? last_flight.landed : null;
  const at = flight?.heard ?? landed ?? live.at;
  const logged = flight && live?.current && live.status !== "available";
  const details = [
    logged && `still logged as ${statuses[live.status]}`,
    flight ? where && `${flight.place ? "last at" : "from"} ${where}` : landed ? where : live.note,
    `${flight ? "heard" : landed ? "landed" : "since"} ${whenOf(context.clock, at, now)}, ${ageOf(at, now)}`,
  ];
  const silence = silenceOf(context.clock, now);
  return {
    mark: silence ? `Last known. ${silence}` : "Live",
    status: flight ? "Flying" : landed ? "On the ground" : statuses[live.status],
    detail: details.filter(Boolean).join(" · "),
    isDown,
  };
}

/** @param {Live} live */
function liveFact({ mark, status, detail, isDown }) {
  const element = fact(mark, make("strong", status), ` · ${detail}`);
  element.className = `live-status screen-only${isDown ? " down" : ""}`;
  return element;
}

/** @param {{line: Json, live: Live}[]} known */
function showBesidePlan(known) {
  const byRow = new Map(known.map(({ line, live }) => [line.planned.row, live]));
  for (const item of all("#live [data-item]")) {
    const live = byRow.get(item.dataset.item);
    const holder = item.querySelector(":scope > .live-holder");
    if (!live) holder?.remove();
    else {
      const list =
        holder ?? item.insertBefore(make("dl.live-holder"), item.querySelector(".facts"));
      redraw(list, live, () => [liveFact(live)]);
    }
  }
}

/** @param {{line: Json, live: Live}[]} known */
function showWithCard(known) {
  const view = /** @type {HTMLSelectElement} */ (one("#print-options [name=view]")).value;
  card.hidden = view !== "kneeboard" || !known.length;
  const rows = known.map(({ line, live }) => ({
    name: callOf(line),
    planned: line.planned.available,
    live,
  }));
  redraw(card, rows, () => [
    make(
      "header",
      make("h2", "Status now"),
      make("span.hint", "On the screen only. The card above is the plan."),
    ),
    make(
      "div.live-rows",
      ...rows.map(({ name, planned, live }) =>
        make(
          "div",
          make("p", make("strong", name), planned && ` · planned: ${planned}`),
          make("dl", liveFact(live)),
        ),
      ),
    ),
  ]);
}

function show() {
  const [held, now] = [logOf(shown.incident), nowSeconds()];
  if (!held) return;
  const periods = livePeriods(held.context, now).filter(
    ({ starts }) => starts === startOf(shown.period),
  );
  const down = [...vitalAndDown(held, periods, now).values()];
  const source = silenceOf(held.context.clock, now) || "Live from the helibase.";
  warning.hidden = !down.length;
  redraw(warning, [down, source], () => [
    ...down.map((words) => make("p", make("strong", words))),
    make(
      "p",
      `${source} `,
      link("Open the board", `/incidents/${shown.incident}/helibase`, "a.roomy"),
    ),
  ]);
  if (shown.kind !== "ics220") return;
  const known = periods
    .flatMap((period) => linesIn(held, period, now))
    .flatMap((line) => {
      const live = liveOf(held, line, now);
      return live ? [{ line, live }] : [];
    });
  showBesidePlan(known);
  if (printOptions) showWithCard(known);
}

const href = new URL("../../../css/helibase/live.css", import.meta.url).href;
document.head.append(Object.assign(make("link"), { rel: "stylesheet", href }));
one("#unread").before(warning);
if (printOptions) one("#sheets").after(card);
await ready;
printOptions?.addEventListener("input", show);
// A newer revision replaces the rows that the statuses stand in.
document.addEventListener("htmx:afterSwap", show);
keepShown(show);
