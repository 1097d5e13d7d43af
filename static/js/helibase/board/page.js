/** The board: one line an aircraft, and under one of them a panel that asks for more. */

import { keyOf } from "../../ics/periods.js";
import { gist } from "../../ics/references.js";
import {
  afterPaint,
  all,
  button,
  make,
  one,
  redraw,
  setAttribute,
  setText,
  speak,
  targetIn,
} from "../../page/dom.js";
import { link } from "../../page/sync-loop.js";
import { placesOf } from "../contacts.js";
import { entriesAbout, logAbout } from "../logging.js";
import { followFlights } from "../tracking/positions.js";
import { calledBy, incidentId, isWall, view as viewNow, watch } from "../watch.js";
import { makeDetails } from "./details.js";
import { aircraftForm, settingsForm } from "./forms.js";
import { COLUMNS, makeLine, showLine, showTap } from "./line.js";
import { makeMenu } from "./menu.js";

/** @import { Json, LogEvent } from "../../ics/helibase/declaration.js" */
/** @import { Fix } from "../tracking/wording.js" */
/** @import { View } from "../watch.js" */

/**
 * @typedef {object} Panel
 * @property {HTMLElement} element
 * @property {(view: View, line: Json) => boolean} show False once it has nothing to be about.
 * @property {() => void} save Logs what is typed in it.
 */

const DOUBLE_TAP_SECONDS = 2;
/** With more events than this, working out the board again would hold up the sight of a tap. */
const FOLDED_AT_ONCE = 200;
const CHOSEN = `helibase/${incidentId}`;

const root = one("#helibase");
const chooser = /** @type {HTMLSelectElement} */ (make("select.button"));
chooser.setAttribute("aria-label", "Helibase");
const doubt = make("p.note.warning.doubt");
const tools = make(
  "div.buttons.board-tools",
  button("Add an aircraft", () => openForm((view) => aircraftForm(view, chooser.value, added))),
  button("Settings", () => openForm(settingsForm)),
);
const [form, empty, list] = [
  make("div"),
  make("p.notice", "Loading the board…"),
  make("div.lines"),
];
const columns = make("div.columns", ...Object.values(COLUMNS).map((name) => make("span", name)));
const [places, pilots] = ["places", "pilots"].map((name) =>
  Object.assign(make("datalist"), { id: `known-${name}` }),
);
for (const part of [chooser, doubt, tools, columns]) part.hidden = true;
one("#helibase-tools").append(chooser);
root.append(doubt, empty, columns, list, tools, form, places, pilots);

/** @type {Map<string, HTMLElement>} Each holds an aircraft's line, and at times the panel. */
const rows = new Map();
/** @type {Map<string, Fix>} */
let fixes = new Map();
/** @type {(Panel & {key: string}) | undefined} */
let panel;
let lastTap = { key: "", kind: "", id: "", at: 0 };
let hasButtons = false;
let period = "";
/** @type {Json | undefined} */
let listedFor;

const draw = () => show(viewNow());

/** @param {View | null} view */
function show(view) {
  if (!view) {
    const isWaiting = ["up", "unknown"].includes(link.state);
    const words = "The board is not on this device yet. It opens by itself when there is signal.";
    return setText(empty, isWaiting ? "Loading the board…" : words);
  }
  if (hasButtons !== (view.writes && !isWall)) {
    hasButtons = !hasButtons;
    rows.clear();
  }
  root.classList.toggle("writes", hasButtons);
  if (listedFor !== view.board) showChoices(view);
  showSurroundings(view);
  // An overdue aircraft is everyone's business.
  const lines = view.lines.filter(
    ({ key, helibase, following }) =>
      !chooser.value ||
      [gist(chooser.value), ""].includes(gist(helibase)) ||
      following?.overdue ||
      key === panel?.key,
  );
  arrange(lines.map((line) => showRow(view, line)));
  root.style.setProperty("--lines", `${lines.length}`);
  columns.hidden = !lines.length;
  empty.hidden = lines.length > 0;
  const adding = hasButtons ? " Until then, add them here." : "";
  setText(empty, `The aircraft appear here once the ICS 220 is approved.${adding}`);
  const open = lines.find(({ key }) => key === panel?.key);
  if (panel && !(open && hasButtons && panel.show(view, open))) closePanel();
}

/** @param {View} view */
function showChoices(view) {
  const { board } = view;
  listedFor = board;
  /** @type {(element: HTMLElement, names: string[], ...first: Node[]) => void} */
  const offer = (element, names, ...first) =>
    redraw(element, names, () => [...first, ...names.map((name) => new Option(name, name))]);
  const chosen = chooser.options.length ? chooser.value : localStorage.getItem(CHOSEN);
  offer(chooser, board.helibases, new Option("All helibases", ""));
  const wanted = board.helibases.includes(chosen) ? chosen : "";
  if (chooser.value !== wanted) chooser.value = wanted ?? "";
  offer(places, placesOf(view));
  offer(
    pilots,
    board.pilots.map((/** @type {Json} */ one) => one.pilot),
  );
  if (!board.period) return;
  const isFirst = !period;
  period = `${incidentId}/${keyOf(board.period.starts)}`;
  if (!isFirst) return;
  followFlights(
    () => period,
    ({ aircraft }) => {
      fixes = new Map(
        aircraft.flatMap(({ label, fix }) => (fix ? [[gist(label.split(" (")[0]), fix]] : [])),
      );
    },
  );
}

