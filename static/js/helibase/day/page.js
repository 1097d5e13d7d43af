/** The Day screen: hours, loads and cost, for one day or to date. */

import { addDays, spellHours } from "../../ics/helibase/clock.js";
import { MINUTE } from "../../ics/helibase/declaration.js";
import { findings } from "../../ics/helibase/findings.js";
import { sums } from "../../ics/helibase/sums.js";
import { button, counted, fact, make, one, redraw } from "../../page/dom.js";
import { answersIn, chooser, pills } from "../desk/asking.js";
import { keepDrawn, opened, root, view } from "../desk/screen.js";
import { callOf, spellDate } from "../desk/wording.js";
import { recordLinks } from "../record/links.js";
import { incidentId } from "../watch.js";
import { hoursChart } from "./chart.js";
import { askMeter, askRates } from "./entering.js";

/** @import { Json } from "../../ics/helibase/declaration.js" */

/** @typedef {[label: string, text: (row: Json) => string]} Column */

const DOLLARS = new Intl.NumberFormat("en-US", { style: "currency", currency: "USD" });
const SPANS = [
  ["day", "This day"],
  ["to_date", "To date"],
];
const wide = matchMedia("(min-width: 44rem)");

await opened();
const days = chooser("Day", "date", []);
const choices = make("form.day-choices", days, pills("Sums of", "span", SPANS));
const meter = button("Enter a meter reading", () => askMeter(chosenDate()));
const rates = button("Enter rates", () => askRates(chosenDate()));
const [totals, notes, tables, chart, links] = [
  "dl.totals",
  "div",
  "div.stack",
  "section.card",
  "div",
].map((kind) => make(kind));
root.append(
  make(
    "div.stack",
    choices,
    totals,
    notes,
    tables,
    make("div.buttons", meter, rates),
    chart,
    links,
  ),
);

/** @type {{log?: Json, date?: string, sums: Json}} */
let made = { sums: {} };
choices.addEventListener("change", draw);
wide.addEventListener("change", draw);
keepDrawn(draw, "What others logged since is missing from these sums.");

/** Today has no value of its own, so a screen that is left on it moves on at midnight. */
function chosenDate() {
  return answersIn(choices).date || view().board.today;
}

function listDays() {
  const { log, board } = view();
  const select = /** @type {HTMLSelectElement} */ (one("select", days));
  const earlier = [...new Set([...Object.keys(log.days), addDays(board.today, -1)])]
    .filter((date) => date < board.today)
    .sort()
    .reverse();
  const chosen = select.value;
  redraw(select, earlier, () => [
    new Option(`Today, ${spellDate(board.today)}`, ""),
    ...earlier.map((date) => new Option(spellDate(date), date, false, date === chosen)),
  ]);
}

function draw() {
  listDays();
  const { context, log, writes, seesMoney } = view();
  const [date, { span }] = [chosenDate(), answersIn(choices)];
  if (made.log !== log || made.date !== date) made = { log, date, sums: sums(context, log, date) };
  const { aircraft, helibases, total } = made.sums[span];
  const hasCost = seesMoney && total.cost_cents !== null;
  const columns = columnsOf(hasCost);
  redraw(links, date, () => [recordLinks(incidentId, date)]);
  meter.hidden = !writes;
  rates.hidden = !writes || !seesMoney;
  redraw(totals, [total, hasCost], () => columns.map(([label, text]) => fact(label, text(total))));
  redraw(tables, [aircraft, helibases, hasCost], () =>
    aircraft.length
      ? [table("Aircraft", aircraft, columns), table("Helibase", helibases, columns)]
      : [make("p.notice", "Nothing is logged. Flights count here once they have landed.")],
  );
  const lines = notesOn(aircraft, hasCost, date, span === "day");
  notes.hidden = !lines.length;
  redraw(notes, lines, () => [
    make(
      "section.notice.warning",
      make("h2", "Notes"),
      make("ul", ...lines.map((line) => make("li", line))),
    ),
  ]);
  chart.hidden = !made.sums.to_date.total.flight_minutes;
  redraw(chart, [made.sums.days, date, wide.matches], () =>
    chart.hidden
      ? []
      : [
          make("h2", "Flight hours by day"),
          hoursChart(made.sums.days, date, wide.matches ? 14 : 7),
        ],
  );
}

