/** The print view. It draws the sheets on the device, so it needs no signal and has unsent edits. */

import { ask, Declined } from "../device/server.js";
import { onChange, openForm, seed } from "../form/open.js";
import { blank } from "../ics/declaration.js";
import { all, offerAnswer, one, redraw } from "../page/dom.js";
import { me, unsentChanges } from "../page/held.js";
import { synchronize } from "../page/link.js";
import { drawSheets } from "../printing/sheets.js";
import { stampOf } from "../printing/wording.js";

/** @import { Copy } from "../ics/content.js" */

/** @typedef {{label: string, query: string, copy: Copy}} Choice */

const SAVE_INSTEAD = "Tap Print, and choose Save as PDF.";

const form = await openForm();
const options = /** @type {HTMLFormElement} */ (one("#print-options"));

/** @returns {Choice[]} */
function choices() {
  const { draft, latest, released, isAsSigned } = form.now;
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
      copy: latest,
    },
    released &&
      !(draft && isReleased) && {
        label: "The last approved revision",
        query: `revision=${released.number}`,
        copy: form.now.copyOf(released),
      },
    {
      label: "A blank form",
      query: "blank",
      copy: { content: blank(form.declaration), revision: null, approved: false },
    },
  ].filter(Boolean);
}

const wantsApproved = new URLSearchParams(location.search).has("approved");
const chosen = () =>
  choices().find(({ label }) => label === options.which.value) ??
  choices().find(({ copy }) => wantsApproved && copy.approved) ??
  choices()[0];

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
  const copy = { ...chosen().copy, view: options.view.value };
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
  const query = `${chosen().query}&view=${options.view.value}&paper=${options.paper.value}&copies=${options.copies.value}`;
  try {
    const url = `/incidents/${form.address}${file === "pdf" ? ".pdf" : `/export/${file}`}?${query}`;
    const answer = await ask(url, { user: me.id, seconds: 120 });
    showNotes(answer.headers.get("X-Airboss-Notes"));
    await offerAnswer(answer);
  } catch (error) {
    const why =
      error instanceof Declined
        ? error.message
        : "The server makes this file, and cannot be reached.";
    fail(`${why} ${advice}`);
  }
}

const views = Object.entries({ "": form.declaration.number, ...form.sheet.views });
const askedFor = new URLSearchParams(location.search).get("view");
options.view.append(
  ...views.map(([view, label]) => new Option(label, view, false, view === askedFor)),
);
options.view.closest("label").hidden = views.length < 2;
options.addEventListener("input", draw);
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
