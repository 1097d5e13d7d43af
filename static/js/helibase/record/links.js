/** The ways to take a day's record away: its print view, and the files that the server makes. */

import { HELIBASE } from "../../ics/addresses.js";
import { me, unsentChanges } from "../../page/device-state.js";
import { button, link, make, offerAnswer } from "../../page/dom.js";
import { synchronize } from "../../page/sync-loop.js";
import { reportIfUnexpected } from "../../sync/errors.js";
import { ask, Declined } from "../../sync/server.js";

const TABLES = {
  flights: "Flight log",
  requests: "Request log",
  pilots: "Pilot log",
  summary: "Daily summary",
  entries: "Every entry",
};

/**
 * @param {string} incidentId
 * @param {string} file Its address after `helibase`, with any query.
 * @returns {Promise<string>} Why it could not be had, or nothing.
 */
export async function download(incidentId, file) {
  const hasUnsent = () => unsentChanges().some(({ form }) => form === `${incidentId}/${HELIBASE}`);
  if (hasUnsent()) await synchronize();
  if (hasUnsent()) return "The server makes this file, and does not have your last entries yet.";
  try {
    const url = `/incidents/${incidentId}/helibase${file}`;
    await offerAnswer(await ask(url, { user: me.id, seconds: 120 }));
    return "";
  } catch (error) {
    reportIfUnexpected(error);
    if (error instanceof Declined) return error.message;
    return "The server makes this file, and cannot be reached.";
  }
}

/** @type {(incidentId: string, date: string, fail: (why: string) => void) => HTMLElement} */
export function downloadMenu(incidentId, date, fail) {
  const files = [
    [`/record/record.xlsx?date=${date}`, "This day (Excel)"],
    ["/record/record.xlsx", "Every day (Excel)"],
    ...Object.entries(TABLES).map(([name, label]) => [
      `/record/${name}.csv?date=${date}`,
      `${label} (CSV)`,
    ]),
  ];
  const items = files.map(([file, label]) => {
    const item = button(label, async () => {
      menu.removeAttribute("open");
      fail("");
      fail(await download(incidentId, file));
    });
    item.className = "";
    return item;
  });
  const menu = make(
    "details.menu",
    make("summary.button", "Download…"),
    make("div.items", ...items),
  );
  return menu;
}

/** @type {(incidentId: string, date: string) => HTMLElement} */
export function recordLinks(incidentId, date) {
  const failure = Object.assign(make("p.notice.danger"), { hidden: true, role: "alert" });
  const menu = downloadMenu(incidentId, date, (why) =>
    Object.assign(failure, { textContent: why, hidden: !why }),
  );
  const view = `/incidents/${incidentId}/helibase/record?date=${date}`;
  return make(
    "div",
    make("div.buttons", link("Print the record", view, "a.button"), menu),
    failure,
  );
}
