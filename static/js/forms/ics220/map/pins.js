/**
 * Markers with names, each where it covers least. A sign never leaves its spot: in a crowd it
 * shrinks, and a line leads from it to its name.
 */

import { all, make, one } from "../../../page/dom.js";
import { L } from "./leaflet.js";

/** @import { LatLngExpression, Map as LeafletMap } from "leaflet" */

/** @typedef {{x: number, y: number}} Point */
/** @typedef {{box: DOMRect, line: Point[]}} Label Its line begins on the spot that it names. */

/** In pixels. */
const SIZE = 28;
const CROWDED = 16;
const REACHES = [10, 15, 26, 40, 56, 75, 95, 120];
const DIRECTIONS = 24;
/** The first names to choose do not know where the later ones must go, so all choose again. */
const ROUNDS = 3;
/** What a line through a label costs, and one across another, as so many covered pixels. */
const THROUGH = 250;
const ACROSS = 100;

/**
 * The sign and the name go in as elements, because Leaflet takes a string as HTML.
 * @param {LatLngExpression} at
 * @param {HTMLElement | null} sign
 * @param {string} name
 */
export function pin(at, sign, name) {
  const html = make("span", make("span.leader"), sign, name && make("span.name", name));
  const icon = L.divIcon({ className: "pin", html, iconSize: [SIZE, SIZE] });
  return L.marker(at, { icon, interactive: false, keyboard: false });
}

/** @type {(one: DOMRect, other: DOMRect) => number} */
const overlap = (one, other) =>
  Math.max(Math.min(one.right, other.right) - Math.max(one.left, other.left), 0) *
  Math.max(Math.min(one.bottom, other.bottom) - Math.max(one.top, other.top), 0);

/** @type {(middle: Point, size: number) => DOMRect} */
const square = ({ x, y }, size) => new DOMRect(x - size / 2, y - size / 2, size, size);

/** @type {(line: Point[], other: Point[]) => boolean} */
const straddles = ([a, b], other) =>
  other.reduce((all, { x, y }) => all * ((b.x - a.x) * (y - a.y) - (b.y - a.y) * (x - a.x)), 1) < 0;

/** @type {(line: Point[], other: Point[]) => boolean} */
const crosses = (line, other) => straddles(line, other) && straddles(other, line);

/** @type {(line: Point[], box: DOMRect) => boolean} */
const pierces = (line, { left, right, top, bottom }) =>
  crosses(line, [
    { x: left, y: top },
    { x: right, y: bottom },
  ]) ||
  crosses(line, [
    { x: left, y: bottom },
    { x: right, y: top },
  ]);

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
  const pins = all(".pin", frame).map((element) => {
    const box = element.getBoundingClientRect();
    const [name] = all(".name", element);
    const spot = { x: box.x + SIZE / 2, y: box.y + SIZE / 2 };
    const choices = name ? labelsAround(spot, name.offsetWidth, name.offsetHeight) : [];
    return { element, box, spot, name, choices, hasSign: Boolean(element.querySelector(".sign")) };
  });
  const seen = pins.filter(({ box }) => overlap(box, whole));
  const signs = seen.filter(({ hasSign }) => hasSign);
  const crowded = signs.filter(({ box }) =>
    signs.some((other) => other.name && other.box !== box && overlap(box, other.box)),
  );
  const taken = [
    ...signs.map((one) => square(one.spot, crowded.includes(one) ? CROWDED : SIZE)),
    ...all(".grid-label > span", frame).map((label) => label.getBoundingClientRect()),
  ];
  const named = seen.filter(({ name }) => name);
  /** @type {Label[]} */
  const labels = [];
  for (let round = 0; round < ROUNDS; round++) {
    for (const [index, { choices }] of named.entries()) {
      const others = labels.filter((_, other) => other !== index);
      labels[index] = bestOf(choices, taken, others, whole);
    }
  }
  for (const one of pins) {
    one.element.classList.toggle("beyond", !seen.includes(one));
    one.element.classList.toggle("crowded", crowded.includes(one));
  }
  for (const [index, { element, box, spot, name }] of named.entries()) {
    const { box: place, line } = labels[index];
    name.style.transform = `translate(${place.x - box.x}px, ${place.y - box.y}px)`;
    const [east, south] = [line[1].x - spot.x, line[1].y - spot.y];
    Object.assign(one(".leader", element).style, {
      width: `${Math.hypot(east, south)}px`,
      rotate: `${Math.atan2(south, east)}rad`,
    });
  }
}

/**
 * Nearest first, with what each one's reach costs.
 * @type {(spot: Point, width: number, height: number) => (Label & {cost: number})[]}
 */
const labelsAround = (spot, width, height) =>
  REACHES.flatMap((reach) =>
    Array.from({ length: DIRECTIONS }, (_, step) => {
      const turn = (2 * Math.PI * step) / DIRECTIONS;
      const [east, south] = [Math.cos(turn), Math.sin(turn)];
      const end = { x: spot.x + reach * east, y: spot.y + reach * south };
      const left = end.x - width * (Math.abs(east) < 0.01 ? 0.5 : Number(east < 0));
      const top = end.y - height * (Math.abs(south) > 0.9 ? Number(south < 0) : 0.5);
      return { box: new DOMRect(left, top, width, height), line: [spot, end], cost: reach };
    }),
  );

/** @type {(choices: (Label & {cost: number})[], taken: DOMRect[], labels: Label[], whole: DOMRect) => Label} */
function bestOf(choices, taken, labels, whole) {
  let [best, least] = [choices[0], Infinity];
  for (const choice of choices) {
    const { box, line } = choice;
    if (choice.cost >= least) break;
    let covered = box.width * box.height - overlap(box, whole);
    let cost = choice.cost;
    for (const other of taken) {
      covered += overlap(box, other);
      if (!overlap(square(line[0], 1), other) && pierces(line, other)) cost += ACROSS;
    }
    for (const other of labels) {
      covered += overlap(box, other.box);
      if (pierces(line, other.box) || pierces(other.line, box)) cost += THROUGH;
      if (crosses(line, other.line)) cost += ACROSS;
    }
    cost += covered > 1 ? THROUGH + 2 * covered : 0;
    if (cost < least) [best, least] = [choice, cost];
  }
  return best;
}
