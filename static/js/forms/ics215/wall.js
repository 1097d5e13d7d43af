/** The worksheet in large type for the tactics meeting. It follows everyone's edits. */

import { valueAt } from "../../ics/content.js";
import { cellPath, LINES, withSums } from "../../ics/worksheet.js";
import { all, make, one, redraw, setText } from "../../page/dom.js";
import { onChange, openForm } from "../open.js";
import { showSurpluses } from "./surpluses.js";
import { assignmentName, isShort, LINE_NAMES, resourceName, standingOf } from "./wording.js";

/** @import { Content } from "../../ics/content.js" */
/** @import { Line } from "../../ics/worksheet.js" */
/** @import { Child } from "../../page/dom.js" */

const ZOOMS = [0.6, 0.8, 1, 1.25, 1.6, 2];

/** @type {(scope: string, ...children: Child[]) => HTMLElement} */
const heading = (scope, ...children) => Object.assign(make("th", ...children), { scope });

/** @param {Content} content With its sums. */
function table(content) {
  const { resources = [], assignments = [] } = content.rows;
  /** @type {(kind: string, title: Child[], path: (id: string, line: Line) => string) => HTMLElement} */
  const threeLines = (kind, title, path) => {
    const lines = LINES.map((line) => {
      const counts = resources.map((id) => valueAt(content, path(id, line)));
      const cells = counts.map((n) => make(line === "need" && isShort(n) ? "td.short" : "td", n));
      return make("tr", heading("row", LINE_NAMES[line]), ...cells);
    });
    lines[0].prepend(Object.assign(heading("rowgroup", ...title), { rowSpan: LINES.length }));
    return make(kind, ...lines);
  };
  const groups = assignments.map((id) => {
    const text = (/** @type {string} */ key) => valueAt(content, `assignments.${id}.${key}`);
    const where = ["branch", "reporting_location", "arrival_time"].map(text).filter(Boolean);
    const about = [where.join(" · "), text("work")].map((words) => make("small", words));
    const title = [assignmentName(content, id), ...about];
    return threeLines("tbody", title, (resource, line) => cellPath(id, resource, line));
  });
  const columns = resources.map((id) => heading("col", resourceName(content, id)));
  return make(
    "table",
    make("thead", make("tr", heading("col", "Assignment"), make("td"), ...columns)),
    ...groups,
    threeLines("tfoot", ["Total resources"], (id, line) => `totals.${id}.${line}`),
  );
}

const form = await openForm();

onChange(() => {
  const copy = form.now.visible;
  const content = copy?.content;
  setText(one("#showing"), standingOf(copy));
  redraw(one("#wall"), [content], () => {
    if (!content) return [];
    if (content.rows.assignments?.length) return [table(withSums(content))];
    return [make("p.notice", "No assignments yet. They appear here as they are typed.")];
  });
  showSurpluses(content);
});

let zoom = ZOOMS.indexOf(1);
for (const button of all("[data-zoom]")) {
  button.addEventListener("click", () => {
    zoom = Math.min(Math.max(zoom + Number(button.dataset.zoom), 0), ZOOMS.length - 1);
    one("main").style.setProperty("--zoom", String(ZOOMS[zoom]));
  });
}

// The whole page and not the table alone, so that the room sees when the signal is lost.
const fullScreen = one("#full-screen");
fullScreen.hidden = !document.fullscreenEnabled;
fullScreen.addEventListener("click", () =>
  document.fullscreenElement
    ? document.exitFullscreen()
    : document.documentElement.requestFullscreen(),
);
document.addEventListener("fullscreenchange", () =>
  fullScreen.setAttribute("aria-pressed", String(Boolean(document.fullscreenElement))),
);

/** Nobody touches a wall display. The browser drops the lock on hiding, and may refuse it. */
const stayAwake = () => document.hidden || navigator.wakeLock?.request().catch(() => {});
document.addEventListener("visibilitychange", stayAwake);
stayAwake();
