/** Passing a link or its PDF on: by the share sheet where there is one, or else by copy and download. */

import { me } from "../page/device-state.js";
import { all, fileOf, offerFile, one, setText } from "../page/dom.js";
import { reportIfUnexpected } from "../sync/errors.js";
import { ask, Declined } from "../sync/server.js";

const SECONDS = 300;
/** How long a PDF waits for a second tap. After that, a newer revision may have been approved. */
const KEPT = 60_000;

const sharesLinks = "share" in navigator;
const sharesPdfs = navigator.canShare?.({
  files: [new File([], "form.pdf", { type: "application/pdf" })],
});

/** @type {WeakMap<HTMLElement, File>} */
const waiting = new WeakMap();

/**
 * Closing the sheet without choosing counts as done.
 * @param {ShareData} data
 */
async function share(data) {
  try {
    await navigator.share(data);
    return true;
  } catch (error) {
    return error instanceof DOMException && error.name === "AbortError";
  }
}

/** @param {HTMLElement} card */
async function passLink(card) {
  const url = card.dataset.link ?? "";
  if (sharesLinks && (await share({ url }))) return "";
  try {
    await navigator.clipboard.writeText(url);
    return "The link is copied.";
  } catch {
    getSelection()?.selectAllChildren(one("a", card));
    return "The link is selected. Copy it by hand.";
  }
}

/**
 * A browser opens the sheet only just after a tap, and making the PDF can take longer than that.
 * @param {HTMLElement} card
 * @param {string} path
 */
async function passPdf(card, path) {
  const ready = waiting.get(card);
  waiting.delete(card);
  const file = ready ?? fileOf(await ask(path, { user: me.id, seconds: SECONDS }));
  if (sharesPdfs && (await share({ files: [file], text: card.dataset.link }))) return "";
  if (sharesPdfs && !ready) {
    waiting.set(card, file);
    setTimeout(() => waiting.delete(card), KEPT);
    return "The PDF is ready. Tap Share PDF again.";
  }
  await offerFile(file);
  return "";
}

function nameButtons() {
  for (const button of sharesLinks ? all("[data-share]") : []) setText(button, "Share link");
  for (const button of sharesPdfs ? all("[data-share-pdf]") : []) setText(button, "Share PDF");
}

document.addEventListener("click", async ({ target }) => {
  if (!(target instanceof HTMLElement && target.matches("[data-share], [data-share-pdf]"))) return;
  const card = /** @type {HTMLElement} */ (target.closest("[data-link]"));
  if (card.ariaBusy) return;
  const [status, path] = [one("[role=status]", card), target.dataset.sharePdf];
  card.ariaBusy = "true";
  setText(status, path ? "Getting the PDF…" : "");
  try {
    setText(status, await (path ? passPdf(card, path) : passLink(card)));
  } catch (error) {
    reportIfUnexpected(error);
    const away = "The server makes the PDF, and cannot be reached.";
    setText(status, error instanceof Declined ? error.message : away);
  }
  card.ariaBusy = null;
});
document.addEventListener("htmx:afterSwap", nameButtons);
nameButtons();
