/**
 * The ICS 220's map, drawn on the device from the form that it holds. A script that adds a layer,
 * such as aircraft positions, imports `airMap`.
 */

import { wallClock } from "../../../ics/periods.js";
import { METRES_A_MILE } from "../../../ics/values/distances.js";
import { now } from "../../../page/device-state.js";
import { make, one, redraw, setText } from "../../../page/dom.js";
import { onChange, openForm } from "../../open.js";
import { beside } from "./geodesy.js";
import { addGrid, addScale } from "./grid.js";
import { L } from "./leaflet.js";
import { OwnPosition } from "./own-position.js";
import { keepNamesApart, pin } from "./pins.js";
import { flagOf, placesIn, signOf, tableRows } from "./places.js";
import { variationAt } from "./variation.js";

/** @import { Shape } from "../../../ics/values/areas.js" */
/** @import { Coordinates } from "../../../ics/values/distances.js" */
/** @import { Place } from "./places.js" */

const OWN = "own";
/** A period and a NOTAM end with no change to the form. */
const LOOK_AT_THE_CLOCK = 60_000;

const form = await openForm();
const measureFrom = /** @type {HTMLSelectElement} */ (one("#measure-from"));
const map = L.map(one("#map"), {
  attributionControl: false,
  zoomControl: false,
  minZoom: 2,
  maxZoom: 16,
  zoomSnap: 0.05,
});
const drawing = L.layerGroup().addTo(map);
const ownLayer = L.layerGroup().addTo(map);
const own = new OwnPosition(show);
/** @type {Coordinates | undefined} All else is drawn on its side of the 180th meridian. */
let first;
let extent = L.latLngBounds([]);
let drawn = "";
let isMovedByHand = false;

export const airMap = { form, map, pin };

/** @type {(at: Coordinates) => Coordinates} */
const onMap = (at) => beside(at, first ?? at);

/** @type {(at: Coordinates, miles: number) => import("leaflet").LatLngBounds} */
const around = (at, miles) => L.latLng(onMap(at)).toBounds(2 * METRES_A_MILE * miles);

/** @type {(place: Place) => Coordinates[]} */
const pointsOf = ({ at, shape }) => (shape && "corners" in shape ? shape.corners : at ? [at] : []);

function noteHand() {
  isMovedByHand = true;
}

function showAll() {
  isMovedByHand = false;
  if (!extent.isValid()) return;
  const bounds = L.latLngBounds([]).extend(extent);
  if (own.fix) bounds.extend(onMap(own.fix.at));
  map.fitBounds(bounds, { padding: [16, 32], animate: false });
}

/** @param {Place[]} places */
function draw(places) {
  [first] = places.flatMap(pointsOf);
  extent = L.latLngBounds([]);
  for (const place of places) {
    const miles = place.shape && "radius" in place.shape ? place.shape.radius : 1;
    for (const at of pointsOf(place)) extent.extend(around(at, miles));
  }
  one("#map-frame").hidden = !first;
  map.invalidateSize();
  if (!isMovedByHand) showAll();
  drawing.clearLayers();
  for (const place of places) {
    const { at, shape } = place;
    if (shape) addNamed(drawShape(shape), null, place);
    if (at && shape) drawing.addLayer(pin(onMap(at), signOf(place), ""));
    else if (at) addNamed(onMap(at), signOf(place), place);
  }
}

/** @type {(at: Coordinates, sign: HTMLElement | null, place: Place) => void} */
function addNamed(at, sign, place) {
  const element = pin(at, sign, place.name).addTo(drawing).getElement();
  if (!element) return;
  element.dataset.kind = place.closed ? "closed" : place.kind;
  one(".name", element).append(flagOf(place));
}

/**
 * Gives the northernmost point, for the TFR's name, as the helispots crowd its middle.
 * @type {(shape: Shape) => Coordinates}
 */
function drawShape(shape) {
  const style = { className: "tfr-ring", interactive: false };
  if ("corners" in shape) {
    const corners = shape.corners.map(onMap);
    drawing.addLayer(L.polygon(corners, style));
    return corners.reduce((top, corner) => (corner[0] > top[0] ? corner : top));
  }
  const center = onMap(shape.center);
  drawing.addLayer(L.circle(center, { ...style, radius: shape.radius * METRES_A_MILE }));
  return [around(center, shape.radius).getNorth(), center[1]];
}

