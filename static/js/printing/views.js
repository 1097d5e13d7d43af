/** The pages of a copy, whichever view it asks for. Mirrors `webapp/printing/views.py`. */

import { chartPages } from "./chart/pages.js";
import { layOut } from "./layout.js";

/** @import { Job } from "./layout.js" */
/** @import { Page } from "./marks.js" */

/** @type {Record<string, (job: Job) => Page[]>} */
const DRAWN = { chart: chartPages };

/** @type {(job: Job) => Page[]} */
export function pagesOf(job) {
  const view = job.copy.view ?? "";
  if (!Object.hasOwn(job.sheet.sheets, view)) {
    throw new Error(`The ${job.form.number} has no sheet${view && ` "${view}"`} to print.`);
  }
  return (DRAWN[view] ?? layOut)(job);
}
