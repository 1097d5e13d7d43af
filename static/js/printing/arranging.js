/** Regroups a form's rows as its paper has them. Mirrors `webapp/printing/arranging.py`. */

import { beside, expand, valueAt, YES } from "../ics/content.js";
import { lastNameFirst } from "../ics/values/names.js";
import { matching } from "../ics/values/spelling.js";
import { LINES, orders } from "../ics/worksheet.js";
import { forFema, forKneeboard, forWildfire } from "./arranging-air.js";
import { SMALLEST } from "./fit-rows.js";
import { wordsOf, wrap } from "./lines.js";

/** @import { Content, Copy } from "../ics/content.js" */
/** @import { Sheet } from "./parts.js" */

/** @typedef {(typed: Content, printed: Content) => void} Arrangement */

const [FEMA_BRANCHES, BRANCH_ROWS] = [3, 24];
const COLUMNS = 12;
const HEADING_ROOM = [900, 2];
const COUNT_ROOM = [200, 1];
const PLACES = ["command_staff", "planning", "operations"];
const ASSIGNMENT = [
  ...["branch", "division", "work"],
  ...["overhead", "equipment", "reporting_location", "arrival_time"],
];
const REMARKED = ["request_number", "name", "n_number", "call_sign", "remarks"];

/** @type {Record<string, Arrangement>} */
const ARRANGEMENTS = {
  organization,
  contacts,
  roster,
  worksheet,
  orders: ordersList,
  air_summary: forFema,
  wildfire: forWildfire,
  kneeboard: forKneeboard,
};

/** @type {(copy: Copy, printed: Content, sheet: Sheet) => Content} */
export function arranged({ content }, printed, { tags, arrangement }) {
  for (const { paths, matches, key, value } of tags) {
    for (const path of expand(content, paths)) {
      if (matching(matches, valueAt(content, path))) printed.values[beside(path, key)] ??= value;
    }
  }
  if (arrangement) ARRANGEMENTS[arrangement](content, printed);
  return printed;
}

/** @type {(printed: Content, path: string, row: Record<string, string>) => void} */
function addRow(printed, path, row) {
  printed.rows[path] ??= [];
  const id = `${printed.rows[path].length}`;
  printed.rows[path].push(id);
  for (const [key, value] of Object.entries(row)) printed.values[`${path}.${id}.${key}`] = value;
}

/** @type {(typed: Content, row: string, keys: string[]) => Record<string, string>} */
const valuesOf = (typed, row, keys) =>
  Object.fromEntries(keys.map((key) => [key, valueAt(typed, `${row}.${key}`)]));

/** @type {(typed: Content, path: string, ...keys: string[]) => string[]} */
const filledRows = (typed, path, ...keys) =>
  (typed.rows[path] ?? []).filter((id) => keys.some((k) => valueAt(typed, `${path}.${id}.${k}`)));

/** @type {Arrangement} */
function organization(typed, printed) {
  const [branches, divisions] = [[...(typed.rows.branches ?? [])], expand(typed, "divisions.*")];
  const known = new Set(branches);
  for (const division of divisions) {
    const branch = valueAt(typed, `${division}.branch`);
    const row = valuesOf(typed, division, ["name", "supervisor"]);
    addRow(printed, known.has(branch) ? `branches.${branch}.divisions` : "unbranched", row);
  }
  const hasRoom = () => 3 * branches.length + divisions.length + 4 <= BRANCH_ROWS;
  while (branches.length < FEMA_BRANCHES && hasRoom()) branches.push("(empty)");
  printed.rows.branches = branches;
  const placement = valueAt(typed, "intelligence.placement");
  if (placement || valueAt(typed, "intelligence.lead")) {
    printed.values[`placed.${PLACES.includes(placement) ? placement : "section"}`] = YES;
  }
}

/** @type {Arrangement} */
function contacts(typed, printed) {
  printed.rows.contacts = (typed.rows.contacts ?? [])
    .map((id) => ({ id, key: lastNameFirst(valueAt(typed, `contacts.${id}.name`)) }))
    .sort((a, b) => +!a.key - +!b.key || +(a.key > b.key) - +(a.key < b.key))
    .map(({ id }) => id);
  for (const method of expand(typed, "contacts.*.methods.*")) {
    const [kind, odd] = [
      valueAt(typed, `${method}.kind`),
      valueAt(printed, `${method}.kind.other`),
    ];
    const value = [odd, valueAt(typed, `${method}.value`)].filter(Boolean).join(" ");
    const list = method.slice(0, method.lastIndexOf("."));
    const path = `${list}.by_kind.${kind && !odd ? kind : "other"}`;
    printed.values[path] = [valueAt(printed, path), value].filter(Boolean).join(", ");
  }
}

/** @type {Arrangement} */
function worksheet(typed, printed) {
  const resources = typed.rows.resources ?? [];

  /** @type {(text: string, room: number[]) => string} */
  function narrow(text, [length, lines]) {
    if (!text || wrap(wordsOf(text, true), length, SMALLEST).length <= lines) return text;
    const mark = `*${(printed.rows.notes?.length ?? 0) + 1}`;
    addRow(printed, "notes", { mark, text });
    return mark;
  }

  for (let number = 0; number * COLUMNS < Math.max(resources.length, 1); number++) {
    const columns = [...resources.slice(number * COLUMNS, (number + 1) * COLUMNS).entries()];
    /** @type {Record<string, string>} */
    const sheet = {};
    for (const [at, resource] of columns) {
      sheet[`name${at}`] = narrow(valueAt(typed, `resources.${resource}.name`), HEADING_ROOM);
      for (const line of LINES) {
        const [singles, teams = ""] = valueAt(printed, `totals.${resource}.${line}`).split("/");
        sheet[`${line}${at}.singles`] = narrow(singles, COUNT_ROOM);
        sheet[`${line}${at}.teams`] = narrow(teams, COUNT_ROOM);
      }
    }
    addRow(printed, "sheets", sheet);
    for (const path of expand(typed, "assignments.*")) {
      const row = valuesOf(typed, path, ASSIGNMENT);
      for (const [at, resource] of columns) {
        for (const line of LINES) {
          const count = valueAt(printed, `${path}.counts.${resource}.${line}`);
          row[`${line}${at}`] = narrow(count, COUNT_ROOM);
        }
      }
      addRow(printed, `sheets.${number}.assignments`, row);
    }
  }
}

/** @type {Arrangement} */
function ordersList(typed, printed) {
  for (const order of orders(typed)) addRow(printed, "orders", order);
}

/** @type {Arrangement} */
function roster(typed, printed) {
  for (const id of filledRows(typed, "resources", "remarks")) {
    addRow(printed, "remarked", valuesOf(typed, `resources.${id}`, REMARKED));
  }
}
