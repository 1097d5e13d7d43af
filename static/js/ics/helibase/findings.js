/** The log's warnings. Mirrors `webapp/ics/helibase/findings.py`. */

import { say } from "./declaration.js";
import { silence } from "./flights.js";
import { finding } from "./ledger.js";
import { breaches } from "./pilots.js";
import { sortedBy, sortedEntries } from "./tables.js";

/** @import { Context } from "./context.js" */
/** @import { Json } from "./declaration.js" */

/**
 * With no `now`, as for a file, a flight that has not landed is incomplete.
 * @type {(context: Context, log: Json, now?: number | null) => Json[]}
 */
export function findings({ declaration, clock }, log, now = null) {
  const found = [...log.record.noted];
  for (const { id, date, event, problems, voided } of log.record.entries) {
    const subject = event.aircraft || (event.pilot ?? "");
    for (const text of voided ? [] : Object.values(problems))
      found.push(finding("H-VALUE", text, date, subject, id));
  }
  for (const [, { name, flight }] of sortedEntries(log.aircraft)) {
    if (flight && now !== null) found.push(...silence(clock, flight, log.settings, now));
    else if (flight) {
      const text = say(declaration, "no_landing", { name, when: clock.spell(flight.began) });
      found.push(finding("H-INCOMPLETE", text, flight.date, name, flight.id));
    }
  }
  for (const pilot of Object.values(log.pilots)) found.push(...breaches(declaration, log, pilot));
  return sortedBy(found, ({ date, rule, subject }) => [date, rule, subject]);
}
