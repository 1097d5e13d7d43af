/** The ICS 207 on paper, drawn from an ICS 203. Mirrors `webapp/printing/chart/pages.py`. */

import { withValues } from "../../ics/content.js";
import { everyPosition, organizationOf } from "../../ics/organization.js";
import { INSET, leading } from "../fit-rows.js";
import { layOut } from "../layout.js";
import { divide, wordsOf } from "../lines.js";
import { drawLine, lengthOf, outline } from "../marks.js";
import { onPaper } from "../paper.js";
import { PADDING } from "./boxes.js";
import { arrange } from "./layout.js";

/** @import { Box } from "./boxes.js" */
/** @import { Job } from "../layout.js" */
/** @import { Page } from "../marks.js" */
/** @import { Frame } from "../parts.js" */

const [MARGIN, LABEL] = [50, 90];
const TWELVE = [...Array(12).keys()];
const BLANK_BRANCHES = {
  values: Object.fromEntries(TWELVE.map((n) => [`divisions.${n}.branch`, String(n % 3)])),
  rows: { branches: ["0", "1", "2"], divisions: TWELVE.map(String) },
};

/** @type {(job: Job) => Page[]} */
export function chartPages(job) {
  const command = organizationOf(job.copy.content);
  const blank = !command.holders.length && !command.below.length;
  const sheet = job.sheet.sheets.chart;
  const { left, top, right, bottom } = onPaper(sheet.body, sheet, job.paper ?? "letter");
  const within = {
    left: left + MARGIN,
    top: top + MARGIN,
    right: right - MARGIN,
    bottom: bottom - MARGIN,
  };
  const charts = arrange(blank ? everyPosition(BLANK_BRANCHES) : command, within, blank);
  const content = withValues(job.copy.content, { iap_page: "" });
  const pages = layOut({ ...job, copy: { ...job.copy, content } }, charts.length);
  for (const [at, { boxes, connectors, size }] of charts.entries()) {
    const page = pages[at];
    drawLine(page, wordsOf("3. Organization Chart", true), left + INSET, top + 110, LABEL);
    const note = wordsOf(`(continued from page ${at})`, false);
    if (at) drawLine(page, note, left + INSET, top + 215, LABEL);
    page.paths.rule += connectors;
    for (const [frame, box] of boxes) drawBox(page, frame, box, size);
  }
  return pages;
}

/** @type {(page: Page, frame: Frame, box: Box, size: number) => void} */
function drawBox(page, frame, { lines, onward }, size) {
  if (onward) outline(page, "shade", frame);
  outline(page, "frame", frame);
  for (const [index, line] of lines.entries()) {
    const left = divide(frame.left + frame.right - lengthOf(line, size), 2);
    const baseline = frame.top + PADDING + index * leading(size) + divide(size * 92, 100);
    drawLine(page, line, left, baseline, size);
  }
}
