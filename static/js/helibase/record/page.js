/** The record's print view. It draws the sheets on the device, so it needs no signal. */

import { isDate } from "../../ics/helibase/clock.js";
import { incidentWith, news } from "../../page/device-state.js";
import { counted, one, redraw } from "../../page/dom.js";
import { drawPages, loadWidths } from "../../printing/sheets.js";
import { reportIfUnexpected } from "../../sync/errors.js";
import { lastHeard, logOf, nowSeconds, ready } from "../log.js";
import { download, downloadMenu } from "./links.js";
import { recordPages } from "./pages.js";

/** @import { HeldLog } from "../log.js" */

const incidentId = one("#helibase").dataset.incident ?? "";
const options = /** @type {HTMLFormElement} */ (one("#print-options"));
const address = new URLSearchParams(location.search);
const record = await (await fetch(new URL("../../../record.json", import.meta.url))).json();
await ready;

/** @type {(selector: string, words: string) => void} */
function tell(selector, words) {
  Object.assign(one(selector), { textContent: words, hidden: !words });
}

const fail = (/** @type {string} */ why) => tell("#failure", why);

/** @type {(held: HeldLog | null, date: string) => string} */
function whyNoSheets(held, date) {
  if (!held) return "This device has not fetched the helibase log yet.";
  if (!isDate(held.declaration, date)) return "Choose a date.";
  const isHeld = (held.context.clock.instant(`${date}T00:00`) ?? 0) >= (held.log.cutoff ?? 0);
  return isHeld ? "" : "This device holds only yesterday and today. Tap PDF for an earlier day.";
}

/** @param {HeldLog} held */
function madeWords({ context: { clock }, unsent }) {
  const heard = lastHeard();
  const server = heard
    ? `last heard the server at ${clock.spell(heard)}`
    : "has not heard the server";
  const own = unsent.size ? `, with ${counted(unsent.size, "event")} not yet sent` : "";
  return `From a device that ${server}${own}`;
}

/** @type {unknown[]} */
let drawn = [];
let drawing = Promise.resolve();

function draw() {
  const held = logOf(incidentId);
  if (held && !drawn[0]) options.date.value ||= held.context.clock.date(nowSeconds());
  const [date, sheet, paper] = [options.date.value, options.sheet.value, options.paper.value];
  const made = held ? madeWords(held) : "";
  const job = [held, date, sheet, paper, made];
  if (job.every((part, index) => part === drawn[index])) return;
  drawn = job;
  redraw(one("#downloads"), date, () => (date ? [downloadMenu(incidentId, date, fail)] : []));
  const why = whyNoSheets(held, date);
  tell("#no-sheets", why);
  drawing = drawing
    .then(async () => {
      one("#print").toggleAttribute("disabled", Boolean(why));
      if (!held || why) return one("#sheets").replaceChildren();
      await loadWidths();
      const names = sheet ? [sheet] : Object.keys(record.sheets);
      const header = incidentWith(incidentId)?.header ?? {};
      const pages = recordPages({ ...held, record, date }, header, names, paper, made);
      await drawPages(one("#sheets"), pages);
    })
    .catch((error) => {
      reportIfUnexpected(error);
      drawn = [];
      fail(`The sheets could not be drawn. ${error.message}`);
    });
}

options.date.value = address.get("date") ?? "";
options.addEventListener("input", draw);
options.addEventListener("submit", async (event) => {
  event.preventDefault();
  draw();
  await drawing;
  // A browser names a PDF that it saves after the page.
  const name = incidentWith(incidentId)?.header["incident.name"] ?? "";
  document.title = `${name} helibase ${options.date.value} ${options.sheet.value || "record"}`;
  print();
});
one("#pdf").addEventListener("click", async () => {
  if (!options.reportValidity()) return;
  fail("");
  const query = `date=${options.date.value}&paper=${options.paper.value}`;
  const why = await download(incidentId, `/record/${options.sheet.value || "record"}.pdf?${query}`);
  const isDrawn = one("#sheets").hasChildNodes();
  fail(why && isDrawn ? `${why} Tap Print, and choose Save as PDF.` : why);
});
news.addEventListener("change", draw);
draw();
