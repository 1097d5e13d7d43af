/** The places and TFRs of an ICS 220, and their table. */

import { tfrsOf } from "../../../ics/air/tfr.js";
import { lapseOf } from "../../../ics/air/tfr-hours.js";
import { expand, valueAt, YES } from "../../../ics/content.js";
import { shown } from "../../../ics/declaration.js";
import { writtenOut } from "../../../ics/readers-copy.js";
import { givesNoArea } from "../../../ics/values/areas.js";
import { distance } from "../../../ics/values/distances.js";
import { coordinatesOf, spellPosition } from "../../../ics/values/positions.js";
import { make } from "../../../page/dom.js";
import { bearing } from "./geodesy.js";

/** @import { Content } from "../../../ics/content.js" */
/** @import { Declaration } from "../../../ics/declaration.js" */
/** @import { Tfr } from "../../../ics/air/tfr.js" */
/** @import { Shape } from "../../../ics/values/areas.js" */
/** @import { Coordinates } from "../../../ics/values/distances.js" */

/**
 * @typedef {object} Place
 * @property {string} path
 * @property {string} kind Of place, or `tfr`, or `own` for the device's position.
 * @property {string} name
 * @property {Coordinates | null} at
 * @property {string[]} facts A line each.
 * @property {string} [doubt] Why it is not on the map, or is not to be relied on.
 * @property {string} [flag] A word that goes wherever its name goes.
 * @property {boolean} [closed]
 * @property {Shape | null} [shape]
 */

/** @type {Record<string, string>} Each kind has its own letter, so that colour is not needed. */
const SIGNS = {
  helibase: "B",
  helispot: "H",
  dip_site: "D",
  sling_site: "S",
  fixed_wing: "F",
  hazard: "!",
  tfr: "+",
  own: "●",
};

/** @type {(...parts: string[]) => string} */
const line = (...parts) => parts.filter(Boolean).join(" · ");

/**
 * @param {Declaration} form
 * @param {Content} typed
 * @param {number} now
 * @returns {Place[]}
 */
export function placesIn(form, typed, now) {
  const content = writtenOut(form, typed);
  const bases = expand(content, "bases.*").filter(
    (path) => valueAt(content, `${path}.name`) || valueAt(content, `${path}.location`),
  );
  return [
    ...bases.map((path) => baseAt(form, content, path)),
    ...tfrsOf(content).map((tfr) => tfrAt(content, tfr, now)),
  ];
}

/** @type {(form: Declaration, content: Content, path: string) => Place} */
function baseAt(form, content, path) {
  const said = (/** @type {string} */ key) => valueAt(content, `${path}.${key}`).trim();
  const kind = said("kind") || "helibase";
  const what = shown(form, `${path}.kind`, content, kind);
  const at = coordinatesOf(said("location"));
  const closed = kind !== "hazard" && said("closed") === YES;
  const [elevation, largest] = [
    said("elevation").replace(/^-?[\d,]+$/, "$& ft"),
    said("largest_type"),
  ];
  return {
    path,
    kind,
    at,
    closed,
    name: said("name") || what,
    flag: closed ? "CLOSED" : kind === "hazard" ? "HAZARD" : "",
    doubt: at ? "" : "No coordinates: not on the map",
    facts: [
      line(what, elevation && `Elevation ${elevation}`, largest && `Largest: ${largest}`),
      said("location"),
      said("contact"),
      said("remarks"),
    ],
  };
}

/** @type {(content: Content, tfr: Tfr, now: number) => Place} */
function tfrAt(content, { path, number, shape }, now) {
  const said = (/** @type {string} */ key) => valueAt(content, `${path}.${key}`).trim();
  const hasArea = !givesNoArea(said("area"));
  const lapse = lapseOf(said("hours"), content, now);
  const circle = shape && "center" in shape ? shape : null;
  const at = circle?.center ?? (hasArea ? null : coordinatesOf(said("center")));
  let extent = line(
    said("center") && `Center ${said("center")}`,
    said("radius") && `Radius ${said("radius")}`,
  );
  if (circle && hasArea)
    extent = `Center ${spellPosition(circle.center)} · Radius ${Number(circle.radius.toFixed(2))} NM`;
  else if (shape && "corners" in shape) extent = `An area with ${shape.corners.length} corners`;
  else if (hasArea) extent = said("area");
  const why = hasArea ? "its area cannot be read" : "it needs an area, or a center and a radius";
  return {
    path,
    kind: "tfr",
    at,
    shape,
    name: `TFR ${number}`.trim(),
    flag: lapse ? "CHECK DATES" : "",
    doubt: [shape ? "" : `Not drawn: ${why}.`, lapse].join(" ").trim(),
    facts: [line(said("altitude"), said("frequency")), said("hours"), extent],
  };
}

/** @param {Pick<Place, "kind" | "closed">} place */
export function signOf({ kind, closed }) {
  const letter = Object.hasOwn(SIGNS, kind) ? SIGNS[kind] : "?";
  // A cross on the ground is how a closed runway is marked.
  const sign = make("span.sign", closed ? "✕" : letter);
  sign.dataset.kind = closed ? "closed" : kind;
  sign.setAttribute("aria-hidden", "true");
  return sign;
}

/** @param {Place} place */
export const flagOf = ({ flag }) => (flag ? make("b.place-flag", ` ${flag}`) : "");

/**
 * The distance, and the magnetic and the true bearing. To the same spot there is no bearing.
 * @type {(from: Coordinates, to: Coordinates, variation: number | null) => string[]}
 */
function legOf(from, to, variation) {
  const miles = distance(from, to).toFixed(1);
  /** @type {(east: number | null, north: string) => string} The heading scrolls out of view. */
  const course = (east, north) =>
    east === null || miles === "0.0"
      ? "–"
      : `${String(bearing(from, to, east)).padStart(3, "0")}°${north}`;
  return [`${miles} NM`, course(variation, "M"), course(0, "T")];
}

/**
 * A row for its name and figures, and one of the table's whole width for the rest.
 * @param {Place} place
 * @param {Coordinates | null} origin
 * @param {number | null} variation At the origin.
 */
export function tableRows(place, origin, variation) {
  const { name, at, facts, doubt } = place;
  const heading = make("th", signOf(place), name, flagOf(place));
  heading.setAttribute("scope", "row");
  const figures = at && origin ? legOf(origin, at, variation) : ["–", "–", "–"];
  const lines = facts.filter(Boolean).map((fact) => make("small", fact));
  const rest = Object.assign(make("td", doubt && make("strong", doubt), ...lines), { colSpan: 4 });
  return [
    make("tr", heading, ...figures.map((words) => make("td", words))),
    make("tr.about", rest),
  ];
}
