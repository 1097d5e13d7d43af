/** What the helibase, or the requester, can do with a request. */

import { spellHours } from "../../ics/helibase/clock.js";
import { me } from "../../page/device-state.js";
import { button, make } from "../../page/dom.js";
import { ask, field, inputIn, openDialog } from "../desk/asking.js";
import { logAndSay, view } from "../desk/screen.js";
import { callOf, statusOf } from "../desk/wording.js";

/** @import { Json } from "../../ics/helibase/declaration.js" */

/** @typedef {[label: string, act: () => unknown]} Action */

const REASONS = ["No aircraft free", "Smoke or weather", "Out of daylight", "Going by ground"];

/** @param {string} id */
const requestWith = (id) => view().board.requests.find((/** @type {Json} */ one) => one.id === id);

/** @type {(line: Json, isLater: boolean) => string} */
function standingOf(line, isLater) {
  const status = statusOf(view().declaration.keys.status.choices, line);
  const left = line.hours_left && `${spellHours(line.hours_left.left)} left`;
  const roles = line.roles.map((/** @type {string} */ role) => role.replace("_", " "));
  const today = isLater ? [`${status} today`] : [status, left];
  return [line.type, ...today, ...roles].filter(Boolean).join(" · ");
}

/** @param {string} id */
function assign(id) {
  const { what, later } = requestWith(id);
  /** @type {Json[]} */
  const lines = view().board.lines;
  const canFly = (/** @type {Json} */ line) => ["available", "flying"].includes(line.status);
  openDialog("Assign an aircraft", (close) => {
    const choices = [...lines.filter(canFly), ...lines.filter((line) => !canFly(line))].map(
      (line) => {
        const choice = button("", () => {
          close();
          logAndSay(`Assigned to ${callOf(line)}.`, {
            kind: "assign",
            request: id,
            aircraft: line.aircraft,
          });
        });
        choice.classList.toggle("grounded", !canFly(line));
        choice.append(make("strong", callOf(line)), make("small", standingOf(line, later)));
        return choice;
      },
    );
    const none =
      !lines.length && make("p.hint", "No aircraft is on the board. Add one there first.");
    return [
      make("p", what),
      none,
      make("div.aircraft-choices", ...choices),
      button("Cancel", close),
    ];
  });
}

/** @param {string} id */
function decline(id) {
  const reason = field("Reason", "note");
  const usual = REASONS.map((words) =>
    button(words, () => {
      inputIn(/** @type {HTMLElement} */ (reason.closest("form")), "note").value = words;
    }),
  );
  const parts = [make("p", requestWith(id).what), make("div.buttons", ...usual), reason];
  ask("Decline this request", parts, "Decline", ({ note }) =>
    note
      ? logAndSay("Declined.", { kind: "decline", request: id, note })
      : "Give a reason. The requester sees it.",
  );
}

/** @type {(label: string, words: string, eventOf: () => string) => Action} */
const voiding = (label, words, eventOf) => [
  label,
  () => logAndSay(words, { kind: "void", event: eventOf() }),
];

/**
 * The next step first.
 * @type {(request: Json) => (Action | false)[]}
 */
export function actionsFor({ id, status, by, source }) {
  const { writes } = view();
  const isOwn = source === "request" && by === me.name;
  if (status === "withdrawn") return [];
  if (status === "done" || status === "declined")
    return [writes && voiding("Reopen", "Reopened.", () => requestWith(id).status_event)];
  const withdraw = isOwn && status !== "flying" && voiding("Withdraw", "Withdrawn.", () => id);
  if (!writes) return [withdraw];
  /** @type {Action[]} */
  const [done, declined] = [
    ["Done", () => logAndSay("Marked done.", { kind: "done", request: id })],
    ["Decline", () => decline(id)],
  ];
  if (status === "open") return [["Assign", () => assign(id)], done, declined, withdraw];
  if (status === "flying") return [done];
  return [done, ["Reassign", () => assign(id)], declined, withdraw];
}
