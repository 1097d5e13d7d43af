/** What each of the helibase's screens does. */

import { showRefused } from "../forms/refused.js";
import { HELIBASE } from "../ics/addresses.js";
import { news } from "../page/device-state.js";
import { link } from "../page/sync-loop.js";
import { showAlarm } from "./alarm/alarm.js";
import { incidentId, watch } from "./watch.js";

link.watched.push(`${incidentId}/${HELIBASE}`);
news.addEventListener("change", () => showRefused([]));
watch(showAlarm);
