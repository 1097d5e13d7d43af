/** The plan's page comes whole from the server. This adds what depends on the device or the hour. */

import { addressOfPage, parseAddress } from "../ics/addresses.js";
import { keyOf, wallClock } from "../ics/periods.js";
import { held, loaded, me, news, now } from "../page/device-state.js";
import { one, setText } from "../page/dom.js";
import { offerOtherPeriods } from "../page/other-periods.js";
import { link } from "../page/sync-loop.js";
import { handOverPdfs } from "./fetching.js";
import { keptPdf, plansIn } from "./keeping.js";
import { keepPlans } from "./precache.js";

const { incident: incidentId, period: periodKey } = parseAddress(addressOfPage(location.pathname));

const plan = () => plansIn(held.holdings.manifest).find(({ page }) => page === location.pathname);

async function show() {
  offerOtherPeriods();
  const incident = held.holdings.manifest?.incidents.find(({ id }) => id === incidentId);
  const period = incident?.periods.find(({ starts }) => keyOf(starts) === periodKey);
  if (!incident || !period) return;
  const time = wallClock(now(), incident.header["incident.time_zone"]);
  one("#period-over").hidden = time < period.ends;
  const shown = Number(one("[data-edition]").dataset.edition);
  one("#replaced").hidden = (plan()?.number ?? 0) <= shown;
  if (plan()?.number !== shown) return;
  const isKept = await keptPdf(plan(), me.id);
  setText(one("#kept"), `The PDF is ${isKept ? "on this device" : "not on this device yet"}.`);
}

handOverPdfs(async ({ search }) =>
  search === `?edition=${plan()?.number}` ? keptPdf(plan(), me.id) : undefined,
);
link.watched.push(`${incidentId}/${periodKey}/iap`);
await loaded;
news.addEventListener("change", show);
document.addEventListener("htmx:afterSwap", show);
keepPlans(0, show);
show();
