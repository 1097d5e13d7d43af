/** The last unexpected errors, on the page about this device. */

import { news } from "../page/device-state.js";
import { counted, fact, make, one, redraw } from "../page/dom.js";
import { lastErrors } from "../sync/errors.js";

const WHEN = new Intl.DateTimeFormat("en-US", {
  month: "short",
  day: "numeric",
  hour: "2-digit",
  minute: "2-digit",
  hourCycle: "h23",
});

async function showErrors() {
  const errors = (await lastErrors()).reverse();
  one("#app-errors").hidden = !errors.length;
  redraw(one("#app-errors dl"), errors, () =>
    errors.map(({ type, places, at, count, sent }) => {
      const file = places[0]?.split("/").at(-1);
      const told = sent ? "The server has been told." : "Not sent to the server yet.";
      const often = make("p.hint", `${counted(count, "time")}. ${told}`);
      return fact(WHEN.format(at), file ? `${type} in ${file}` : type, often);
    }),
  );
}

news.addEventListener("change", showErrors);
showErrors();
