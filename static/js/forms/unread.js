/** Pointing out the updates that this person has not acknowledged. */

import { held, ownEdits } from "../page/device-state.js";
import { counted, link, make, one, redraw } from "../page/dom.js";

/** @import { HeldForm } from "./held-form.js" */

/**
 * From `webapp/store/sync/updates.py`: the approvals that this person has acknowledged, and by address
 * the forms that have changed since. By period, the forms that are newer than the plan's edition.
 * @typedef {{approval: string, changes: number, safety: number}} Release
 * @typedef {object} Unread
 * @property {string[]} acknowledged
 * @property {Record<string, Release>} forms
 * @property {Record<string, {edition: number, forms: string[]}>} [plans]
 */

/** @type {(of: {incidentId: string}) => Unread | undefined} */
export const documentFor = ({ incidentId }) => held.documents.get(`unread/${incidentId}`);

/** @type {(form: HeldForm, approval: string) => boolean} */
export const hasRead = (form, approval) =>
  documentFor(form)?.acknowledged.includes(approval) ||
  ownEdits().some(({ op, value }) => op === "acknowledge" && value === approval);

/** @param {HeldForm} form */
function unreadIn(form) {
  const release = documentFor(form)?.forms[form.address];
  return release && !hasRead(form, release.approval) ? release : undefined;
}

/** @type {(release: Release) => string} */
const inWords = ({ changes, safety }) =>
  `${counted(changes, "unread change")}${safety ? `, ${safety} about safety` : ""}`;

/**
 * On a form's pages. The reading view lists the changes itself, unless it is an older copy.
 * @param {HeldForm} form
 */
export function showUnread(form) {
  const release = unreadIn(form);
  const onPage = document.getElementById("acknowledging")?.dataset.approval;
  const notice = one("#unread");
  notice.hidden = !release || release.approval === onPage;
  if (!release) return;
  redraw(notice, [release, onPage], () => [
    make("strong", onPage ? "This copy is out of date. " : "This form has been updated. "),
    link(inWords(release), `/incidents/${form.address}`, "a.roomy"),
  ]);
}

/**
 * On a period's page, safety first.
 * @param {HeldForm[]} forms
 */
export function showUpdated(forms) {
  const updated = forms
    .flatMap((form) => {
      const release = unreadIn(form);
      return release ? [{ ...release, number: form.number, address: form.address }] : [];
    })
    .sort((first, second) => second.safety - first.safety);
  redraw(one("#updated"), updated, () =>
    updated.map((update) => {
      const kind = `a.entry.card.notice.${update.safety ? "danger" : "warning"}`;
      const entry = link("", `/incidents/${update.address}`, kind);
      entry.append(make("span", make("strong", update.number), ` has ${inWords(update)}`));
      return entry;
    }),
  );
}
