/** The places of an ICS 220, and their table. */

import { expand, valueAt } from "../ics/content.js";
import { shown } from "../ics/declaration.js";
import { distance, radiusOf } from "../ics/values/distances.js";
import { coordinatesOf } from "../ics/values/positions.js";
import { make } from "../page/dom.js";
import { bearing } from "./geodesy.js";

/** @import { Content } from "../ics/content.js" */
/** @import { Declaration } from "../ics/declaration.js" */
/** @import { Coordinates } from "../ics/values/distances.js" */

/**
 * @typedef {object} Place
 * @property {string} path
 * @property {string} kind Of base, or `tfr`.
 * @property {string} name
 * @property {string} about
 * @property {string} location As it was typed.
 * @property {Coordinates | null} at
 * @property {number | null} [radius] In nautical miles.
 */

/** @type {Record<string, string>} Each kind has its own letter, so that colour is not needed. */
const SIGNS = { helibase: "B", helispot: "H", dip_site: "D", fixed_wing: "F", tfr: "+" };

/**
 * @param {Declaration} form
 * @param {Content} content
 * @returns {Place[]}
 */
export function placesIn(form, content) {
  const bases = expand(content, "bases.*").map((path) => {
    const [typed, name, location] = ["kind", "name", "location"].map((key) =>
      valueAt(content, `${path}.${key}`),
    );
    const kind = typed || "helibase";
    return { path, kind, name, location, about: shown(form, `${path}.kind`, content, kind) };
  });
  const listed = [...bases.filter(({ name, location }) => name || location), ...tfrIn(content)];
  return listed.map((place) => ({
    ...place,
    name: place.name || place.about,
    at: coordinatesOf(place.location),
  }));
}

/** @param {Content} content */
function tfrIn(content) {
  const [number, location, typed, altitude] = ["number", "center", "radius", "altitude"].map(
    (key) => valueAt(content, `tfr.${key}`),
  );
  if (!number && !location) return [];
  const radius = radiusOf(typed);
  const ring = radius ? `Radius ${typed}` : `No ring drawn: the radius is ${typed || "missing"}`;
  const about = ["Center", ring, altitude].filter(Boolean).join(" · ");
  return [{ path: "tfr", kind: "tfr", name: `TFR ${number}`.trim(), about, location, radius }];
}

/** @param {Place} place */
export function signOf({ kind }) {
  const sign = make("span.sign", Object.hasOwn(SIGNS, kind) ? SIGNS[kind] : "?");
  sign.dataset.kind = kind;
  sign.setAttribute("aria-hidden", "true");
  return sign;
}

/**
 * The distance and the bearing, in words. To the same spot there is no bearing.
 * @type {(from: Coordinates, to: Coordinates) => string[]}
 */
function legOf(from, to) {
  const miles = distance(from, to).toFixed(1);
  const course = `${String(bearing(from, to)).padStart(3, "0")}°`;
  return [`${miles} NM`, miles === "0.0" ? "–" : course];
}

/**
 * @param {Place} place
 * @param {Place} [origin]
 */
export function tableRow(place, origin) {
  const { name, about, location, at } = place;
  const heading = make("th", signOf(place), name, make("small", about), make("small", location));
  heading.setAttribute("scope", "row");
  if (at && origin?.at) {
    return make("tr", heading, ...legOf(origin.at, at).map((words) => make("td", words)));
  }
  const why = make("td.hint", at ? "–" : "No coordinates: not on the map");
  return make("tr", heading, Object.assign(why, { colSpan: 2 }));
}
