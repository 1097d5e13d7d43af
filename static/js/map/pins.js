/** Markers with names, each on the side where it covers least. */

import { all, make } from "../page/dom.js";
import { L } from "./leaflet.js";

/** @import { LatLngExpression, Map as LeafletMap } from "leaflet" */

const SIZE = 28;

/**
 * The sign and the name go in as elements, because Leaflet takes a string as HTML.
 * @param {LatLngExpression} at
 * @param {HTMLElement | null} sign
 * @param {string} name
 */
export function pin(at, sign, name) {
  const html = make("span", sign, name && make("span.name", name));
  const icon = L.divIcon({ className: "pin", html, iconSize: [SIZE, SIZE] });
  return L.marker(at, { icon, interactive: false, keyboard: false });
}

/** @type {(one: DOMRect, other: DOMRect) => number} */
const overlap = (one, other) =>
  Math.max(Math.min(one.right, other.right) - Math.max(one.left, other.left), 0) *
  Math.max(Math.min(one.bottom, other.bottom) - Math.max(one.top, other.top), 0);

/** @param {LeafletMap} map */
export function keepNamesApart(map) {
  let due = 0;
  map.on("moveend layeradd", () => {
    cancelAnimationFrame(due);
    due = requestAnimationFrame(() => arrangeNames(map.getContainer()));
  });
}

/** @param {HTMLElement} frame */
function arrangeNames(frame) {
  const whole = frame.getBoundingClientRect();
  const taken = all(".pin, .leaflet-control", frame).map((part) => part.getBoundingClientRect());
  const measured = all(".pin .name", frame).map((name) => {
    const { x, y } = name.closest(".pin")?.getBoundingClientRect() ?? whole;
    return { name, x, y, width: name.offsetWidth, height: name.offsetHeight };
  });
  for (const { name, x, y, width, height } of measured) {
    const [middle, level] = [(SIZE - width) / 2, (SIZE - height) / 2];
    const sides = [
      [SIZE, level],
      [-width, level],
      [middle, -height],
      [middle, SIZE],
      [SIZE - width, SIZE],
      [SIZE - width, -height],
    ].map(([left, top]) => {
      const box = new DOMRect(x + left, y + top, width, height);
      const covered = taken.reduce((sum, other) => sum + overlap(box, other), 0);
      return { left, top, box, lost: Math.round(covered + width * height - overlap(box, whole)) };
    });
    const [best] = sides.sort((one, other) => one.lost - other.lost);
    name.style.transform = `translate(${best.left}px, ${best.top}px)`;
    taken.push(best.box);
  }
}
