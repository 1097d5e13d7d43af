/** What the Requests, Pilots and Day screens share: when they draw, and logging with an undo. */

import { news } from "../../page/device-state.js";
import { button, make, one, redraw, setText, speak } from "../../page/dom.js";
import { link } from "../../page/sync-loop.js";
import { logEvent, ready } from "../log.js";
import { view as currentView, incidentId, watch } from "../watch.js";

/** @import { LogEvent } from "../../ics/helibase/declaration.js" */
/** @import { View } from "../watch.js" */

const UNDO_FOR = 20_000;
const NOT_HELD = "Loading the helibase's log. The first time, this needs signal.";

export const root = one("#helibase");

const notice = root.appendChild(make("p.notice", NOT_HELD));
const undoBar = document.body.appendChild(make("div.undo-bar"));
let fading = 0;
/** @type {View | null} */
let latest = null;

/** As it was last drawn. That stays for someone who is taken off the incident meanwhile. */
export const view = () => /** @type {View} */ (latest);

/** Resolves once the device holds the log. */
export async function opened() {
  await ready;
  while (!currentView())
    await new Promise((done) => news.addEventListener("change", done, { once: true }));
  latest = currentView();
}

/**
 * Now, whenever the log or the signal changes, and each minute.
 * @param {() => void} draw
 * @param {string} missing What a device with no signal may lack.
 */
export function keepDrawn(draw, missing) {
  /** @type {unknown[]} */
  let drawnFor = [];
  notice.classList.add("warning");
  watch((current) => {
    latest = current ?? latest;
    const { board, unsent, cutOff } = view();
    // While the header still says "Checking", the notice would only flash and move the buttons.
    notice.hidden = !cutOff || link.state === "unknown";
    setText(notice, `${cutOff}. ${missing}`);
    const shape = [board, unsent, link.state];
    if (shape.some((part, index) => part !== drawnFor[index])) draw();
    drawnFor = shape;
  });
}

/**
 * Logs the events, says so, and offers to take them back.
 * @type {(words: string, ...events: LogEvent[]) => void}
 */
export function logAndSay(words, ...events) {
  if (!events.length) return;
  const ids = events.map((event) => {
    const given = Object.entries(event).filter(([, text]) => text);
    return logEvent(incidentId, Object.fromEntries(given));
  });
  const undo = button("Undo", () => {
    for (const event of ids) logEvent(incidentId, { kind: "void", event });
    undoBar.replaceChildren();
    speak("Undone.");
  });
  undoBar.replaceChildren(make("p", words), undo);
  speak(words);
  clearTimeout(fading);
  fading = setTimeout(() => undoBar.replaceChildren(), UNDO_FOR);
}

/**
 * One card for each key. A card's facts and its buttons are drawn apart, so a button keeps the
 * focus while the facts change.
 * @template T
 * @param {HTMLElement} list
 * @param {Map<string, T>} items
 * @param {(item: T, facts: HTMLElement, buttons: HTMLElement, card: HTMLElement) => void} fill
 */
export function showCards(list, items, fill) {
  const cards = new Map([...list.children].map((card) => [card.getAttribute("data-key"), card]));
  for (const [key, card] of cards) if (!items.has(key ?? "")) card.remove();
  let next = list.firstElementChild;
  for (const [key, item] of items) {
    const card = /** @type {HTMLElement} */ (cards.get(key) ?? newCard(key));
    // Moving the card that has the focus would drop it, so the others move around that one.
    if (card === next || card.contains(document.activeElement)) next = card.nextElementSibling;
    else list.insertBefore(card, next);
    fill(item, one(".about", card), one(":scope > .buttons", card), card);
  }
}

/** @param {string} key */
function newCard(key) {
  const card = make("article.card", make("div.about"), make("div.buttons"));
  card.dataset.key = key;
  return card;
}

/**
 * The first is the next step. Each action reads the log afresh, since only its label is compared.
 * @type {(holder: HTMLElement, actions: ([string, () => unknown] | false)[], hasNext?: boolean) => void}
 */
export function showButtons(holder, actions, hasNext = true) {
  const offered = actions.filter((action) => action !== false);
  redraw(holder, [offered.map(([label]) => label), hasNext], () =>
    offered.map(([label, act], index) => button(label, act, hasNext && index === 0)),
  );
}
