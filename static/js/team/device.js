/** The page about this device: whether it is ready, what waits on it, and what was refused. */

import { HeldForm } from "../forms/held-form.js";
import { showRefused } from "../forms/refused.js";
import { changeList, inWords, whatIsAdded } from "../forms/wording.js";
import { held, loaded, news, unsentChanges } from "../page/device-state.js";
import { counted, fact, link as linkTo, make, one, redraw } from "../page/dom.js";
import { isInstalled } from "../page/install.js";
import { isReady } from "../page/precache.js";
import { saveUnsentEdits } from "../page/rescue.js";
import { conflictCounts } from "../page/status.js";
import { operationOf } from "../sync/operations.js";
import { showStranded } from "./stranded.js";

async function showReadiness() {
  const persisted = await navigator.storage?.persisted?.();
  const forms = [...held.documents.keys()].filter((key) => key.startsWith("forms/")).length;
  const waiting = isSecureContext
    ? "Not yet. Stay in signal until this says yes."
    : "No. This address is not secure.";
  const facts = [
    ["Opens with no signal", isReady() ? `Yes, with ${counted(forms, "form")}.` : waiting],
    ["Installed", isInstalled() ? "Yes." : "No. It is open in the browser."],
    [
      "Storage",
      persisted
        ? "The browser has promised to keep it."
        : "The browser may clear it if the device runs short of space. Installing helps.",
    ],
  ];
  redraw(one("#readiness"), facts, () => facts.map(([term, words]) => fact(term, words)));
}

async function showEdits() {
  const [unsent, conflicts] = [unsentChanges(), conflictCounts()];
  const edits = [...unsent, ...held.kept.map(({ edit }) => edit)].filter(
    ({ op }) => !operationOf(op).scope,
  );
  const addresses = new Set([
    ...edits.map(({ form }) => form),
    ...conflicts.map(({ address }) => address),
  ]);
  const forms = await Promise.all([...addresses].map((address) => HeldForm.at(address)));
  const open = (/** @type {HeldForm} */ form) =>
    linkTo(form.title, `/incidents/${form.address}/edit`);
  showRefused(forms);
  redraw(one("#conflicts"), conflicts, () =>
    conflicts.map(({ address, count }) => {
      const form = forms.find((one) => one.address === address);
      return (
        form && make("p.notice.warning", `${counted(count, "conflict")} to settle in `, open(form))
      );
    }),
  );
  redraw(one("#waiting"), [unsent.map(({ id }) => id), held.stranded], () => [
    !unsent.length &&
      make("p", held.stranded ? "None of this account's." : "None. The server has everything."),
    ...unsent
      .filter(({ op }) => operationOf(op).scope)
      .map((edit) => make("p", `${whatIsAdded(edit)} ${operationOf(edit.op).done ?? "added"}`)),
    ...forms.map((form) => {
      const own = unsent
        .filter((edit) => edit.form === form.address)
        .map((edit) => inWords(form, edit));
      return own.length > 0 && make("div", make("h3", open(form)), changeList(own));
    }),
  ]);
  one("#save-file").toggleAttribute("disabled", !unsent.length);
}

one("#save-file").addEventListener("click", saveUnsentEdits);
await loaded;
for (const show of [showReadiness, showStranded, showEdits]) {
  news.addEventListener("change", show);
  show();
}
