/** Finding and making elements. Text only ever goes in as text. */

/**
 * An element that the page's template is known to have.
 * @template {Element} [T=HTMLElement]
 * @param {string} selector
 * @param {ParentNode} within
 * @returns {T}
 */
export function one(selector, within = document) {
  const found = within.querySelector(selector);
  if (!found) throw new Error(`The page has no ${selector}.`);
  return /** @type {T} */ (found);
}

/**
 * @template {Element} [T=HTMLElement]
 * @param {string} selector
 * @param {ParentNode} within
 */
export const all = (selector, within = document) =>
  /** @type {T[]} */ ([...within.querySelectorAll(selector)]);

/** @type {(event: Event, selector: string) => HTMLElement | null} */
export const targetIn = (event, selector) =>
  event.target instanceof Element ? event.target.closest(selector) : null;

/** @typedef {Node | string | false | null | undefined} Child */

/**
 * @param {string} kind A tag, then its classes: `p.note.error`.
 * @param {Child[]} children
 */
export function make(kind, ...children) {
  const [tag, ...classes] = kind.split(".");
  const element = document.createElement(tag);
  element.classList.add(...classes);
  element.append(.../** @type {(Node | string)[]} */ (children.filter(Boolean)));
  return element;
}

/**
 * @param {string} label
 * @param {(event: Event) => unknown} pressed
 */
export function button(label, pressed, primary = false) {
  const element = make(primary ? "button.button.primary" : "button.button", label);
  element.setAttribute("type", "button");
  element.addEventListener("click", pressed);
  return element;
}

/** @type {(label: string, href: string, kind?: string) => HTMLElement} */
export const link = (label, href, kind = "a") => Object.assign(make(kind, label), { href });

/** @type {(term: string, ...description: Child[]) => HTMLElement} */
export const fact = (term, ...description) =>
  make("div", make("dt", term), make("dd", ...description));

/** @type {(template: HTMLTemplateElement) => HTMLElement} */
export const copyOfTemplate = (template) =>
  /** @type {HTMLElement} */ (document.importNode(template.content, true).firstElementChild);

/** @type {WeakMap<Element, string>} */
const drawn = new WeakMap();

/**
 * Draws again only if what it shows has changed, so that a button keeps the focus and a screen
 * reader does not repeat itself.
 * @param {Element} element
 * @param {unknown} data
 * @param {() => Child[]} draw
 */
export function redraw(element, data, draw) {
  const key = JSON.stringify(data);
  if (drawn.get(element) === key) return;
  drawn.set(element, key);
  element.replaceChildren(.../** @type {(Node | string)[]} */ (draw().filter(Boolean)));
}

/** @type {(element: Element, text: string) => void} */
export const setText = (element, text) => redraw(element, text, () => [text]);

/**
 * Setting an attribute to what it already is would still have the page styled and painted again.
 * @type {(element: Element, name: string, value: string) => void}
 */
export function setAttribute(element, name, value) {
  if (element.getAttribute(name) !== value) element.setAttribute(name, value);
}

/** A hidden page paints nothing, and would wait for ever. */
export const afterPaint = () =>
  Promise.race([new Promise(requestAnimationFrame).then(() => wait(0)), wait(200)]);

const SPOKEN_FOR = 5000;

/**
 * For a screen reader, about something that everyone else can see.
 * @param {string} words
 */
export function speak(words) {
  const sentence = one("#spoken").appendChild(make("p", words));
  setTimeout(() => sentence.remove(), SPOKEN_FOR);
}

/** @type {(count: number, noun: string) => string} */
export const counted = (count, noun) => `${count} ${noun}${count === 1 ? "" : "s"}`;

/**
 * By the share sheet in an installed iOS app, which has no way back from a file that it opens.
 * @param {File} file
 */
export async function offerFile(file) {
  if (
    "standalone" in navigator &&
    navigator.standalone &&
    navigator.canShare?.({ files: [file] })
  ) {
    try {
      return await navigator.share({ files: [file] });
    } catch (error) {
      if (error instanceof DOMException && error.name === "AbortError") return;
    }
  }
  const href = URL.createObjectURL(file);
  Object.assign(link("", href), { download: file.name }).click();
  setTimeout(() => URL.revokeObjectURL(href), 60_000);
}

/**
 * What the server sent, under the name that it gave.
 * @param {{headers: Headers, body: Blob}} answer
 */
export function fileOf({ headers, body }) {
  const name = headers.get("Content-Disposition")?.split("filename=")[1] ?? "airboss";
  return new File([body], name, { type: body.type });
}

/** @param {{headers: Headers, body: Blob}} answer */
export const offerAnswer = (answer) => offerFile(fileOf(answer));

/** @type {(milliseconds: number) => Promise<void>} */
export const wait = (milliseconds) => new Promise((resolve) => setTimeout(resolve, milliseconds));
