/**
 * A button often goes once it has done its job. The browser would then drop the focus, and a
 * screen reader would start again from the top of the page.
 */

const OUT_OF_REACH = ":disabled, [hidden], details:not([open]) > :not(summary)";

/** @type {HTMLElement[]} What last had the focus outside a dialog, then all that stood around it. */
let trail = [];

const isGone = (/** @type {Element} */ element) =>
  !element.isConnected || element.closest(OUT_OF_REACH) !== null;

export function keepFocus() {
  document.addEventListener("focusin", (event) => {
    const path = event.composedPath().filter((one) => one instanceof HTMLElement);
    if (!path[0]?.closest("dialog")) trail = path;
  });
  new MutationObserver(catchFocus).observe(document.body, {
    subtree: true,
    childList: true,
    attributeFilter: ["disabled", "hidden", "open"],
  });
}

/** Never onto another control: a second Enter would press it, and a field raises the keyboard. */
function catchFocus() {
  if (!trail.length || !isGone(trail[0]) || document.querySelector("dialog[open]")) return;
  const places = trail.flatMap((one) => (one.matches("main > *") ? andAfter(one) : [one]));
  const place = places.find((one) => !isGone(one) && one.offsetHeight);
  trail = [];
  if (!place) return;
  if (place.tabIndex < 0) {
    place.tabIndex = -1;
    place.addEventListener("blur", () => place.removeAttribute("tabindex"), { once: true });
  }
  place.focus({ preventScroll: true });
}

/** @type {(element: HTMLElement) => HTMLElement[]} */
const andAfter = (element) =>
  element.nextElementSibling instanceof HTMLElement
    ? [element, ...andAfter(element.nextElementSibling)]
    : [element];
