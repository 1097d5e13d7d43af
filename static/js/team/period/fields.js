/** The four inputs in which a person says when a period starts and ends. */

import { toMoment, toNumber } from "../../ics/periods.js";
import { minutesOf } from "../../ics/values/times.js";

/** @import { Period } from "../../ics/periods.js" */

/** @type {(form: HTMLFormElement, period: Period) => void} */
export function propose(form, { starts, ends }) {
  // A default value leaves alone whatever has been typed.
  for (const [end, moment] of Object.entries({ from: starts, to: ends })) {
    const [date, time] = moment.split("T");
    if (form[`${end}_date`].defaultValue !== date) form[`${end}_date`].defaultValue = date;
    form[`${end}_time`].defaultValue = time.replace(":", "");
  }
}

/**
 * @param {HTMLFormElement} form
 * @returns {Period | string} The period, or what is wrong with it.
 */
export function periodTyped(form) {
  const [starts, ends] = ["from", "to"].map((end) => {
    const day = /^(19|2[01])\d\d-/.test(form[`${end}_date`].value) && form[`${end}_date`].value;
    const minutes = minutesOf(form[`${end}_time`].value);
    return day && minutes !== null && toMoment(toNumber(`${day}T00:00`) + minutes * 60_000);
  });
  if (!starts || !ends)
    return "Enter both dates, and both times on the 24-hour clock, such as 0600.";
  return ends <= starts ? "The period must end after it starts." : { starts, ends };
}
