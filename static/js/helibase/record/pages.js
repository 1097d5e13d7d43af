/** The pages of the helibase's record. Mirrors `webapp/printing/helibase.py`. */

import { spellHours } from "../../ics/helibase/clock.js";
import { MINUTE } from "../../ics/helibase/declaration.js";
import { twoDigits } from "../../ics/values/spelling.js";
import { layOutValues } from "../../printing/layout.js";
import { spellZone } from "../../printing/zones.js";
import { timeOn } from "./entries.js";
import { tablesOf } from "./tables.js";

/** @import { Content } from "../../ics/content.js" */
/** @import { Json } from "../../ics/helibase/declaration.js" */
/** @import { Page } from "../../printing/marks.js" */
/** @import { Day } from "./tables.js" */

/**
 * @param {Day} day
 * @param {Record<string, string>} header The incident's, by paths such as `incident.name`.
 * @param {string[]} names Which sheets.
 * @param {string} paper
 * @param {string} made It says in the footer as of when they are.
 * @returns {Page[]}
 */
export function recordPages(day, header, names, paper, made) {
  const printed = printedOf(day, { ...header, made });
  return names.flatMap((name) => {
    const sheet = day.record.sheets[name];
    const titling = { title: `HELIBASE ${sheet.title.toUpperCase()}`, number: sheet.title };
    return layOutValues(sheet, printed, titling, paper);
  });
}

/** @type {(day: Day, around: Record<string, string>) => Content} */
function printedOf(day, around) {
  const { record, context, date } = day;
  const moments = ["00:00", "23:59"].map((time) => Date.parse(`${date}T${time}Z`));
  const zone = context.clock.zone ? spellZone(context.timeZone, moments, record.zones) : "UTC";
  /** @type {Content} */
  const printed = { values: { ...around, date, zone }, rows: {} };
  for (const [name, rows] of Object.entries(tablesOf(day))) {
    printed.rows[name] = rows.map((_, number) => `${number}`);
    rows.forEach((row, number) => {
      for (const [key, text] of cellsOf(day, record.tables[name], row)) {
        printed.values[`${name}.${number}.${key}`] = text;
      }
    });
  }
  return printed;
}

/** @type {(day: Day, columns: Json[], row: Json) => string[][]} */
const cellsOf = (day, columns, row) => [
  ...columns.map(({ key, type }) => [
    row.is_sum ? `strong.${key}` : key,
    spelled(day, type, row[key]),
  ]),
  ["remarks", row.remarks ? "yes" : ""],
  ["marked", row.marked ? "yes" : ""],
  [row.marked ? "faults" : "notes", row.remarks],
];

/** @type {(number: number) => string} */
const grouped = (number) => number.toLocaleString("en-US");

/** @type {(day: Day, type: string, value?: number | string | null) => string} */
function spelled({ context: { clock }, date }, type, value) {
  if (typeof value !== "number") return value ?? "";
  // A narrow column has room for the month and the day.
  if (type === "moment") return timeOn(clock, value, date).replace(/ on \d{4}-/, " on ");
  if (type === "cents") return `$${grouped(Math.floor(value / 100))}.${twoDigits(value % 100)}`;
  return type === "minutes" ? spellHours(value * MINUTE) : grouped(value);
}
