/** The print view. It draws the sheets on the device, so it needs no signal and has unsent edits. */

import { blank } from "../ics/declaration.js";
import { wallClock } from "../ics/periods.js";
import { me, now, unsentChanges } from "../page/device-state.js";
import { all, offerAnswer, one, redraw, setText } from "../page/dom.js";
import { synchronize } from "../page/sync-loop.js";
import { drawSheets } from "../printing/sheets.js";
import { stampOf } from "../printing/wording.js";
import { reportIfUnexpected } from "../sync/errors.js";
import { ask, Declined } from "../sync/server.js";
import { onChange, openForm, seed } from "./open.js";

/** @import { Copy } from "../ics/content.js" */

/** @typedef {{label: string, query: string, copy: Copy, approved?: boolean}} Choice */

const SAVE_INSTEAD = "Tap Print, and choose Save as PDF.";

const form = await openForm();
const options = /** @type {HTMLFormElement} */ (one("#print-options"));
const address = new URLSearchParams(location.search);

/** Whoever asked for the approved form keeps it, also when a colleague begins an update. */
let wantsApproved = address.has("approved");
let chosenLabel = "";
/** Until the person or the address chooses one, the layout follows the incident's. */
let chosenLayout = address.get("layout");

/** @returns {Choice[]} */
function choices() {
  const { draft, latest, released, isAsSigned, conflicts } = form.now;
  const asked = seed.revision;
  const isReleased = isAsSigned && latest.approved;
  return [
    asked && {
      label: `Revision ${asked.copy.revision}`,
      query: `revision=${asked.copy.revision}`,
      ...asked,
    },
    draft && {
      label: isReleased ? "The approved form" : "The draft",
      query: "",
      copy: { ...latest, in_conflict: conflicts.length > 0 },
      approved: isReleased,
    },
    released &&
      !(draft && isReleased) && {
        label: "The last approved revision",
        query: `revision=${released.number}`,
        copy: form.now.copyOf(released),
        approved: true,
      },
    {
      label: "A blank form",
      query: "blank",
      copy: { content: blank(form.declaration), revision: null, approved: false },
    },
  ].filter(Boolean);
}

function chosen() {
  const offered = choices();
  const selected = offered.find(({ label }) => label === chosenLabel);
  return (wantsApproved && offered.find(({ approved }) => approved)) || selected || offered[0];
}

/** Empty where there is more to print than a blank form. */
function whyOnlyBlank() {
  if (choices().length > 1) return "";
  const why = form.now.approval
    ? "This form is sensitive. Only people with a position on the incident may see it."
    : "This form has not been approved yet. It appears here as soon as it is.";
  return `${why} Below is a blank form, not this period's.`;
}

/** @param {Copy} copy */
function showCautions(copy) {
  const { incident, period } = form;
  const time = incident && wallClock(now(), incident.header["incident.time_zone"]);
  one("#period-over").hidden = !(time && period?.ends && time >= period.ends);
  one("#in-conflict").hidden = !copy.in_conflict;
  const why = whyOnlyBlank();
  setText(one("#only-blank"), why);
  one("#only-blank").hidden = !why;
}

/** @returns {string} */
function showLayout() {
  const others = Object.keys(form.sheet.layouts ?? {});
  const wanted = chosenLayout || form.incident?.layout || "";
  options.layout.closest("label").hidden = !others.length || Boolean(options.view.value);
  options.layout.value = others.includes(wanted) ? wanted : "fema";
  return options.layout.value;
}

/** @param {string} words */
function fail(words) {
  Object.assign(one("#failure"), { textContent: words, hidden: !words });
}

let drawn = "";
let drawing = Promise.resolve();

function draw() {
  const labels = choices().map(({ label }) => label);
  const selected = chosen().label;
  redraw(options.which, labels, () =>
    labels.map((one) => new Option(one, one, false, one === selected)),
  );
  options.which.value = selected;
  const copy = { ...chosen().copy, view: options.view.value, layout: showLayout() };
  showCautions(copy);
  // A browser names a PDF that it saves after the page.
  document.title = [form.title, stampOf(form.declaration, copy)].filter(Boolean).join(" ");
  const copies = options.copies.validity.valid ? options.copies.valueAsNumber : 1;
  const job = { copy, paper: options.paper.value, copies };
  if (drawn === JSON.stringify(job)) return;
  drawn = JSON.stringify(job);
  drawing = drawing
    .then(() => drawSheets(one("#sheets"), { form: form.declaration, sheet: form.sheet, ...job }))
    .then(() => {
      for (const button of all("button", options)) button.removeAttribute("disabled");
    })
    .catch((error) => {
      reportIfUnexpected(error);
      drawn = "";
      fail(`The sheets could not be drawn. ${error.message}`);
    });
}

/** @param {string | null} header What the file's format had no room for. */
function showNotes(header) {
  const notes = decodeURIComponent(header ?? "").trim();
  Object.assign(one("#file-notes"), { textContent: notes, hidden: !notes });
}

/** @param {string} file `pdf`, or the name of an export. */
async function download(file) {
  fail("");
  showNotes(null);
  one("#downloads").removeAttribute("open");
  if (unsentChanges().length) await synchronize();
  const advice = file === "pdf" ? SAVE_INSTEAD : "";
  if (unsentChanges().some((edit) => edit.form === form.address)) {
    return fail(`The server makes this file, and does not have your last changes yet. ${advice}`);
  }
  const query = `${chosen().query}&view=${options.view.value}&layout=${options.layout.value}&paper=${options.paper.value}&copies=${options.copies.value}`;
  try {
    const url = `/incidents/${form.address}${file === "pdf" ? ".pdf" : `/export/${file}`}?${query}`;
    const answer = await ask(url, { user: me.id, seconds: 120 });
    showNotes(answer.headers.get("X-Airboss-Notes"));
    await offerAnswer(answer);
  } catch (error) {
    reportIfUnexpected(error);
    const why =
      error instanceof Declined
        ? error.message
        : "The server makes this file, and cannot be reached.";
    fail(`${why} ${advice}`);
  }
}

const views = Object.entries({ "": form.declaration.number, ...form.sheet.views });
const askedFor = address.get("view");
options.view.append(
  ...views.map(([view, label]) => new Option(label, view, false, view === askedFor)),
);
options.view.closest("label").hidden = views.length < 2;
options.addEventListener("input", ({ target }) => {
  if (target === options.layout) chosenLayout = options.layout.value;
  if (target === options.which) {
    chosenLabel = options.which.value;
    wantsApproved = choices().some(({ label, approved }) => approved && label === chosenLabel);
  }
  draw();
});
options.addEventListener("submit", async (event) => {
  event.preventDefault();
  await drawing;
  print();
});
for (const button of all("[data-file]")) {
  button.addEventListener(
    "click",
    () => options.reportValidity() && download(button.dataset.file ?? ""),
  );
}
onChange(draw);
