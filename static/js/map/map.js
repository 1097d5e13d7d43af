/**
 * The ICS 220's map, drawn on the device from the form that it holds. A script that adds a layer,
 * such as aircraft positions, imports `airMap`.
 */

import { onChange, openForm } from "../form/open.js";
import { METRES_A_MILE } from "../ics/values/distances.js";
import { one, redraw, setText } from "../page/dom.js";
import { beside } from "./geodesy.js";
import { addGrid, addScale } from "./grid.js";
import { L } from "./leaflet.js";
import { keepNamesApart, pin } from "./pins.js";
import { placesIn, signOf, tableRow } from "./places.js";

/** @import { Coordinates } from "../ics/values/distances.js" */
/** @import { Place } from "./places.js" */

const form = await openForm();
const measureFrom = /** @type {HTMLSelectElement} */ (one("#measure-from"));
const map = L.map(one("#map"), {
  attributionControl: false,
  zoomControl: false,
  minZoom: 2,
  maxZoom: 16,
  zoomSnap: 0.25,
});
const drawing = L.layerGroup().addTo(map);
/** @type {(Place & {at: Coordinates})[]} */
let located = [];
let drawn = "";
let isMovedByHand = false;

export const airMap = { form, map, pin };

function noteHand() {
  isMovedByHand = true;
}

function showAll() {
  isMovedByHand = false;
  const bounds = L.latLngBounds([]);
  for (const { at, radius } of located)
    bounds.extend(L.latLng(at).toBounds(2 * METRES_A_MILE * (radius || 1)));
  if (bounds.isValid()) map.fitBounds(bounds, { padding: [24, 40], animate: false });
}

/** @param {Place[]} places */
function draw(places) {
  const first = places.find(({ at }) => at)?.at;
  located = places.flatMap(({ at, ...place }) =>
    at && first ? [{ ...place, at: beside(at, first) }] : [],
  );
  one("#map-frame").hidden = !located.length;
  map.invalidateSize();
  if (!isMovedByHand) showAll();
  drawing.clearLayers();
  for (const place of located) {
    const { at, name, radius } = place;
    if (radius) drawRing(at, radius, name);
    drawing.addLayer(pin(at, signOf(place), radius ? "" : name));
  }
}

/**
 * Its name stands on its edge, as the helispots crowd its center.
 * @param {Coordinates} at
 * @param {number} miles
 * @param {string} name
 */
function drawRing(at, miles, name) {
  const radius = miles * METRES_A_MILE;
  const north = L.latLng(at)
    .toBounds(2 * radius)
    .getNorth();
  drawing.addLayer(L.circle(at, { className: "tfr-ring", interactive: false, radius }));
  drawing.addLayer(pin([north, at[1]], null, name));
}

/** @param {Place[]} places */
function list(places) {
  const helibases = places.filter(({ kind, at }) => kind === "helibase" && at);
  const origin = helibases.find(({ path }) => path === measureFrom.value) ?? helibases[0];
  redraw(measureFrom, helibases, () =>
    helibases.map(({ name, path }) => new Option(name, path, false, path === origin.path)),
  );
  measureFrom.closest("label")?.toggleAttribute("hidden", helibases.length < 2);
  one("#places").hidden = !places.length;
  setText(
    one("#places caption"),
    origin ? `From ${origin.name}` : "No helibase has coordinates to measure from",
  );
  redraw(one("#places tbody"), [places, origin], () =>
    places.map((place) => tableRow(place, origin)),
  );
}

/** @param {Place[]} places */
function remarkOn(places) {
  const { visible } = form.now;
  if (!visible) return "This form has not been approved yet. Its map appears as soon as it is.";
  if (!places.some(({ at }) => at)) return "No base, helispot or TFR on this form has coordinates.";
  return visible.approved ? "" : "This is the draft. It has not been approved.";
}

function show() {
  const { visible } = form.now;
  const places = visible ? placesIn(form.declaration, visible.content) : [];
  const remark = remarkOn(places);
  setText(one("#showing"), remark);
  one("#showing").hidden = !remark;
  list(places);
  if (drawn !== JSON.stringify(places)) draw(places);
  drawn = JSON.stringify(places);
}

const { tiles } = one("#map").dataset;
// Public tile servers ask which site is calling. They are told its origin, and never the form.
if (tiles) L.tileLayer(tiles, { referrerPolicy: "strict-origin" }).addTo(map);
L.control.zoom({ position: "bottomleft" }).addTo(map);
addGrid(map);
addScale(map);
keepNamesApart(map);
for (const type of ["pointerdown", "wheel", "keydown"]) {
  one("#map").addEventListener(type, noteHand, { capture: true, passive: true });
}
one("#show-all").addEventListener("click", showAll);
measureFrom.addEventListener("change", show);
onChange(show);
