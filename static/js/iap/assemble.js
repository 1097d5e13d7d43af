/** htmx sends each choice as it is made. This adds an upload's progress, and waits for the rest. */

import { all, make, one, wait } from "../page/dom.js";
import { handOverPdfs } from "./fetching.js";

const PATIENCE = 50;

const words = one("[name=words]");
let wordsAreUnsent = false;
words.addEventListener("htmx:afterRequest", (event) => {
  wordsAreUnsent = /** @type {CustomEvent} */ (event).detail.xhr.status !== 200;
});

/** What is previewed or published must have the last thing that was typed. */
async function allSent() {
  if (wordsAreUnsent) words.dispatchEvent(new Event("change"));
  do await wait(PATIENCE);
  while (document.querySelector("#assembly .htmx-request"));
}

for (const form of /** @type {HTMLFormElement[]} */ (all("form[data-upload]"))) {
  const input = /** @type {HTMLInputElement} */ (one("[type=file]", form));
  const bar = /** @type {HTMLProgressElement} */ (one("progress", form));
  form.addEventListener("htmx:beforeRequest", (event) => {
    const most = Number(input.dataset.most);
    const isTooLarge = (input.files?.[0]?.size ?? 0) > most;
    const refusal = make(
      "p.notice.danger",
      `This is larger than the limit of ${most / 2 ** 20} MB.`,
    );
    one("[role=status]", form).replaceChildren(isTooLarge ? refusal : "");
    Object.assign(bar, { hidden: isTooLarge, value: 0 });
    if (isTooLarge) event.preventDefault();
  });
  form.addEventListener("htmx:xhr:progress", (event) => {
    const { loaded, total } = /** @type {CustomEvent} */ (event).detail;
    // Once the file is there, the server takes a while to read it.
    if (loaded < total) bar.value = loaded / total;
    else bar.removeAttribute("value");
  });
  form.addEventListener("htmx:afterRequest", (event) => {
    bar.hidden = true;
    input.value = "";
    if (/** @type {CustomEvent} */ (event).detail.xhr.status === 200) form.reset();
  });
}

const publishing = /** @type {HTMLFormElement} */ (one("#publishing"));
let isPublishing = false;
publishing.addEventListener("submit", async (event) => {
  event.preventDefault();
  if (isPublishing) return;
  isPublishing = true;
  await allSent();
  publishing.submit();
});
addEventListener("pageshow", () => {
  isPublishing = false;
});

handOverPdfs(() => allSent().then(() => undefined));
