/** Asking for a flight. */

import { expand, valueAt } from "../../ics/content.js";
import { addDays } from "../../ics/helibase/clock.js";
import { keyOf } from "../../ics/periods.js";
import { accepted } from "../../ics/values/reading.js";
import { readTime } from "../../ics/values/times.js";
import { held, me } from "../../page/device-state.js";
import { button, make, redraw } from "../../page/dom.js";
import { answersIn, chooser, field, formOf, inputIn, mistypedIn, pills } from "../desk/asking.js";
import { logAndSay, view } from "../desk/screen.js";
import { incidentId } from "../watch.js";

/** @import { Answers } from "../desk/asking.js" */

const USUAL = ["Cargo", "Crew shuttle", "Water drops", "Recon", "Backhaul"];
const DAYS = [
  ["0", "Today"],
  ["1", "Tomorrow"],
  ["", "Later"],
];

/** The approved ICS 220's places that are open. */
function places() {
  const starts = view().board.period?.starts ?? "";
  const snapshot = held.documents.get(`forms/${incidentId}/${keyOf(starts)}/ics220`);
  const content = snapshot?.released?.content ?? { values: {}, rows: {} };
  return expand(content, "bases.*")
    .filter((row) => valueAt(content, `${row}.kind`) !== "hazard")
    .filter((row) => !valueAt(content, `${row}.closed`))
    .map((row) => valueAt(content, `${row}.name`));
}

/** @type {(label: string, name: string) => HTMLElement} */
function placeField(label, name) {
  const holder = field(label, name);
  holder.lastElementChild?.setAttribute("list", "places");
  return holder;
}

/** @type {(answers: Answers) => string | void} */
function send({ day, ...typed }) {
  const { today } = view().board;
  const date = day ? addDays(today, Number(day)) : typed.date;
  if (!typed.what) return "Say what you need first.";
  if (!date || date < today) return "Choose today or a later date.";
  const time = typed.needed ? readTime(typed.needed) : accepted("");
  const problem = time.problem?.level === "error" ? time.problem.message : mistypedIn({ date });
  if (problem) return problem;
  const values = { what: typed.what.replace(/:$/, ""), needed: time.stored, date };
  logAndSay("Request added.", { kind: "request", ...typed, ...values });
}

/** @param {() => void} sent */
export function requestForm(sent) {
  const { declaration, writes, board } = view();
  // The helibase also writes down what it is asked for by radio.
  const priorities = Object.entries(declaration.keys.priority.choices)
    .filter(([priority]) => writes || priority !== "emergency")
    .reverse();
  const helibases = board.helibases.map((/** @type {string} */ name) => [name, name]);
  const suggestions = Object.assign(make("datalist"), { id: "places" });
  const date = field("Date", "date", { type: "date" });
  const requester = field("Requested by", "requester", { defaultValue: me.name });
  const more = [
    placeField("From", "from"),
    helibases.length > 1 && chooser("Helibase", "helibase", [["", "Any"], ...helibases]),
    field("Note", "note", { placeholder: "Contact, hazards" }),
  ];
  const parts = [
    make("div.usual", ...USUAL.map((words) => button(words, () => begin(words)))),
    field("What", "what", { placeholder: "Cargo: 2 pumps and hose, 600 lb" }),
    make(
      "div.line",
      placeField("Where to", "to"),
      field("Time needed", "needed", { placeholder: "Like 0930" }),
    ),
    pills("Day", "day", DAYS),
    date,
    pills("Priority", "priority", priorities),
    writes && requester,
    make(
      "details.more",
      make("summary", "More details"),
      make("div.line", ...more, !writes && requester),
    ),
    suggestions,
  ];
  const form = formOf(parts, "Send request", (answers) => {
    const problem = send(answers);
    if (problem) return problem;
    /** @type {HTMLFormElement} */ (form).reset();
    date.hidden = true;
    sent();
  });

  /** @param {string} words They take the place of an earlier choice, and of nothing typed. */
  function begin(words) {
    const what = inputIn(form, "what");
    const earlier = USUAL.find((one) => what.value.startsWith(`${one}:`));
    what.value = `${words}: ${what.value.slice(earlier ? earlier.length + 1 : 0).trimStart()}`;
    what.focus();
  }

  date.hidden = true;
  form.addEventListener("change", () => {
    date.hidden = answersIn(form).day !== "";
  });
  form.addEventListener("focusin", () => {
    const names = places();
    redraw(suggestions, names, () => names.map((name) => new Option(name)));
  });
  return form;
}
