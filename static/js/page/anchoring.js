/** Holds the page still when something appears above what is in view, as Safari does not itself. */

import { one } from "./dom.js";

/** Scrolling by script would stop a flick dead. */
const SCROLL_SETTLES = 150;

/** @type {Element | null} */
let anchor = null;
let place = 0;
let scrolledAt = -Infinity;
let ownScroll = -1;

const placeOf = (/** @type {Element} */ element) => element.getBoundingClientRect().top + scrollY;

function choose() {
  const focused = document.activeElement?.closest("main label");
  const top = focused?.getBoundingClientRect().top ?? -1;
  const inView = top >= 0 && top < innerHeight ? focused : null;
  anchor = inView ?? document.elementFromPoint(innerWidth / 2, innerHeight / 3);
  if (!anchor?.closest("main") || anchor.closest("dialog")) anchor = null;
  else place = placeOf(anchor);
}

function holdStill() {
  const isAtRest = performance.now() - scrolledAt > SCROLL_SETTLES;
  if (scrollY > 0 && isAtRest && anchor?.getClientRects().length) {
    scrollBy({ top: placeOf(anchor) - place, behavior: "instant" });
    ownScroll = scrollY;
  }
  choose();
}

function noteScroll() {
  if (scrollY !== ownScroll) scrolledAt = performance.now();
  choose();
}

// Captured, as the anchor may lie in a grid that scrolls within itself.
addEventListener("scroll", noteScroll, true);
addEventListener("focusin", choose);
new ResizeObserver(holdStill).observe(one("main"));
