/** Says in plain words, always in view, whether what was typed is safe. */

import { APP_ERROR } from "../sync/errors.js";
import { openConflicts } from "../sync/overlay.js";
import { held, ownEdits, unsentChanges } from "./device-state.js";
import {
  button,
  counted,
  link as linkTo,
  make,
  one,
  redraw,
  setAttribute,
  setText,
  speak,
} from "./dom.js";
import { isReady } from "./precache.js";
import { saveUnsentEdits } from "./rescue.js";
import { link } from "./sync-loop.js";

/** @typedef {[tone: "good" | "busy" | "offline" | "warning" | "danger", words: string]} Status */

const ICONS = {
  good: "check",
  busy: "dots",
  offline: "offline",
  warning: "alert",
  danger: "alert",
};
const SLOW_STORAGE = 250;
const OWN_VERSION = new URL(import.meta.url).pathname.split("/")[2];

/** By form, for those that have any. */
export function conflictCounts() {
  const edits = ownEdits();
  return [...held.documents].flatMap(([key, document]) => {
    if (!document.conflicts?.length) return [];
    const address = key.slice("forms/".length);
    const own = edits.filter((edit) => edit.form === address);
    const count = openConflicts(document, own).length;
    return count ? [{ address, count }] : [];
  });
}

const isStoring = () => held.fresh.some(({ step }) => step !== "stored");

/** @type {(pending: number, conflicts: number) => Status} */
function statusOf(pending, conflicts) {
  const here = `${counted(pending, "change")} on this device`;
  const refused = held.kept.filter((kept) => kept.status === "refused").length;
  if (held.storageProblem) {
    const cause = held.storageProblem === APP_ERROR ? "App error" : "Storage has failed";
    return ["danger", pending ? "Not stored yet" : cause];
  }
  if (isStoring()) return ["busy", "Storing…"];
  if (link.state === "signed-out") return ["warning", pending ? `${here}. Sign in` : "Signed out"];
  if (link.state === "failing") {
    const cause = link.problem === APP_ERROR ? "App error" : "Server trouble";
    return ["warning", pending ? `${here}, not sent` : cause];
  }
  if (pending && link.state === "down") return ["offline", `${here}, waiting for signal`];
  if (pending) return ["busy", `${here}, sending…`];
  if (held.stranded) return ["warning", "Earlier changes need rescuing"];
  if (refused) return ["warning", `${counted(refused, "change")} to review`];
  if (conflicts) return ["warning", `Saved. ${counted(conflicts, "conflict")} to settle`];
  return link.state === "down" ? ["offline", "Saved. No signal"] : ["good", "Saved"];
}

let overdue = 0;

/** Between the keystrokes of one change the words would flicker, so they stay unless it is slow. */
export function showStatus() {
  if (!held.loaded) return;
  const status = one("#sync-status");
  const pending = unsentChanges().length;
  const isBusy = isStoring() && !held.storageProblem;
  status.toggleAttribute("data-storing", isBusy);
  if (isBusy && `${pending}` === status.dataset.pending) {
    overdue ||= setTimeout(draw, SLOW_STORAGE);
  } else draw();
}

function draw() {
  clearTimeout(overdue);
  overdue = 0;
  const pending = unsentChanges().length;
  const conflicts = conflictCounts().reduce((sum, { count }) => sum + count, 0);
  const [tone, words] = statusOf(pending, conflicts);
  const status = one("#sync-status");
  const data = { tone, pending, conflicts, "offline-ready": isReady() };
  for (const [key, value] of Object.entries(data)) setAttribute(status, `data-${key}`, `${value}`);
  setAttribute(one("use", status), "href", `#icon-${ICONS[tone]}`);
  setText(one("span", status), words);
  if (tone !== "busy") speakIfNews(words);
  showAlerts(pending);
}

let spoken = "Saved";

/** One more change is no news, or each keystroke would be spoken over. */
function speakIfNews(/** @type {string} */ words) {
  const gist = words.replace(/^\d+ changes? on /, "");
  if (gist !== spoken) speak(words);
  spoken = gist;
}

/** @param {number} pending */
function showAlerts(pending) {
  const app = held.holdings.manifest?.app;
  const outdated = link.state === "up" && isReady() && app !== OWN_VERSION;
  const trouble = link.state === "signed-out" || link.state === "failing" ? link.problem : "";
  redraw(one("#alerts"), [held.storageProblem, pending > 0, trouble, outdated], () => {
    if (held.storageProblem) return [storageAlert(pending)];
    if (link.state === "signed-out") {
      const next = encodeURIComponent(location.pathname + location.search);
      const words = "You are signed out. You can go on working: changes wait on this device.";
      return [alert("warning", words, linkTo("Sign in", `/login?next=${next}`, "a.button"))];
    }
    if (trouble) return [alert("warning", `${trouble} Changes wait on this device.`)];
    const reload = button("Reload", () => location.reload());
    return [outdated && alert("plain", "A new version of Airboss is ready when you are.", reload)];
  });
}

/** @param {number} pending */
function storageAlert(pending) {
  if (!pending) {
    return alert("danger", `${held.storageProblem} Changes are safe only while there is signal.`);
  }
  const words = `${held.storageProblem} Do not close this page: your last changes are only in it.`;
  return alert("danger", words, button("Save them to a file", saveUnsentEdits));
}

/** @type {(tone: string, words: string, action?: HTMLElement) => HTMLElement} */
const alert = (tone, words, action) => make(`div.alert.${tone}`, make("p", words), action);
