/** Folds duty, days off and earlier hours. Mirrors `webapp/ics/helibase/duties.py`. */

import { addDays } from "./clock.js";

/** @import { Json } from "./declaration.js" */
/** @import { Ledger, Step } from "./ledger.js" */

/** @type {Step} */
export function goOnDuty(ledger, entry) {
  const [pilot, { at, date }] = [ledger.pilot(entry.values.pilot), entry];
  if (pilot.duty) {
    if (pilot.duty.date === date || at - pilot.duty.on <= ledger.declaration.limits.same_event)
      return;
    abandon(ledger, pilot);
  }
  const [day, last] = [ledger.pilotDay(pilot, date), pilot.last_duty];
  // A break within one duty day is not the night's rest.
  if (last && last.date !== date) day.rest ??= at - last.off;
  pilot.duty = { ...begin(pilot, entry), on: at };
  ledger.duties.push(pilot.duty);
}

/** @type {Step} */
export function goOffDuty(ledger, entry) {
  const [pilot, { id, at }] = [ledger.pilot(entry.values.pilot), entry];
  const { limits } = ledger.declaration;
  if (pilot.duty && at - pilot.duty.on > limits.longest_duty) abandon(ledger, pilot);
  let { duty } = pilot;
  if (duty) {
    duty.seconds = at - duty.on;
    ledger.pilotDay(pilot, duty.date).duty += duty.seconds;
  } else if (pilot.last_duty && at - pilot.last_duty.off <= limits.same_event) {
    return;
  } else {
    duty = begin(pilot, entry);
    ledger.duties.push(duty);
    ledger.pilotDay(pilot, duty.date).incomplete += 1;
    ledger.noteIncomplete(duty, pilot.name, "no_duty_on", at);
  }
  Object.assign(duty, { off: at, off_event: id });
  Object.assign(pilot, { duty: null, last_duty: duty });
}

/** @type {Step} */
export function planDayOff(ledger, { id, date, values, problems }) {
  if (!problems.date) ledger.pilot(values.pilot).days_off[values.date ?? date] = id;
}

/**
 * Keeps the flight time of each day worked before `date`. A later entry replaces it all.
 * @type {Step}
 */
export function setPriorHours(ledger, { date, values, problems }) {
  if (problems.date) return;
  const hours = [...(values.daily_hours ?? [])].reverse();
  while (hours.length < (values.days_worked ?? 0)) hours.push(0);
  const days = hours.map((seconds, index) => [addDays(values.date ?? date, -1 - index), seconds]);
  ledger.pilot(values.pilot).prior = Object.fromEntries(days.filter((day) => day[1] !== null));
}

/** @type {(pilot: Json, entry: Json) => Json} */
const begin = ({ name }, { id, date }) => ({
  id,
  pilot: name,
  date,
  on: null,
  off: null,
  off_event: null,
  seconds: null,
  incomplete: "",
});

/** @type {(ledger: Ledger, pilot: Json) => void} */
function abandon(ledger, pilot) {
  const { duty } = pilot;
  Object.assign(pilot, { duty: null, last_duty: null });
  ledger.pilotDay(pilot, duty.date).incomplete += 1;
  ledger.noteIncomplete(duty, pilot.name, "no_duty_off", duty.on);
}
