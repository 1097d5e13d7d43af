/** All that the device makes of a log, as `results_of` in `twins.py` gathers it in Python. */

import { deepEqual } from "node:assert/strict";
import { board, helibaseAt } from "../../../static/js/ics/helibase/board.js";
import { contextOf } from "../../../static/js/ics/helibase/context.js";
import { refusal } from "../../../static/js/ics/helibase/events.js";
import { findings } from "../../../static/js/ics/helibase/findings.js";
import { fold, refolding } from "../../../static/js/ics/helibase/fold.js";
import { beforeTakeOff } from "../../../static/js/ics/helibase/pilots.js";
import { eventsSince, invalidates, summarize } from "../../../static/js/ics/helibase/summary.js";
import { computed } from "../../../static/js/ics/helibase/sums.js";

const plainly = (value) => JSON.parse(JSON.stringify(value));

export function resultsOf(declaration, events, plans, zone, now, cutoffs) {
  const context = contextOf(declaration, plans, zone);
  let [summary, held] = [null, events];
  for (const cutoff of cutoffs) {
    summary = JSON.parse(JSON.stringify(summarize(context, held, cutoff, summary)));
    held = eventsSince(context, held, cutoff);
  }
  // As on a page, where the events come one at a time, and each is stamped a little later.
  const again = refolding(context, summary, 4);
  const stamped = held.map((event) => ({ received: "now", ...event }));
  for (const count of held.keys()) {
    const arrived = [...stamped.slice(0, count), held[count]];
    if (count % 8) again(arrived);
    else deepEqual(plainly(again(arrived)), plainly(fold(context, arrived, summary)));
  }
  const log = fold(context, held, summary);
  return {
    ...board(context, log, now),
    sums: helibaseAt(declaration, held, plans, zone, now, summary).sums,
    computed: computed(context, log),
    take_off: beforeTakeOff(context, log, "Riley Stone", now, 1800),
    stamp: context.clock.stamp(now),
    findings: findings(context, log),
    findings_now: findings(context, log, now),
    record: log.record,
    summary,
    late: summary && events.map((event) => invalidates(context, summary, event, held)),
    refusals: events.map((event) => refusal(declaration, event)),
  };
}
