/** The grid's cells and sums. The generic editor makes its rows and binds its inputs. */

import { valueAt } from "../../ics/content.js";
import { beyond, cellPath, countOf, LINES, spell } from "../../ics/worksheet.js";
import { all, copyOfTemplate, make, one, redraw, setText, targetIn } from "../../page/dom.js";
import { arrange, unfold } from "../editor/rows.js";
import { isShort, LINE_NAMES, resourceName } from "./wording.js";

/** @import { Content } from "../../ics/content.js" */
/** @import { Line } from "../../ics/worksheet.js" */

/** @typedef {{id: string, name: string}} Column */

export const COUNT = "#grid input[data-line]";

/** @param {HTMLInputElement} input One of the counts. */
export function placeOf(input) {
  const [, assignment, , resource, line] = input.name.split(".");
  return { assignment, resource, line: /** @type {Line} */ (line) };
}

/**
 * An input keeps what was typed in it while it has the caret, so it lets go for the change.
 * @param {() => void} change
 */
export function underTheCaret(change) {
  const focused = document.activeElement;
  if (!(focused instanceof HTMLInputElement)) return change();
  focused.blur();
  change();
  focused.focus({ preventScroll: true });
}

/** @param {Content} content With its sums. */
export function showGrid(content) {
  const columns = (content.rows.resources ?? []).map((id) => ({
    id,
    name: resourceName(content, id),
  }));
  redraw(one("#grid .headings .counts"), columns, () => columns.map(heading));
  for (const row of all("#grid [data-row]")) showRow(row, columns, content);
  const totals = columns.map(({ id }) => LINES.map((l) => valueAt(content, `totals.${id}.${l}`)));
  redraw(one("#grid .totals .counts"), [columns, totals], () =>
    columns.map((column, index) => totalsCell(column, totals[index])),
  );
}

/** @param {Column} column */
function heading({ id, name }) {
  const element = make("button.cell", name);
  element.dataset.resource = id;
  return Object.assign(element, { type: "button", tabIndex: -1, title: `Rename or move ${name}` });
}

/** @type {(column: Column, counts: string[]) => HTMLElement} */
function totalsCell({ id, name }, counts) {
  const lines = LINES.map((line, index) => {
    const kind = line === "need" && isShort(counts[index]) ? "span.short" : "span";
    const count = make(kind, counts[index]);
    count.dataset.sum = `totals.${id}.${line}`;
    return [make("span.unseen", LINE_NAMES[line]), count];
  });
  return make("div.cell", make("span.resource", name), ...lines.flat());
}

/** @type {WeakMap<Element, string>} What each row or cell was last drawn from. */
const drawnFrom = new WeakMap();

/** @type {(element: Element, data: unknown) => boolean} */
function isStale(element, data) {
  const [was, is] = [drawnFrom.get(element), JSON.stringify(data)];
  drawnFrom.set(element, is);
  return was !== is;
}

/** @type {(row: HTMLElement, columns: Column[], content: Content) => void} */
function showRow(row, columns, content) {
  const assignment = row.dataset.row?.split(".")[1] ?? "";
  const counts = columns.map(({ id }) =>
    LINES.map((line) => valueAt(content, cellPath(assignment, id, line))),
  );
  if (!isStale(row, [columns, counts])) return;
  const holder = one(".counts", row);
  const present = new Map(all(".cell", holder).map((cell) => [cell.dataset.resource, cell]));
  const cells = columns.map(({ id, name }, index) => {
    const cell = present.get(id) ?? newCell(assignment, id);
    present.delete(id);
    if (isStale(cell, [name, counts[index]])) showCell(cell, name, counts[index]);
    return cell;
  });
  for (const cell of present.values()) cell.remove();
  arrange(holder, cells);
  const short = counts.some(([, , need]) => isShort(need));
  setText(one(".shortage", row), short ? "Has needs" : "");
}

/** @type {(assignment: string, resource: string) => HTMLElement} */
function newCell(assignment, resource) {
  const cell = copyOfTemplate(one("#cell"));
  cell.dataset.resource = resource;
  for (const [index, input] of all("input", cell).entries()) {
    input.setAttribute("name", cellPath(assignment, resource, LINES[index]));
  }
  one(".need", cell).dataset.sum = cellPath(assignment, resource, "need");
  return cell;
}

/** @type {(cell: HTMLElement, name: string, counts: string[]) => void} */
function showCell(cell, name, [required, have, need]) {
  one(".resource", cell).textContent = name;
  for (const [index, input] of all("input", cell).entries()) {
    input.setAttribute("aria-label", `${name}: ${LINE_NAMES[LINES[index]]}`);
  }
  const [wanted, held] = [required, have].map(countOf);
  const spare = wanted && held ? spell(beyond(held, wanted)) : "0";
  const shown = one(".need", cell);
  shown.classList.toggle("short", isShort(need));
  shown.replaceChildren(need, ...(spare === "0" ? [] : [" ", make("small", `${spare} spare`)]));
}

/** On a phone, opening an assignment closes the others. */
export function bindFolding() {
  for (const type of ["click", "focusin"]) {
    one("#grid").addEventListener(type, (event) => {
      const row = targetIn(event, "[data-row]");
      // A tap on the folded line is left to its click: moving the page under it would make it miss.
      if (!row || Boolean(targetIn(event, ".fold")) !== (type === "click")) return;
      const others = all("#grid [data-row]:has(> [aria-expanded=true])").filter((r) => r !== row);
      for (const other of others) unfold(other, false);
      if (type === "click" && others.length) row.scrollIntoView({ block: "start" });
    });
  }
}
