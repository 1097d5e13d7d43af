/** What every page does. */

import { addressOfPage, parseAddress } from "../ics/addresses.js";
import { remember } from "../sync/database.js";
import { reportIfUnexpected } from "../sync/errors.js";
import { guardAccount, obeyRevocation, tellOfWaitingEdits } from "./account.js";
import { incidentWith, loaded, me, news } from "./device-state.js";
import { all, one } from "./dom.js";
import { dropStrayTaps } from "./double-taps.js";
import { keepFocus } from "./focus.js";
import { offerInstall } from "./install.js";
import { guardLeaving } from "./leaving.js";
import { guardPartials, refreshLivePart } from "./partials.js";
import { worker } from "./precache.js";
import { showStatus } from "./status.js";
import { startLink } from "./sync-loop.js";

one("#insecure").hidden = isSecureContext;
guardPartials();
keepFocus();
dropStrayTaps();
worker();
if (!CSS.supports("overflow-anchor", "auto")) import("./anchoring.js").catch(reportIfUnexpected);

for (const type of ["click", "focusin"]) {
  document.addEventListener(type, ({ target }) => {
    for (const menu of all(".menu[open]")) {
      if (!(target instanceof Node && menu.contains(target))) menu.removeAttribute("open");
    }
  });
}
document.addEventListener("keydown", ({ key }) => {
  for (const summary of key === "Escape" ? all(".menu[open] > summary") : []) {
    summary.click();
    summary.focus();
  }
});

// An alert makes the pinned header taller, and whatever sticks or scrolls must stay clear of it.
new ResizeObserver(([{ contentRect }]) => {
  document.documentElement.style.setProperty("--pinned", `${contentRect.height}px`);
}).observe(one(".pinned"));

if (me.id) {
  for (const type of ["change", "storing", "edit"]) news.addEventListener(type, showStatus);
  news.addEventListener("change", refreshLivePart);
  guardAccount();
  guardLeaving();
  startLink();
  offerInstall();
  const { incident } = parseAddress(addressOfPage(location.pathname));
  news.addEventListener("change", () => {
    const isHidden = !incidentWith(incident)?.runs_helibase;
    one("#to-helibase").toggleAttribute("hidden", isHidden);
  });
  loaded
    .then(() => incident.length === 12 && remember("lastIncident", incident))
    .catch(reportIfUnexpected);
} else {
  obeyRevocation();
  tellOfWaitingEdits();
}
