/** Acknowledging the revision on the reading view. It is an edit, so it can wait for signal. */

import { announce } from "../page/device-state.js";
import { all, targetIn } from "../page/dom.js";
import { onChange } from "./open.js";
import { hasRead } from "./unread.js";

/** @import { HeldForm } from "./held-form.js" */

const approvalShown = () => document.getElementById("acknowledging")?.dataset.approval ?? "";

/** @param {HeldForm} form */
export function bindAcknowledging(form) {
  let shown = approvalShown();
  document.addEventListener("click", (event) => {
    if (!targetIn(event, "[data-acknowledge]")) return;
    form.change({ op: "acknowledge", value: approvalShown() });
  });
  document.addEventListener("htmx:afterSettle", () => {
    announce();
    // An update that arrives under someone's eyes must not change the page unnoticed.
    if (shown !== approvalShown()) {
      document.getElementById("changes")?.focus({ preventScroll: true });
      document.getElementById("changes")?.scrollIntoView();
    }
    shown = approvalShown();
  });
  onChange(() => {
    if (!hasRead(form, approvalShown())) return;
    for (const part of all("[data-until-read]")) part.hidden = true;
    for (const part of all("[data-once-read]")) part.hidden = false;
  });
}
