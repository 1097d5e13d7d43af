/** Copying a token that has just been made. */

import { all, one } from "../page/dom.js";

for (const button of all("#copy")) {
  // Reloading would post the form again, and make a second token.
  history.replaceState(null, "", location.pathname);
  button.addEventListener("click", async () => {
    const secret = one("#secret");
    getSelection()?.selectAllChildren(secret);
    try {
      await navigator.clipboard.writeText(secret.textContent ?? "");
      button.textContent = "Copied";
    } catch {
      button.textContent = "Selected: copy it by hand";
    }
  });
}
