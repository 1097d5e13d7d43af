/** What waits for someone beyond a single form: a new edition of the plan, and archiving. */

import { documentFor } from "../../forms/unread.js";
import { keyOf, spellPeriod } from "../../ics/periods.js";
import { formsOf } from "./plan.js";

/** @import { Incident } from "../../sync/documents.js" */
/** @import { Period } from "../../ics/periods.js" */
/** @import { HeldForm } from "../../forms/held-form.js" */

/** @typedef {{href: string, number: string, task: string, hint?: string}} Task */

/**
 * The forms that have been approved or superseded since the newest edition.
 * @param {Incident} incident
 * @param {string} periodKey
 * @param {HeldForm[]} forms
 */
export function approvedSinceEdition({ id, editions }, periodKey, forms) {
  const plan = documentFor({ incidentId: id })?.plans?.[periodKey];
  if (!plan || plan.edition !== editions?.[periodKey]?.number) return [];
  return forms.filter(({ address }) => plan.forms.includes(address));
}

/** @type {(incident: Incident, periodKey: string) => Task[]} */
export function publishingAgain({ id, positions }, periodKey) {
  const href = `/incidents/${id}/${periodKey}/iap/assemble`;
  const task = { href, number: "Incident Action Plan", task: "Publish a new edition" };
  return positions.includes("PSC") ? [task] : [];
}

/**
 * No clock archives a period, as that would refuse the edits of a device that is still out of range.
 * @param {Incident} incident
 * @param {Period[]} ended
 * @returns {Promise<Task[]>}
 */
export async function archiving({ id, positions }, ended) {
  const tasks = [];
  for (const period of positions.includes("DOCL") ? ended : []) {
    const forms = period.held === false ? [] : await formsOf(id, period);
    const own = forms.filter(({ periodKey }) => periodKey === keyOf(period.starts));
    if (!own.some(({ now }) => now.started && !now.archived)) continue;
    tasks.push({
      href: `/incidents/${id}/archive`,
      number: spellPeriod(period),
      task: "Archive it",
      hint: "It is over. Wait until its crews are back in signal, so that their last changes get in.",
    });
  }
  return tasks;
}
