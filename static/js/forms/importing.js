/** The import page takes one thing at a time: a file, pasted rows, or people from the directory. */

import { all, one } from "../page/dom.js";

const file = /** @type {HTMLInputElement} */ (one("#file"));
const rows = /** @type {HTMLTextAreaElement} */ (one("#rows"));

function untickPeople() {
  for (const tick of all("#found input")) /** @type {HTMLInputElement} */ (tick).checked = false;
}

file.addEventListener("change", () => {
  if (!file.value) return;
  rows.value = "";
  untickPeople();
});
document.querySelector("#found")?.addEventListener("change", () => {
  file.value = rows.value = "";
});
rows.addEventListener("input", (event) => {
  file.value = "";
  untickPeople();
  if (event instanceof InputEvent && event.inputType === "insertFromPaste") {
    one("#import").dispatchEvent(new Event("pasted"));
  }
});
// Leaving the box must not redraw the preview under the finger that is choosing in it.
for (const box of all("#rows, #words")) {
  box.addEventListener("change", (event) => event.stopPropagation());
}

one("#preview").addEventListener("htmx:afterSettle", () => {
  for (const news of all("[data-news]")) news.focus();
});
