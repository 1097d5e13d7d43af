/** The latitude and longitude grid and the scale, by which a map with no tiles can be read. */

import { distance } from "../../../ics/values/distances.js";
import { make } from "../../../page/dom.js";
import { beside } from "./geodesy.js";
import { L } from "./leaflet.js";

/** @import { LatLngTuple, Map as LeafletMap } from "leaflet" */

/** In minutes of arc. */
const STEPS = [0.1, 0.2, 0.5, 1, 2, 5, 10, 20, 30, 60, 120, 300, 600, 1200, 1800, 3600];
/** In pixels, the least between two lines and the most for the scale. */
const APART = 85;
const LONGEST_SCALE = 120;

/** @param {LeafletMap} map */
export function addGrid(map) {
  const layer = L.layerGroup().addTo(map);
  map.on("moveend", () => {
    layer.clearLayers();
    const view = map.getBounds();
    const [south, north] = [Math.max(view.getSouth(), -85), Math.min(view.getNorth(), 85)];
    const [west, east] = [view.getWest(), view.getEast()];
    const least = ((east - west) * 60 * APART) / map.getSize().x;
    const step = STEPS.find((one) => one >= least) ?? Infinity;
    /** @type {(from: LatLngTuple, to: LatLngTuple, words: string) => void} */
    const line = (from, to, words) => {
      const icon = L.divIcon({
        className: "grid-label",
        html: make("span", words),
        iconSize: [0, 0],
      });
      layer.addLayer(L.polyline([from, to], { className: "grid-line", interactive: false }));
      layer.addLayer(
        L.marker(from, { icon, interactive: false, keyboard: false, pane: "shadowPane" }),
      );
    };
    for (const at of multiples(step, south, north)) line([at, west], [at, east], spell(at, "NS"));
    for (const at of multiples(step, west, east)) {
      line([north, at], [south, at], spell(beside([0, at], [0, 0])[1], "EW"));
    }
  });
}

/**
 * The whole numbers of `minutes` between two angles, in degrees.
 * @type {(minutes: number, from: number, to: number) => number[]}
 */
function multiples(minutes, from, to) {
  const [first, last] = [Math.ceil((from * 60) / minutes), Math.floor((to * 60) / minutes)];
  const length = Number.isFinite(minutes) ? last - first + 1 : 0;
  return Array.from({ length }, (_, index) => ((first + index) * minutes) / 60);
}

/** @type {(degrees: number, hemispheres: string) => string} */
function spell(degrees, hemispheres) {
  const tenths = Math.round(Math.abs(degrees) * 600);
  return `${hemispheres[Number(degrees < 0)]} ${Math.floor(tenths / 600)}° ${(tenths % 600) / 10}'`;
}

/**
 * Leaflet's own scale has no nautical miles.
 * @param {LeafletMap} map
 * @param {HTMLElement} bar
 */
export function addScale(map, bar) {
  map.on("moveend", () => {
    const { lat, lng } = map.getCenter();
    const next = map.unproject(map.project([lat, lng]).add([1, 0]));
    const most = distance([lat, lng], [next.lat, next.lng]) * LONGEST_SCALE;
    const power = 10 ** Math.floor(Math.log10(most));
    const miles = power * ([5, 2].find((factor) => factor * power <= most) ?? 1);
    bar.style.width = `${(miles / most) * LONGEST_SCALE}px`;
    bar.textContent = `${Number(miles.toPrecision(1))} NM`;
  });
}
