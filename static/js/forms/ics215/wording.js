/** What the worksheet's pages all say in the same words. */

import { valueAt } from "../../ics/content.js";
import { countOf } from "../../ics/worksheet.js";
import { counted } from "../../page/dom.js";

/** @import { Content, Copy } from "../../ics/content.js" */

export const LINE_NAMES = { required: "Required", have: "Have", need: "Need" };

/** @type {(content: Content, id: string) => string} */
export const resourceName = (content, id) =>
  valueAt(content, `resources.${id}.name`) || `Column ${content.rows.resources.indexOf(id) + 1}`;

/** @type {(content: Content, id: string) => string} */
export const assignmentName = (content, id) =>
  valueAt(content, `assignments.${id}.division`) ||
  `Assignment ${content.rows.assignments.indexOf(id) + 1}`;

/** Whether a worked-out need calls for an order, or may. */
export const isShort = (/** @type {string} */ need) => need !== "" && need !== "0";

/** For Logistics, who should not have to know the slash. */
export function countInWords(/** @type {string} */ text) {
  const count = countOf(text);
  if (!count) return "Unknown: a count cannot be read";
  const [singles, teams] = count;
  const together = `${counted(teams, "strike team")} or task force${teams === 1 ? "" : "s"}`;
  return [singles && counted(singles, "single"), teams && together].filter(Boolean).join(", ");
}

/** @param {Copy | null} copy */
export function standingOf(copy) {
  if (!copy) return "This worksheet has not been signed yet. It appears here as soon as it is.";
  return copy.approved ? `Revision ${copy.revision}, as signed.` : "Draft, not signed yet.";
}
