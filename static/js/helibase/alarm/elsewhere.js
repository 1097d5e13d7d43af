/** The overdue alarm for a radio operator who has left the board, say to read the ICS 220. */

import { board, following } from "../../ics/helibase/board.js";
import { held } from "../../page/device-state.js";
import { link, make, one, redraw } from "../../page/dom.js";
import { callOf } from "../desk/wording.js";
import { logOf, nowSeconds, ready } from "../log.js";
import { wasLoggedHere } from "../logged-here.js";
import { armSound, ring } from "./signals.js";

/** @import { Json } from "../../ics/helibase/declaration.js" */

const holder = Object.assign(make("div"), { id: "overdue-elsewhere", role: "alert" });

/**
 * Only flights that this device has had a part in. Others are followed on another.
 * @type {(incidentId: string, now: number) => string[]}
 */
function overdueIn(incidentId, now) {
  const found = logOf(incidentId);
  if (!found?.writes) return [];
  const { context, log } = found;
  const isOverdue = (/** @type {Json} */ { flight }) =>
    flight?.events.some(wasLoggedHere) && following(flight, log.settings, now).alarm;
  if (!Object.values(log.aircraft).some(isOverdue)) return [];
  return board(context, log, now).lines.filter(isOverdue).map(callOf);
}

function show() {
  const overdue = (held.holdings.manifest?.incidents ?? []).flatMap(({ id }) =>
    overdueIn(id, nowSeconds()).map((name) => ({ id, name })),
  );
  redraw(holder, overdue, () =>
    overdue.map(({ id, name }) =>
      make(
        "div.alert.danger",
        make("p", make("strong", `${name} is overdue.`)),
        link("Open the board", `/incidents/${id}/helibase`, "a.button"),
      ),
    ),
  );
  if (overdue.length) ring();
}

one("#alerts").after(holder);
for (const type of ["click", "keydown"]) document.addEventListener(type, armSound);
armSound();
await ready;
setInterval(show, 1000);
show();
