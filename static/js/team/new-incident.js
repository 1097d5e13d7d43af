/** Starting an incident with its first period, and landing in one's form. It needs no signal. */

import { keyOf, nextPeriod, wallClock } from "../ics/periods.js";
import { readPosition } from "../ics/values/positions.js";
import { singleSpaced } from "../ics/values/spelling.js";
import { loaded, me, now, submit, unsentChanges } from "../page/device-state.js";
import { button, make, one, wait } from "../page/dom.js";
import { synchronize } from "../page/sync-loop.js";
import { randomId } from "../sync/edits.js";
import { ask } from "../sync/server.js";
import { periodTyped, propose } from "./period/fields.js";

const PAUSE_IN_TYPING = 300;
const LOOKUP_SECONDS = 4;
const SEND_WITHIN = 4000;
const OWN_ZONE = Intl.DateTimeFormat().resolvedOptions().timeZone;

/** One for the page, so that a double tap makes one incident. */
const id = randomId(6);
const form = /** @type {HTMLFormElement} */ (one("#new-incident"));
/** @type {(name: string) => HTMLInputElement} */
const input = (name) => one(`[name=${name}]`, form);
const place = () => readPosition(input("location").value.trim(), "");

/** Only the server has the map of zones. With no signal, the device's own is the best guess. */
async function findZone() {
  const { stored, problem } = place();
  const url = `/incidents/time-zone?${new URLSearchParams({ location: stored })}`;
  const answer =
    stored &&
    !problem &&
    (await ask(url, { user: me.id, seconds: LOOKUP_SECONDS }).catch(() => null));
  const found = answer ? answer.headers.get("X-Airboss-Zone") : "";
  const zone = input("time_zone").value.trim() || found || OWN_ZONE;
  if (stored !== place().stored) return findZone();
  const useFix = () => {
    input("location").value = problem?.fix ?? "";
    findZone();
  };
  const words =
    found === zone
      ? "The time zone there is "
      : zone === OWN_ZONE
        ? "This device's time zone is used: "
        : "The time zone is ";
  one("#found-zone").replaceChildren(
    problem
      ? make(
          "p.note.warning",
          `${problem.message} `,
          problem.fix && button(`Use ${problem.fix}`, useFix),
        )
      : make("p.note", words, make("strong", zone), "."),
  );
  if (isZone(zone)) propose(form, nextPeriod([], wallClock(now(), zone)));
  return zone;
}

/** @param {string} zone */
function isZone(zone) {
  const listed = [...one("#zones").children].some(
    (option) => option.getAttribute("value") === zone,
  );
  try {
    return listed && Boolean(wallClock(0, zone));
  } catch {
    return false;
  }
}

/** @returns {Promise<string>} What is wrong, if anything is. */
async function start() {
  const [name, number] = ["name", "number"].map((key) => singleSpaced(input(key).value));
  const [time_zone, period, { stored, problem }] = [await findZone(), periodTyped(form), place()];
  if (!name) return "Enter the incident's name.";
  if (problem) return `Location: ${problem.message}`;
  if (!isZone(time_zone)) return "Choose a time zone from the list, such as America/Denver.";
  if (typeof period === "string") return period;

  const { lands, ...rights } = JSON.parse(one("#position :checked").dataset.rights ?? "");
  const [positions, layout] = [input("position").value, input("layout").value];
  const values = { name, number, location: stored, time_zone, positions, layout };
  const key = keyOf(period.starts);
  const isStored = await submit([
    { op: "incident", form: id, values, rights },
    { op: "period", form: `${id}/${key}`, until: period.ends },
  ]);
  // Where there is signal, the server should know the incident before it is asked for its page.
  await Promise.race([synchronize(), wait(SEND_WITHIN)]);
  if (!isStored && unsentChanges().length)
    return "This device cannot store it. Try again with signal.";
  location.assign(`/incidents/${id}${lands.replace("{period}", key)}`);
  return "";
}

let pause = 0;
for (const name of ["location", "time_zone"]) {
  input(name).addEventListener("input", () => {
    clearTimeout(pause);
    pause = setTimeout(findZone, PAUSE_IN_TYPING);
  });
}
form.addEventListener("submit", async (event) => {
  event.preventDefault();
  const create = /** @type {HTMLButtonElement} */ (one("[type=submit]", form));
  if (create.disabled) return;
  create.disabled = true;
  const problem = await start();
  Object.assign(one("[role=alert]", form), { textContent: problem, hidden: !problem });
  create.disabled = !problem;
});
await loaded;
await findZone();
one("[type=submit]", form).removeAttribute("disabled");
