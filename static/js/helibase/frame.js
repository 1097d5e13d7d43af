/** What each of the helibase's screens does. */

import { HELIBASE } from "../ics/addresses.js";
import { one } from "../page/dom.js";
import { link } from "../page/sync-loop.js";

link.watched.push(`${one("#helibase").dataset.incident}/${HELIBASE}`);
