/** The ICS 215's arithmetic. Mirrors `webapp/ics/worksheet.py`. */

import { valueAt, withValues } from "./content.js";
import { readCount } from "./values/simple.js";
import { isBlank, singleSpaced } from "./values/spelling.js";

/** @import { Content } from "./content.js" */

/**
 * Above and below the slash. One never stands in for the other.
 * @typedef {[singles: number, teams: number]} Count
 */

/** @typedef {"required" | "have" | "need"} Line */
/** @typedef {{resource: string, count: string, where: string, when: string}} Order */

/**
 * A surplus that would cover a need. The first three are row ids.
 * @typedef {{resource: string, giver: string, taker: string, count: string}} Move
 */

/** Stands for whatever follows from a count that cannot be read. */
export const UNKNOWN = "?";
/** @type {Line[]} */
export const LINES = ["required", "have", "need"];

/** @type {(assignment: string, resource: string, line: Line) => string} */
export const cellPath = (assignment, resource, line) =>
  `assignments.${assignment}.counts.${resource}.${line}`;

/**
 * An empty cell counts nothing. Null means that it cannot be read.
 * @param {string} text
 * @returns {Count | null}
 */
export function countOf(text) {
  if (!text || isBlank(text)) return [0, 0];
  const { stored, problem } = readCount(text);
  const [singles, teams = 0] = stored.split("/").map(Number);
  return problem ? null : [singles, teams];
}

/** @type {(count: Count | null) => string} */
export const spell = (count) => (!count ? UNKNOWN : count[1] ? count.join("/") : `${count[0]}`);

/** @type {(one: Count, other: Count) => Count} */
export const plus = (one, other) => [one[0] + other[0], one[1] + other[1]];

/** @type {(one: Count, other: Count) => Count} */
export const beyond = (one, other) => [
  Math.max(one[0] - other[0], 0),
  Math.max(one[1] - other[1], 0),
];

/** @type {(count: Count | null) => boolean} */
const isNone = (count) => count?.[0] === 0 && count[1] === 0;

/**
 * With `assignments.<a>.counts.<r>.need` for each cell in use, and `totals.<r>.<line>`.
 * @param {Content} content
 */
export function withSums(content) {
  /** @type {Record<string, string>} */
  const sums = {};
  for (const resource of content.rows.resources ?? []) {
    const cells = column(content, resource);
    for (const { assignment, need } of cells) {
      sums[cellPath(assignment, resource, "need")] = spell(need);
    }
    for (const line of LINES) {
      sums[`totals.${resource}.${line}`] = spell(total(cells.map((cell) => cell[line])));
      sums[`resources.${resource}.${line}`] = sums[`totals.${resource}.${line}`];
    }
  }
  return withValues(content, sums);
}

/**
 * Block 13 item by item, a resource at a time. A need that is unknown is listed too.
 * @param {Content} content
 * @returns {Order[]}
 */
export function orders(content) {
  return (content.rows.resources ?? []).flatMap((resource) =>
    column(content, resource)
      .filter(({ need }) => !isNone(need))
      .map(({ assignment, need }) => ({
        resource: valueAt(content, `resources.${resource}.name`),
        count: spell(need),
        where: where(content, `assignments.${assignment}`),
        when: valueAt(content, `assignments.${assignment}.arrival_time`),
      })),
  );
}

/**
 * Moves that can all be made together. Needs are met from the top down.
 * @param {Content} content
 */
export function moves(content) {
  /** @type {Move[]} */
  const found = [];
  for (const resource of content.rows.resources ?? []) {
    const cells = column(content, resource).flatMap(({ assignment, required, have, need }) =>
      required && have && need ? [{ assignment, need, spare: beyond(have, required) }] : [],
    );
    const givers = cells.filter(({ spare }) => !isNone(spare));
    for (const taker of cells) {
      for (const giver of givers) {
        const moved = beyond(taker.need, beyond(taker.need, giver.spare));
        if (isNone(moved)) continue;
        const count = spell(moved);
        found.push({ resource, giver: giver.assignment, taker: taker.assignment, count });
        taker.need = beyond(taker.need, moved);
        giver.spare = beyond(giver.spare, moved);
      }
    }
  }
  return found;
}

/**
 * The three lines of each cell in which something is typed.
 * @param {Content} content
 * @param {string} resource
 */
function column(content, resource) {
  return (content.rows.assignments ?? []).flatMap((assignment) => {
    const typed = LINES.slice(0, 2).map((line) =>
      valueAt(content, cellPath(assignment, resource, line)),
    );
    if (isBlank(typed.join(""))) return [];
    const [required, have] = typed.map(countOf);
    return [{ assignment, required, have, need: required && have && beyond(required, have) }];
  });
}

/** @type {(counts: (Count | null)[]) => Count | null} */
const total = (counts) => counts.reduce((sum, count) => sum && count && plus(sum, count), [0, 0]);

/** @type {(content: Content, row: string) => string} */
function where(content, row) {
  const places = ["division", "reporting_location"].map((key) =>
    singleSpaced(valueAt(content, `${row}.${key}`)),
  );
  return [...new Set(places.filter(Boolean))].join(", ");
}
