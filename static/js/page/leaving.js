/** Keeps a page from being left with an edit that is in its memory alone. */

import { held, news } from "./device-state.js";

export const hasUnsafeEdits = () =>
  held.fresh.some(({ step, receipt }) => step !== "stored" && !receipt);

const isWorthWaiting = () => !held.storageProblem && hasUnsafeEdits();

export function guardLeaving() {
  addEventListener("beforeunload", (event) => {
    if (held.storageProblem && hasUnsafeEdits()) event.preventDefault();
  });
  addEventListener("click", followOnceStored);
}

/**
 * Safari drops a write that still waits its turn when the page goes.
 * @param {MouseEvent} event
 */
async function followOnceStored(event) {
  const link = event.target instanceof Element && event.target.closest("a");
  if (!link || link.origin !== location.origin || link.pathname === location.pathname) return;
  const stays = link.target || link.hasAttribute("download") || event.ctrlKey || event.metaKey;
  if (stays || event.defaultPrevented || !isWorthWaiting()) return;
  event.preventDefault();
  while (isWorthWaiting()) {
    await new Promise((done) => news.addEventListener("edit", done, { once: true }));
  }
  if (!hasUnsafeEdits()) location.assign(link.href);
}
