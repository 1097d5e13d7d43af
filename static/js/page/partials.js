/** What htmx may put into a page, and keeping a cached page's live part current. */

import { held, me } from "./device-state.js";
import { all, make } from "./dom.js";
import { link } from "./sync-loop.js";

/** @type {(type: string, listener: (detail: any, event: Event) => void) => void} */
const on = (type, listener) =>
  document.addEventListener(`htmx:${type}`, (event) => {
    listener(/** @type {CustomEvent} */ (event).detail, event);
  });

/** Nobody asked for it, so nobody is told if it fails. */
const isAutomatic = (/** @type {Element} */ element) => element.matches("#live, #presence");

export function guardPartials() {
  on("configRequest", ({ headers, elt }, event) => {
    if (me.id) headers["X-Airboss-User"] = me.id;
    if (isAutomatic(elt) && (document.hidden || link.state !== "up")) {
      if (elt.id === "presence") elt.replaceChildren();
      event.preventDefault();
    }
  });
  on("beforeSwap", (detail) => {
    const ours = detail.xhr.getResponseHeader("X-Airboss") !== null;
    const automatic = isAutomatic(detail.requestConfig.elt);
    detail.shouldSwap = ours && !(detail.isError && automatic);
    // `hx-select` would find nothing in an error, and the target would go blank without a word.
    if (detail.isError) detail.selectOverride = "unset";
    if (!ours) sayUnreachable(detail);
  });
  on("sendError", sayUnreachable);
  on("timeout", sayUnreachable);
}

/** @param {{requestConfig: {elt: Element}, target: Element}} detail */
function sayUnreachable({ requestConfig, target }) {
  if (isAutomatic(requestConfig.elt)) return;
  const words = target.getAttribute("data-unreachable");
  target.replaceChildren(
    make("p.notice.warning", words ?? "This needs the server, which cannot be reached."),
  );
}

let asked = { version: "", at: 0 };

export function refreshLivePart() {
  const version = held.holdings.manifest?.pages[location.pathname];
  for (const live of all("#live")) {
    if (link.state !== "up" || !version || version === live.dataset.version) continue;
    if (asked.version === version && performance.now() - asked.at < 5000) continue;
    asked = { version, at: performance.now() };
    live.dispatchEvent(new Event("stale"));
  }
}
