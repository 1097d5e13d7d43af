/** Draws a copy's sheets on the device, as `templates/printing/document.html` does on the server. */

import { useWidths } from "./lines.js";
import { pagesOf } from "./views.js";

/** @import { Job } from "./layout.js" */
/** @import { Page } from "./marks.js" */

const INCH = 720;
/** The drawing stops this far above the paper's edge, so that it cannot spill onto another page. */
const UNDRAWN = 300;

let hasWidths = false;

/** The link is at fault, and this is no bug to report. */
const notLoaded = (/** @type {string} */ words) => new DOMException(words, "NetworkError");

/** Nothing can be laid out before this. */
export async function loadWidths() {
  if (!hasWidths) {
    const response = await fetch(new URL("../../vendor/arimo-widths.json", import.meta.url));
    if (!response.ok) throw notLoaded(`The print font could not be loaded (${response.status}).`);
    useWidths(await response.json());
    hasWidths = true;
  }
}

/** @type {(job: Job) => Promise<Page[]>} */
async function laidOut(job) {
  await loadWidths();
  return pagesOf(job);
}

/**
 * How many sheets one copy takes.
 * @param {Job} job
 */
export async function countSheets(job) {
  return (await laidOut(job)).length;
}

/**
 * Replaces what the container holds with collated copies, ready for `window.print()`.
 * @param {Element} container
 * @param {Job & {copies?: number}} job
 * @returns {Promise<number>} The sheets in one copy.
 */
export async function drawSheets(container, { copies = 1, ...job }) {
  return drawPages(container, await laidOut(job), copies);
}

/** @type {(container: Element, pages: Page[], copies?: number) => Promise<number>} */
export async function drawPages(container, pages, copies = 1) {
  // Where the font is missing, Arial stands in with the same widths.
  await Promise.allSettled(
    ["normal", "bold"].map((weight) => document.fonts.load(`${weight} 9pt "Airboss Sheet"`)),
  );
  const sheets = document.createDocumentFragment();
  for (let copy = 0; copy < copies; copy++) {
    for (const page of pages) sheets.append(drawing(page));
  }
  container.classList.add("sheet-holder");
  container.replaceChildren(sheets);
  setPaper(pages[0]);
  return pages.length;
}

/** @type {(page: Page) => SVGElement} */
function drawing({ width, height, name, paths, texts }) {
  const viewBox = `0 0 ${width} ${height - UNDRAWN}`;
  const sheet = element("svg", { class: "sheet", viewBox, role: "group", "aria-label": name });
  for (const [kind, d] of Object.entries(paths)) {
    if (d) sheet.append(element("path", { class: `sheet-${kind}`, d }));
  }
  for (const { x, y, size, bold, text, turned } of texts) {
    const weight = bold ? "bold" : "normal";
    const words = element("text", { x, y, "font-size": size, "font-weight": weight });
    if (turned) words.setAttribute("transform", `rotate(-90 ${x} ${y})`);
    words.textContent = text;
    sheet.append(words);
  }
  return sheet;
}

/** @type {(name: string, attributes: Record<string, string | number>) => SVGElement} */
function element(name, attributes) {
  const made = document.createElementNS("http://www.w3.org/2000/svg", name);
  for (const [key, value] of Object.entries(attributes)) made.setAttribute(key, String(value));
  return made;
}

/**
 * Rewrites the `@page` rule of `sheet.css`, as the Content-Security-Policy forbids a new `<style>`.
 * @param {Page} page
 */
function setPaper({ width, height }) {
  const styles = [...document.styleSheets].find(({ href }) => href?.includes("/sheet.css"));
  if (!styles) throw notLoaded("The print stylesheet could not be loaded.");
  const old = [...styles.cssRules].findIndex((rule) => rule.cssText.startsWith("@page"));
  if (old >= 0) styles.deleteRule(old);
  // Safari knows no `landscape`.
  const rule = `@page { size: ${width / INCH}in ${height / INCH}in; margin: 0 }`;
  styles.insertRule(rule, styles.cssRules.length);
}
