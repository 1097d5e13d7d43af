/** The order list as CSV, spelled so that a spreadsheet neither runs nor reinterprets any of it. */

import { valueAt } from "../../ics/content.js";
import { spellMoment } from "../../ics/values/times.js";
import { countOf, orders, UNKNOWN } from "../../ics/worksheet.js";

/** @import { Copy } from "../../ics/content.js" */

const HEADINGS = [
  "Resource",
  "Single resources",
  "Strike teams or task forces",
  "Where",
  "When",
  "Incident",
  "Operational period from",
  "Worksheet",
];
const FORMULA = /^\s*[=+\-@＝＋－＠]|^[\t\r\n]/;
const FIGURES = /^\s*\d[\d\s/.:-]*$/;
/** Without it Excel reads the file in the computer's own code page. */
const BYTE_ORDER_MARK = "\ufeff";

/** @type {(words: string) => string} */
const asText = (words) => (FORMULA.test(words) || FIGURES.test(words) ? `'${words}` : words);

/** With a colon, or 0700 would become the number 700. */
const asTime = (/** @type {string} */ when) =>
  /^\d{4}$/.test(when) ? `${when.slice(0, 2)}:${when.slice(2)}` : asText(when);

/** @type {(cell: string | number) => string} */
const quoted = (cell) => (typeof cell === "number" ? `${cell}` : `"${cell.replaceAll('"', '""')}"`);

/**
 * Singles and teams have a column each: they can be summed, and 3/1 would become a date.
 * @param {Copy} copy
 */
export function orderFile({ content, approved, revision }) {
  const source = [
    asText(valueAt(content, "incident.name")),
    spellMoment(valueAt(content, "period.from")),
    approved ? `Revision ${revision}` : "Draft",
  ];
  const lines = orders(content).map(({ resource, count, where, when }) => [
    asText(resource),
    ...(countOf(count) ?? [UNKNOWN, UNKNOWN]),
    asText(where),
    asTime(when),
    ...source,
  ]);
  const text = [HEADINGS, ...lines].map((cells) => `${cells.map(quoted).join(",")}\r\n`);
  return BYTE_ORDER_MARK + text.join("");
}