/** @param {View} view */
function showSurroundings({ board, cutOff, log, now }) {
  const doubts = [
    now < log.cutoff && "This device's date is wrong, so its taps do not show. Set its clock.",
    cutOff && `${cutOff}. What others have logged since then is not here.`,
    board.period?.current === false &&
      `No ICS 220 is approved for today. These aircraft are those of ${board.period.starts.slice(0, 10)}.`,
  ].filter(Boolean);
  setText(doubt, doubts.join(" "));
  doubt.toggleAttribute("hidden", !doubts.length);
  tools.toggleAttribute("hidden", !hasButtons);
  chooser.toggleAttribute("hidden", board.helibases.length < 2);
}

/** @type {(view: View, line: Json) => HTMLElement} */
function showRow(view, line) {
  const { key } = line;
  let row = rows.get(key);
  if (!row) {
    const acts = {
      tap: (/** @type {string} */ kind) => tap(key, kind),
      open: () =>
        panel?.key === key && panel?.element.dataset.menu ? closePanel() : openMenu(key),
    };
    row = make("div.aircraft-row", makeLine(hasButtons ? acts : null));
    row.setAttribute("role", "group");
    rows.set(key, row);
  }
  setAttribute(row, "aria-label", calledBy(line));
  const fix = fixes.get(key) ?? fixes.get(gist(line.call_sign));
  showLine(/** @type {HTMLElement} */ (row.firstElementChild), view, line, fix);
  return row;
}

/**
 * An element that moves loses the focus, so the others move around the one that has it.
 * @param {HTMLElement[]} wanted
 */
function arrange(wanted) {
  for (const row of all(":scope > *", list)) if (!wanted.includes(row)) row.remove();
  /** @type {HTMLElement | null} */
  let next = null;
  for (const row of [...wanted].reverse()) {
    const isPlaced = row.isConnected && row.nextElementSibling === next;
    if (!isPlaced && !row.contains(document.activeElement)) list.insertBefore(row, next);
    next = row;
  }
}

/** @type {(key: string, act: (view: View, line: Json) => void) => void} */
function withLine(key, act) {
  const view = viewNow();
  const line = view?.lines.find((one) => one.key === key);
  if (view && line) act(view, line);
}

/** @type {(key: string, kind: string) => void} */
const tap = (key, kind) =>
  withLine(key, (view) => {
    const { id, at } = lastTap;
    const isAgain = lastTap.key === key && lastTap.kind === kind;
    const stands = () => entriesAbout(view, key).some((entry) => entry.id === id && entry.counts);
    if (isAgain && Math.abs(view.now - at) <= DOUBLE_TAP_SECONDS && stands()) return;
    log(key, { kind });
  });

/** @type {(key: string, event: LogEvent) => void} */
function log(key, event) {
  panel?.save();
  withLine(key, (view, line) => {
    const element = rows.get(key)?.firstElementChild;
    const isShown = view.events.length > FOLDED_AT_ONCE && showTap(element, line, event.kind);
    const id = logAbout(line, event, isShown);
    lastTap = { key, kind: event.kind, id, at: view.now };
    if (isShown) afterPaint().then(() => openDetails(key, id));
    else openDetails(key, id);
    speak(`${calledBy(line)}: ${view.declaration.kinds[event.kind].label} is logged.`);
  });
}

/** @type {(key: string, id: string) => void} */
const openDetails = (key, id) =>
  withLine(key, (view, line) => openPanel(key, makeDetails(view, line, id, closePanel)));

/** @param {string} key */
const openMenu = (key) =>
  withLine(key, (view, line) => {
    const menu = makeMenu(view, line, {
      log: (event) => log(key, event),
      correct: (id) => openDetails(key, id),
      close: closePanel,
    });
    menu.element.dataset.menu = "true";
    openPanel(key, menu);
  });

/** @type {(key: string, made: Panel) => void} */
function openPanel(key, made) {
  const before = rows.get(key)?.getBoundingClientRect().top ?? 0;
  closePanel();
  panel = { ...made, key };
  draw();
  const row = rows.get(key);
  row?.append(made.element);
  // The line stays under the finger when a panel above it closes, as far as the page can scroll.
  if (before && row) scrollBy(0, row.getBoundingClientRect().top - before);
  made.element.scrollIntoView({ block: "nearest" });
}

function closePanel() {
  const closing = panel;
  panel = undefined;
  closing?.save();
  closing?.element.remove();
}

/** @param {(view: View) => HTMLElement} makeForm */
function openForm(makeForm) {
  const view = viewNow();
  if (!view) return;
  form.replaceChildren(makeForm(view));
  one("input", form).focus();
}

/** @param {string} id The event that added an aircraft. */
function added(id) {
  const view = viewNow();
  const line = view?.lines.find(({ key }) => entriesAbout(view, key).some((one) => one.id === id));
  // Not until the form has gone, as that moves the page.
  if (line) queueMicrotask(() => openMenu(line.key));
}

chooser.addEventListener("change", () => {
  closePanel();
  draw();
  localStorage.setItem(CHOSEN, chooser.value);
});
// Leaving a field can add a note, which would move the button away before the finger lifts.
list.addEventListener("mousedown", (event) => targetIn(event, "button") && event.preventDefault());
document.addEventListener("visibilitychange", () => panel?.save());
addEventListener("pagehide", () => panel?.save());
watch(show);
