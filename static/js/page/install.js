/** The hint on how to install, and asking the browser not to evict what it stores. */

import { all, one } from "./dom.js";

export const isInstalled = () => matchMedia("(display-mode: standalone)").matches;

export function offerInstall() {
  // Only a wish, which the browser may refuse.
  navigator.storage?.persist?.().catch(() => {});
  for (const hint of all("#install")) {
    // Only Safari on iOS and iPadOS has this property. It has no install prompt.
    const apple = "standalone" in navigator && navigator.maxTouchPoints > 0;
    for (const text of all("[data-for]", hint))
      text.hidden = (text.dataset.for === "apple") !== apple;
    const dismissed = localStorage.installHint && location.pathname !== "/device";
    hint.hidden = isInstalled() || !isSecureContext || dismissed;
    one("[data-dismiss]", hint).addEventListener("click", () => {
      hint.hidden = true;
      localStorage.installHint = "dismissed";
    });
    addEventListener("beforeinstallprompt", (event) => {
      event.preventDefault();
      const install = one("[data-install]", hint);
      install.hidden = false;
      one("[data-for=others]", hint).hidden = true;
      install.onclick = () => /** @type {any} */ (event).prompt();
    });
    addEventListener("appinstalled", () => hint.remove());
  }
}
