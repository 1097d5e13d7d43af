/** The Requests screen: anyone asks, and the helibase answers. */

import { me } from "../../page/device-state.js";
import { make, redraw, setAttribute, setText } from "../../page/dom.js";
import { link } from "../../page/sync-loop.js";
import { keepDrawn, opened, root, showButtons, showCards, view } from "../desk/screen.js";
import { callOf, capitalized, dayInWords, whenOf } from "../desk/wording.js";
import { actionsFor } from "./answers.js";
import { requestForm } from "./form.js";

/** @import { Json } from "../../ics/helibase/declaration.js" */

const CLOSED = ["done", "declined", "withdrawn"];
const TITLES = { own: "Your requests", open: "To fly", later: "For later days", closed: "Closed" };

const wide = matchMedia("(min-width: 60rem)");

await opened();
const asking = make("details.card.adder.asking", make("summary", "New request"));
const none = make("p.card.hint", "Nothing is waiting to fly.");
const groups = Object.entries(TITLES).map(([name, title]) => {
  const [heading, list] = [make(name === "closed" ? "summary" : "h2"), make("div.stack")];
  const section = make(name === "closed" ? "details.more" : "section", heading, list);
  return { name, title, heading, list, section };
});
const lists = make("div.stack", ...groups.map(({ section }) => section), none);
const radio = make(
  "p.notice.radio",
  make("strong", "Emergencies go by radio,"),
  " never by this page.",
);
// Folded, the form leaves the new request and how it stands in view on a phone.
asking.append(
  requestForm(() => {
    asking.toggleAttribute("open", wide.matches);
    scrollTo(0, 0);
  }),
);
asking.toggleAttribute("open", wide.matches);
root.append(make("div.requests", make("div", radio, asking), lists));
keepDrawn(draw, "Requests and answers may have changed since.");

/** @param {Json} request */
function isOwn(request) {
  return request.by === me.name && request.source === "request";
}

/** A withdrawn request stays in view for the day, so that nobody wonders where it went. */
function withdrawn() {
  const { log, board, unsent } = view();
  /** @type {Json[]} */
  const entries = log.record.entries;
  const voids = new Map(
    entries
      .filter((one) => one.kind === "void" && !one.voided)
      .map((one) => [one.event.event, one]),
  );
  return entries
    .filter(({ kind, voided }) => kind === "request" && voided)
    .filter(({ id }) => voids.get(id)?.date === board.today || unsent.has(voids.get(id)?.id))
    .map(({ id, at, by, date, values }) => ({
      ...{ id, at, by, date, source: "request", planned_aircraft: [], problems: {} },
      ...values,
      status: "withdrawn",
    }));
}

/** @type {(request: Json) => string} */
function groupOf(request) {
  if (!view().writes && isOwn(request)) return "own";
  if (CLOSED.includes(request.status) && !(request.status === "withdrawn" && unsentOf(request)))
    return "closed";
  return request.date > view().board.today ? "later" : "open";
}

function draw() {
  /** @type {Json[]} */
  const requests = [...view().board.requests, ...withdrawn()];
  for (const { name, title, heading, list, section } of groups) {
    const some = requests.filter((request) => groupOf(request) === name);
    // What was just asked for, or has not left the device, must not be below the fold.
    if (name === "own") some.sort((one, other) => other.at - one.at);
    section.hidden = !some.length;
    setText(heading, `${title} (${some.length})`);
    showCards(list, new Map(some.map((request) => [request.id, request])), fill);
  }
  none.hidden = requests.some(({ status }) => !CLOSED.includes(status));
}

/**
 * What the others lack of this request, if anything.
 * @param {Json} request
 */
function unsentOf({ id, status, status_event }) {
  const { unsent, events } = view();
  if (unsent.has(id))
    return status === "withdrawn" ? "" : "The helibase does not have this request.";
  const own = events.filter((event) => unsent.has(event.id));
  if (
    !own.some(({ request, event }) => request === id || event === id) &&
    !unsent.has(status_event)
  )
    return "";
  return status === "withdrawn"
    ? "The helibase does not know that you withdrew this."
    : "Other devices do not show this change.";
}

/** @param {Json} request */
function statusInWords({ status, aircraft, planned_aircraft, status_event }) {
  /** @type {Json[]} */
  const lines = view().board.lines;
  const named = (aircraft ? [aircraft] : planned_aircraft).map((/** @type {string} */ name) => {
    const line = lines.find((one) => one.aircraft === name);
    return line ? callOf(line) : name;
  });
  if (status === "open") return named.length ? `Planned: ${named.join(", ")}` : "Not assigned yet";
  if (status === "flying") return `Flying: ${named.join(", ")}`;
  if (status !== "assigned") return capitalized(status);
  return `${status_event ? "Assigned" : "Planned"}: ${named.join(", ")}`;
}

/** @param {Json} request */
function wordsFor(request) {
  const { context, board, now, declaration } = view();
  const { from, to, needed, date, at, priority = "routine", requester, by } = request;
  const day = date !== board.today && dayInWords(date, board.today);
  const asked = at !== null && `${requester || by}, asked at ${whenOf(context.clock, at, now)}`;
  return {
    what: request.what,
    priority: priority !== "routine" && declaration.keys.priority.choices[priority],
    status: statusInWords(request),
    trip: [
      capitalized([from && `from ${from}`, to && `to ${to}`].filter(Boolean).join(" ")),
      capitalized([day, needed].filter(Boolean).join(", ")),
    ]
      .filter(Boolean)
      .join(" · "),
    origin: [asked || "On the ICS 220", request.helibase].filter(Boolean).join(" · "),
    note: request.note,
    answer: request.answer,
    problems: Object.values(request.problems).join(" "),
    unsent: unsentOf(request),
    isSending: link.state === "up",
  };
}

/** @type {(request: Json, about: HTMLElement, buttons: HTMLElement, card: HTMLElement) => void} */
function fill(request, about, buttons, card) {
  const words = wordsFor(request);
  const isHere = view().unsent.has(request.id);
  setAttribute(card, "data-status", request.status);
  redraw(about, [words, isHere], () => [
    words.unsent && unsentNote(words.unsent, words.isSending),
    make(
      "h3",
      words.priority && make(`span.badge.priority.${request.priority}`, words.priority),
      words.what,
    ),
    words.trip && make("p", words.trip),
    words.note && make("p", words.note),
    make(
      "p.standing",
      !(isHere && request.status === "open") && make("span.badge.status", words.status),
      make("span.hint", words.origin),
    ),
    words.answer && make("p.note.warning", make("strong", "Helibase: "), words.answer),
    words.problems && make("p.note.warning", words.problems),
  ]);
  showButtons(buttons, actionsFor(request), view().writes && !CLOSED.includes(request.status));
}

/** @type {(lack: string, isSending: boolean) => HTMLElement} */
function unsentNote(lack, isSending) {
  if (isSending) return make("p.note.warning", make("strong", "Sending… "), lack);
  const advice = " It goes by itself when there is signal. If it cannot wait, use the radio.";
  return Object.assign(make("p.unsent", make("strong", `Not sent. ${lack}`), advice), {
    role: "alert",
  });
}
