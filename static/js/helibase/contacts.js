/** What the board takes from the ICS 220 besides its aircraft: places, and numbers to call. */

import { expand, valueAt } from "../ics/content.js";
import { gist } from "../ics/references.js";
import { plain } from "../ics/values/spelling.js";
import { held } from "../page/device-state.js";
import { incidentId } from "./watch.js";

/** @import { Content } from "../ics/content.js" */
/** @import { Plan } from "../ics/helibase/context.js" */
/** @import { Json } from "../ics/helibase/declaration.js" */
/** @import { View } from "./watch.js" */

const CALLED = ["aobd", "asgs", "atgs", "hlco", "hebm"];

/** @type {(view: View) => Content} */
function contentOf({ board }) {
  /** @type {Plan[]} */
  const plans = held.documents.get(`helibase/${incidentId}`).plans;
  const plan = plans.find(({ starts }) => starts === board.period?.starts);
  return plan?.content ?? { values: {}, rows: {} };
}

/** @param {View} view */
export function placesOf(view) {
  const content = contentOf(view);
  return expand(content, "bases.*")
    .filter((row) => valueAt(content, `${row}.kind`) !== "hazard")
    .map((row) => plain(valueAt(content, `${row}.name`)))
    .filter(Boolean);
}

/**
 * How to reach these aircraft and their helibases, then the air organization.
 * @type {(view: View, lines: Json[]) => {who: string, contact: string}[]}
 */
export function numbersToCall(view, lines) {
  const content = contentOf(view);
  const text = (/** @type {string} */ path) => plain(valueAt(content, path));
  /** @type {(row: string, position: string) => {who: string, contact: string}} */
  const person = (row, position) => ({
    who: `${position} ${text(`${row}.name`)}`.trim(),
    contact: text(`${row}.phone`),
  });
  const bases = lines.map(({ helibase }) => gist(helibase));
  return [
    ...expand(content, "bases.*")
      .filter((row) => bases.includes(gist(text(`${row}.name`))))
      .map((row) => ({ who: text(`${row}.name`), contact: text(`${row}.contact`) })),
    ...CALLED.map((code) => person(`personnel.${code}`, code.toUpperCase())),
    ...expand(content, "other_personnel.*").map((row) => person(row, text(`${row}.position`))),
  ].filter(({ contact }) => contact);
}

/**
 * An aircraft's contact often names a row of the frequency list.
 * @type {(view: View, line: Json) => string}
 */
export function contactOf(view, { contact }) {
  const content = contentOf(view);
  const text = (/** @type {string} */ path) => plain(valueAt(content, path));
  const rows = contact ? expand(content, "frequencies.*") : [];
  const row = rows.find((one) => gist(text(`${one}.function`)) === gist(contact));
  return row ? [contact, text(`${row}.am`), text(`${row}.fm`)].filter(Boolean).join(" ") : contact;
}
