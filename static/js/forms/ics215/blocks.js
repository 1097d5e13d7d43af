/** Where a block that was copied from a spreadsheet lands in the worksheet. Nothing is left out. */

import { valueAt, withValues } from "../../ics/content.js";
import { fieldAt } from "../../ics/declaration.js";
import { read } from "../../ics/values/index.js";
import { cellPath, countOf, spell, withSums } from "../../ics/worksheet.js";
import { counted } from "../../page/dom.js";
import { randomId } from "../../sync/edits.js";

/** @import { Change } from "../../sync/edits.js" */
/** @import { Content } from "../../ics/content.js" */
/** @import { Declaration } from "../../ics/declaration.js" */
/** @import { Line } from "../../ics/worksheet.js" */

/** @typedef {string[][]} Block */

/**
 * @typedef {object} Landing
 * @property {Change[]} changes
 * @property {string[]} remarks What the person who pasted should know.
 * @property {string} [refusal] Why none of it can land.
 */

const MOST_CELLS = 5000;
const CELL = /(?:"((?:[^"]|"")*)"|([^\t\n]*))(\t|\n|$)/gy;
const MONTHS = "jan feb mar apr may jun jul aug sep oct nov dec".split(" ");
const DATES = [
  /^(?<day>\d\d?)-(?<month>[a-z]{3})(?:-\d{2,4})?$/,
  /^(?<month>[a-z]{3})[ -](?<day>\d\d?)$/,
  /^(?<month>\d\d?)\/(?<day>\d\d?)\/\d{2,4}$/,
  /^\d{4}-(?<month>\d\d)-(?<day>\d\d)$/,
];
/** The text fields that stand side by side on the paper, before and after the counts. */
const RUNS = [
  ["branch", "division", "work"],
  ["overhead", "equipment", "reporting_location", "arrival_time"],
];

/**
 * Spreadsheets copy with tabs between cells, and quote a cell that has a line break.
 * @param {string} text
 * @returns {Block}
 */
export function blockOf(text) {
  /** @type {Block} */
  const block = [[]];
  const lines = text.replace(/\r\n?/g, "\n").replace(/\n$/, "");
  for (const [, quoted, bare, end] of lines.matchAll(CELL)) {
    block[block.length - 1].push((quoted?.replaceAll('""', '"') ?? bare).trim());
    if (!end) break;
    if (end === "\n") block.push([]);
  }
  return block;
}

/** The count that a US spreadsheet has made a date of: 1-Mar was typed as 3/1. */
export function undated(/** @type {string} */ text) {
  const { month = "", day } =
    DATES.map((d) => d.exec(text.toLowerCase())).find(Boolean)?.groups ?? {};
  const singles = Number(month) || MONTHS.indexOf(month) + 1;
  return singles >= 1 && singles <= 12 ? `${singles}/${Number(day)}` : text;
}

/**
 * @param {Declaration} form
 * @param {Content} content
 * @param {string} path Where the block's first cell goes.
 * @param {Block} block
 * @param {Line[]} lines For counts: the lines that the block has for each assignment.
 * @returns {Landing}
 */
export function landing(form, content, path, block, lines) {
  const size = block.flat().length;
  if (size > MOST_CELLS) return refused(`It has ${size} cells. Paste up to ${MOST_CELLS} at once.`);
  const [list, first, key, resource, line] = path.split(".");
  const rows = structuredClone(content.rows);
  /** The id so many rows on from another. A list that is too short grows. */
  const after = (/** @type {string} */ name, /** @type {string} */ id, steps = 0) => {
    const place = rows[name].indexOf(id) + steps;
    while (rows[name].length <= place) rows[name].push(randomId(5));
    return rows[name][place];
  };
  const run = RUNS.find((keys) => keys.includes(key)) ?? [];
  const keys = run.slice(run.indexOf(key));
  if (keys.length && block.some((cells) => cells.slice(keys.length).some(Boolean))) {
    const fit = counted(keys.length, "column");
    return refused(`From here there is room for ${fit} of text. Paste the counts on their own.`);
  }
  /** @type {(down: number, across: number) => string} */
  const pathAt = (down, across) => {
    if (list === "resources") return `resources.${after(list, first, across)}.name`;
    if (!resource) return `${list}.${after(list, first, down)}.${keys[across]}`;
    const place = lines.indexOf(/** @type {Line} */ (line)) + down;
    const assignment = after(list, first, Math.floor(place / lines.length));
    return cellPath(assignment, after("resources", resource, across), lines[place % lines.length]);
  };

  /** @type {Record<string, string>} */
  const pasted = {};
  let dates = 0;
  for (const [down, cells] of (list === "resources" ? [block.flat()] : block).entries()) {
    for (const [across, cell] of cells.slice(0, keys.length || undefined).entries()) {
      const text = resource ? undated(cell) : cell;
      if (text !== cell) dates += 1;
      pasted[pathAt(down, across)] = text;
    }
  }
  const { changes, remarks } = changesFor(form, content, rows, pasted);
  const wereDates = `${counted(dates, "date")} became counts again, as 1-Mar becomes 3/1. Check them.`;
  return { changes, remarks: dates ? [...remarks, wereDates] : remarks };
}

/** @type {(why: string) => Landing} */
const refused = (why) => ({ changes: [], remarks: [], refusal: why });

/**
 * @param {Declaration} form
 * @param {Content} content
 * @param {Content["rows"]} rows With those that the block needs.
 * @param {Record<string, string>} pasted
 * @returns {Landing}
 */
function changesFor(form, content, rows, pasted) {
  /** @type {Change[]} */
  const changes = [];
  const remarks = [];
  /** @type {Map<string, Record<string, string>>} */
  const added = new Map();
  for (const list of ["resources", "assignments"]) {
    const ids = (rows[list] ?? []).slice(content.rows[list]?.length);
    for (const id of ids) added.set(`${list}.${id}`, {});
    const grown = `The worksheet grew by ${counted(ids.length, form.lists[list].noun)}.`;
    if (ids.length) remarks.push(grown);
  }
  for (const [path, values] of added) changes.push({ op: "add", path, values });
  for (const [path, text] of Object.entries(pasted)) {
    const field = fieldAt(form, path);
    const [value, base] = [field && read(field, text).stored, valueAt(content, path)];
    if (value === undefined || value === base) continue;
    const [list, id, ...rest] = path.split(".");
    const newRow = added.get(`${list}.${id}`);
    if (newRow) newRow[rest.join(".")] = value;
    else changes.push({ op: "set", path, value, base });
  }
  const sums = withSums(withValues({ values: content.values, rows }, pasted));
  const differing = Object.entries(pasted).filter(([path, text]) => {
    // A spreadsheet that only subtracts shows a surplus as a negative need.
    const need = spell(countOf(text.replace(/^-\d+$/, "0")));
    return path.endsWith(".need") && text && need !== (valueAt(sums, path) || "0");
  });
  if (differing.length) {
    const some = counted(differing.length, "pasted Need");
    remarks.push(`${some} did not equal Required less Have. The worksheet shows its own.`);
  }
  return { changes, remarks };
}