/** @type {(hasCost: boolean) => Column[]} */
function columnsOf(hasCost) {
  const { keys, loads } = view().declaration;
  /** @type {(key: string, label: string) => Column} */
  const count = (key, label) => [label, (row) => row[key].toLocaleString("en-US")];
  /** @type {Column} */
  const cost = [
    "Cost",
    (row) => (row.cost_cents === null ? "No rates" : DOLLARS.format(row.cost_cents / 100)),
  ];
  return [
    ["Hours", (row) => spellHours(row.flight_minutes * MINUTE)],
    count("flights", "Flights"),
    ...loads.map((load) => count(load, keys[load].label)),
    ...(hasCost ? [cost] : []),
  ];
}

/** @type {(subject: string, rows: Json[], columns: Column[]) => HTMLElement} */
function table(subject, rows, columns) {
  const heads = [subject, ...columns.map(([label]) => label)];
  const body = rows.map((row) => {
    const about = [
      row.call_sign && row.aircraft,
      row.metered && `by the meter; ${spellHours(row.logged_minutes * MINUTE)} logged`,
    ];
    const name = row.aircraft
      ? make("th", callOf(row), " ", make("small", about.filter(Boolean).join(" · ")))
      : make("th", row.helibase || "No helibase given");
    const cells = columns.map(([label, text]) => {
      const cell = make(text(row) === "0" ? "td.none" : "td", text(row));
      cell.dataset.label = label;
      return cell;
    });
    return make("tr", Object.assign(name, { scope: "row" }), ...cells);
  });
  const head = make(
    "tr",
    ...heads.map((label) => Object.assign(make("th", label), { scope: "col" })),
  );
  return make(
    "section.card",
    make("h2", `By ${subject.toLowerCase()}`),
    make("table.sums", make("thead", head), make("tbody", ...body)),
  );
}

/**
 * What the sums leave out, and the log's warnings.
 * @type {(rows: Json[], hasCost: boolean, date: string, isOneDay: boolean) => string[]}
 */
function notesOn(rows, hasCost, date, isOneDay) {
  const { context, log, board, now, declaration, seesMoney } = view();
  /** @type {(words: string, key: string, noun?: string) => string | false} */
  const note = (words, key, noun) => {
    const some = rows.filter((row) => row[key]);
    const names = some.map((row) =>
      noun ? `${callOf(row)} (${counted(row[key], noun)})` : callOf(row),
    );
    return names.length > 0 && `${words}: ${names.join(", ")}.`;
  };
  const isCounted = (/** @type {string} */ day) => (isOneDay ? day === date : day <= date);
  const flying = board.lines.filter(
    (/** @type {Json} */ line) => line.flight && isCounted(line.flight.date),
  );
  const isMoney = (/** @type {string} */ message) =>
    declaration.rates.some((key) => message.startsWith(declaration.keys[key].label));
  const found = isOneDay
    ? findings(context, log, now).filter(
        (one) => one.date === date && (seesMoney || !isMoney(one.message)),
      )
    : [];
  // The device has single flights and values only of the last days. Before those it has counts.
  const tells = (/** @type {string} */ rule) => found.some((one) => one.rule === rule);
  return [
    flying.length > 0 && `In the air, and counted once landed: ${flying.map(callOf).join(", ")}.`,
    !tells("H-INCOMPLETE") &&
      note("Not counted, with no take-off or no landing", "incomplete", "flight"),
    !tells("H-VALUE") && note("Not counted, as mistyped", "left_out", "value"),
    note("In no pilot's hours, because none was named", "no_pilot", "flight"),
    hasCost && note("Hours that are not in the cost, with no hourly rate", "unpriced"),
    ...found.map(({ rule, subject, message }) =>
      rule === "H-VALUE" && subject ? `${subject}. ${message}` : message,
    ),
  ].filter(Boolean);
}
