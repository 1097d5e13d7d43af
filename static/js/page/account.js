/** A device is shared: signing out, being replaced, and telling of other people's unsent edits. */

import { handOver } from "../sync/documents.js";
import { reportIfUnexpected } from "../sync/errors.js";
import { waitingByPerson } from "../sync/outbox.js";
import { news, tellOtherTabs, unsentChanges } from "./device-state.js";
import { all, counted, one } from "./dom.js";
import { hasUnsafeEdits } from "./leaving.js";

/** `SIGNED_OUT_COOKIE` in `webapp/views/http/sessions.py`. */
const SIGNED_OUT = "airboss_signed_out=1; path=/; max-age=31536000; samesite=lax";

export function guardAccount() {
  const warning = /** @type {HTMLDialogElement} */ (one("#sign-out-warning"));
  one("#sign-out").addEventListener("submit", (event) => {
    event.preventDefault();
    const waiting = unsentChanges().length;
    if (!waiting) return void signOut();
    one("[data-count]", warning).textContent = counted(waiting, "change");
    warning.returnValue = "";
    warning.showModal();
  });
  warning.addEventListener("close", () => warning.returnValue === "leave" && signOut());
  news.addEventListener("left", () => {
    document.body.hidden = true;
    if (!hasUnsafeEdits())
      location.replace(document.cookie.includes("signed_out") ? "/login" : "/");
  });
}

/** It works with no signal: the server ends the session when it next sees the cookie. */
async function signOut() {
  // biome-ignore lint/suspicious/noDocumentCookie: Safari has no Cookie Store before 18.4.
  document.cookie = SIGNED_OUT;
  await handOver(null).catch(reportIfUnexpected);
  tellOtherTabs();
  location.replace("/login");
}

/** A revoked device that opens a page is led to the sign-in page before it can poll. */
export async function obeyRevocation() {
  if (!all("#revoked").length) return;
  await handOver(null).catch(reportIfUnexpected);
  tellOtherTabs();
}

export async function tellOfWaitingEdits() {
  for (const notice of all("#others-edits")) {
    const people = (await waitingByPerson().catch(reportIfUnexpected)) ?? [];
    const sentences = people.map(({ name, count }) => {
      return `${name} has ${counted(count, "unsent change")} on this device, kept until they sign in.`;
    });
    notice.textContent = sentences.join(" ");
    notice.hidden = !people.length;
  }
}
