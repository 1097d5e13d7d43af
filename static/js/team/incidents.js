/** The list of incidents comes from the server. This adds those that it does not have yet. */

import { held, loaded, news, ownEdits } from "../page/device-state.js";
import { link, make, one, redraw } from "../page/dom.js";
import { incidentsOf } from "../sync/incidents.js";

function show() {
  const unlisted = incidentsOf(held.holdings.manifest, ownEdits()).filter(
    ({ id }) => !document.querySelector(`main > [href="/incidents/${id}"]`),
  );
  redraw(
    one("#unlisted"),
    unlisted.map(({ id }) => id),
    () =>
      unlisted.map(({ id, header }) => {
        const entry = link("", `/incidents/${id}`, "a.card.entry");
        entry.append(
          make("span", make("strong", header["incident.name"]), ` ${header["incident.number"]}`),
        );
        return entry;
      }),
  );
}

await loaded;
news.addEventListener("change", show);
show();