function drawOwnPosition() {
  const { fix, isOld, age } = own;
  const isNew = Boolean(fix) && !ownLayer.getLayers().length;
  ownLayer.clearLayers();
  if (!fix || !first) return;
  const at = onMap(fix.at);
  if (isNew || (!isMovedByHand && !map.getBounds().contains(at))) showAll();
  ownLayer.addLayer(
    L.circle(at, { className: "accuracy", interactive: false, radius: fix.metres }),
  );
  const sign = isOld ? make("span.sign", "?") : signOf({ kind: OWN });
  const marker = pin(at, sign, isOld ? `You, ${age}` : "You").addTo(ownLayer);
  marker.getElement()?.setAttribute("data-kind", OWN);
}

/**
 * What can be measured from: one's own position, which is chosen as it appears, and the helibases.
 * @param {Place[]} places
 */
function originAmong(places) {
  const name = own.isOld ? `your position of ${own.age}` : "your position";
  const origins = [
    ...(own.fix ? [{ path: OWN, name, at: own.fix.at }] : []),
    ...places.filter(({ kind, at }) => kind === "helibase" && at),
  ];
  const chosen = own.fix && measureFrom.options[0]?.value !== OWN ? OWN : measureFrom.value;
  const origin = origins.find(({ path }) => path === chosen) ?? origins.at(0);
  const options = origins.map(({ name, path }) => [path === OWN ? "My position" : name, path]);
  redraw(measureFrom, options, () =>
    options.map(([name, path]) => new Option(name, path, false, path === origin?.path)),
  );
  measureFrom.closest("label")?.toggleAttribute("hidden", origins.length < 2);
  return origin;
}

/** @param {Place[]} places */
function list(places) {
  const { name, at = null } = originAmong(places) ?? {};
  const day = (form.period?.starts || new Date(now()).toISOString()).slice(0, 10);
  const { east = null, words = "" } = at ? variationAt(at, day) : {};
  one("#places").hidden = !places.length;
  setText(one("#origin"), at ? `From ${name}` : "No helibase has coordinates to measure from");
  setText(one("#variation"), words);
  redraw(one("#places tbody"), [places, at, east], () =>
    places.flatMap((place) => tableRows(place, at, east)),
  );
}

/** @param {Place[]} places */
function remarkOn(places) {
  const { visible } = form.now;
  if (!visible) return "This form has not been approved yet. Its map appears as soon as it is.";
  if (!places.flatMap(pointsOf).length)
    return "No base, helispot or TFR on this form has coordinates.";
  const undrawn = places.filter(({ kind, shape }) => kind === "tfr" && !shape);
  return [
    visible.approved ? "" : "This is the draft. It has not been approved.",
    ...new Set(undrawn.map(({ name }) => `${name} is not drawn in full. See the table.`)),
  ]
    .join(" ")
    .trim();
}

function show() {
  const { incident, period } = form;
  const { visible } = form.now;
  if (incident && period?.ends) {
    one("#period-over").hidden =
      wallClock(now(), incident.header["incident.time_zone"]) < period.ends;
  }
  const places = visible ? placesIn(form.declaration, visible.content, now()) : [];
  const remark = remarkOn(places);
  setText(one("#showing"), remark);
  one("#showing").hidden = !remark;
  list(places);
  if (drawn !== JSON.stringify(places)) draw(places);
  drawn = JSON.stringify(places);
  drawOwnPosition();
}

const { tiles } = one("#map").dataset;
// Public tile servers ask which site is calling. They are told its origin, and never the form.
if (tiles) L.tileLayer(tiles, { referrerPolicy: "strict-origin" }).addTo(map);
addGrid(map);
addScale(map, one(".scale"));
keepNamesApart(map);
for (const type of ["pointerdown", "wheel", "keydown"]) {
  one("#map").addEventListener(type, noteHand, { capture: true, passive: true });
}
for (const [id, step] of Object.entries({ "#zoom-in": 1, "#zoom-out": -1 })) {
  one(id).addEventListener("click", () => {
    noteHand();
    map.zoomIn(step);
  });
}
map.on("resize", () => isMovedByHand || showAll());
one("#show-all").addEventListener("click", showAll);
measureFrom.addEventListener("change", show);
onChange(show);
setInterval(show, LOOK_AT_THE_CLOCK);
