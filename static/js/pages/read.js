/** The reading view comes whole from the server. This adds what depends on the device or the hour. */

import { wallClock } from "../device/periods.js";
import { onChange, openForm } from "../form/open.js";
import { showRefused } from "../form/refused.js";
import { actionsFor, showSteps } from "../form/steps.js";
import { one } from "../page/dom.js";
import { now } from "../page/held.js";

const form = await openForm(false);

onChange(() => {
  const { incident, period } = form;
  if (incident && period) {
    one("#period-over").hidden =
      wallClock(now(), incident.header["incident.time_zone"]) < period.ends;
  }
  showRefused([form]);
  one(".bar").hidden = !actionsFor(form).mine.length;
  showSteps(one("#next-step"), form, (action) => {
    // What is signed or sent back is the draft, and only the editor shows that.
    if (action.signs || action.needs_note) location.assign(`/incidents/${form.address}/edit`);
    else form.act(action);
  });
});
