/** The aircraft's last positions on the ICS 220's map. */

import { beside } from "../../forms/ics220/map/geodesy.js";
import { L } from "../../forms/ics220/map/leaflet.js";
import { airMap } from "../../forms/ics220/map/map.js";
import { now } from "../../page/device-state.js";
import { make } from "../../page/dom.js";
import { followFlights } from "./positions.js";
import { ageOf } from "./wording.js";

/** @import { Fix } from "./wording.js" */

const ABOVE_PLACES = 1000;

const { form, map, pin } = airMap;
const layer = L.layerGroup().addTo(map);

/**
 * @param {string} label
 * @param {Fix} fix
 */
function draw(label, fix) {
  const { stale, words } = ageOf(fix, now());
  const isUnderWay = !stale && fix.track !== null && fix.knots !== 0;
  const sign = make("span.sign", stale ? "?" : isUnderWay ? make("span.arrow") : "•");
  if (isUnderWay) sign.style.rotate = `${fix.track}deg`;
  const { lat, lng } = map.getCenter();
  const marker = pin(beside([fix.latitude, fix.longitude], [lat, lng]), sign, label);
  const element = marker.setZIndexOffset(ABOVE_PLACES).addTo(layer).getElement();
  element?.classList.add("aircraft", stale ? "stale" : "fresh");
  element?.querySelector(".name")?.append(make("small", words));
}

// Until the form has a place with coordinates, the map has no view to draw in.
map.whenReady(() =>
  followFlights(`${form.incidentId}/${form.periodKey}`, ({ aircraft, others }) => {
    layer.clearLayers();
    for (const { label, fix } of [...aircraft, ...others]) if (fix) draw(label, fix);
  }),
);
