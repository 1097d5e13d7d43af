/** Removing a period in which nothing is signed. That also undoes "Start next period". */

import { keyOf, spellPeriod } from "../../ics/periods.js";
import { submit } from "../../page/device-state.js";
import { one, setText } from "../../page/dom.js";

/** @import { Incident } from "../../sync/documents.js" */
/** @import { Period } from "../../ics/periods.js" */
/** @import { HeldForm } from "../../forms/held-form.js" */

const card = one("#remove-period");
if (location.hash === "#remove-period") card.setAttribute("open", "");

/**
 * @param {Incident} incident
 * @param {Period} period
 * @param {HeldForm[]} forms
 * @param {string} then The page to go to afterwards.
 */
export function offerRemoval(incident, period, forms, then) {
  const key = keyOf(period.starts);
  const isSigned = forms.some(({ periodKey, now }) => {
    return periodKey === key && (now.signed || now.released || now.stage !== "draft");
  });
  const mayPlan = incident.plans || ("admin" in card.dataset && !incident.closed);
  card.hidden = !mayPlan || isSigned || key in (incident.editions ?? {});
  setText(one("strong", card), spellPeriod(period));
  one("button", card).onclick = async () => {
    const form = `${incident.id}/${key}`;
    if (await submit([{ op: "remove_period", form, until: period.ends }])) location.assign(then);
  };
}
