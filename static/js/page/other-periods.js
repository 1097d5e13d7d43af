/** While a day and a night period are both under way, each one's pages offer the other. */

import { keyOf, periodsOf, spellPeriod, underWay, wallClock } from "../ics/periods.js";
import { incidentWith, now, ownEdits } from "./device-state.js";
import { link, make, one, redraw } from "./dom.js";

/** The link leads to this same page, in the other period. */
export function offerOtherPeriods() {
  const [incidentId, periodKey, ...page] = location.pathname.split("/").slice(2);
  const incident = incidentWith(incidentId);
  const time = incident ? wallClock(now(), incident.header["incident.time_zone"]) : "";
  const running = incident ? underWay(periodsOf(incident, ownEdits()), time) : [];
  const others = running.filter(({ starts }) => keyOf(starts) !== periodKey);
  const offered = others.length < running.length ? others : [];
  const notice = one("#other-periods");
  notice.hidden = !offered.length;
  redraw(notice, offered, () =>
    offered.map((period) => {
      const href = ["/incidents", incidentId, keyOf(period.starts), ...page].join("/");
      return make("p", "Also under way: ", link(spellPeriod(period), href, "a.roomy"));
    }),
  );
}
