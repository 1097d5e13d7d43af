/** The forms of one period, as far as this device holds them or has started them. */

import { declared } from "../../forms/declarations.js";
import { HeldForm } from "../../forms/held-form.js";
import { parseAddress, WHOLE_INCIDENT } from "../../ics/addresses.js";
import { keyOf } from "../../ics/periods.js";
import { held, ownEdits } from "../../page/device-state.js";

/** @import { Period } from "../../ics/periods.js" */

/** @type {Map<string, HeldForm>} */
const opened = new Map();

/** @param {string} address */
export async function formAt(address) {
  const form = opened.get(address) ?? (await HeldForm.at(address));
  opened.set(address, form);
  return form;
}

/**
 * In the order of a plan, with the incident's own forms.
 * @param {string} incidentId
 * @param {Period} period
 */
export async function formsOf(incidentId, period) {
  const prefix = `${incidentId}/${keyOf(period.starts)}/`;
  const stored = [...held.documents.keys()].map((key) => key.replace(/^forms\//, ""));
  const started = [...new Set([...stored, ...ownEdits().map(({ form }) => form)])]
    .filter((address) => address.startsWith(prefix))
    .sort((one, other) => one.localeCompare(other, "en", { numeric: true }));
  const addresses = (held.holdings.manifest?.kinds ?? []).map(async (kind) => {
    const { form } = await declared(kind);
    if (form.for_whole_incident) return [`${incidentId}/${WHOLE_INCIDENT}/${kind}`];
    return form.one_for_each
      ? started.filter((one) => parseAddress(one).kind === kind)
      : [prefix + kind];
  });
  const forms = await Promise.all((await Promise.all(addresses)).flat().map(formAt));
  return forms.filter((form) => form.overlay);
}
