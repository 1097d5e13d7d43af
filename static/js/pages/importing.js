/** The import page takes one thing at a time: a file, or pasted rows. */

import { all, one } from "../page/dom.js";

const file = /** @type {HTMLInputElement} */ (one("#file"));
const rows = /** @type {HTMLTextAreaElement} */ (one("#rows"));

file.addEventListener("change", () => {
  if (file.value) rows.value = "";
});
rows.addEventListener("input", (event) => {
  file.value = "";
  if (event instanceof InputEvent && event.inputType === "insertFromPaste") {
    one("#import").dispatchEvent(new Event("pasted"));
  }
});
// Leaving the box must not redraw the preview under the finger that is choosing in it.
rows.addEventListener("change", (event) => event.stopPropagation());

one("#preview").addEventListener("htmx:afterSettle", () => {
  for (const news of all("[data-news]")) news.focus();
});
