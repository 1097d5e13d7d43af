/** The TFRs of an ICS 220 and their shapes. Mirrors `tfrs_of` in `webapp/ics/air/tfr.py`. */

import { expand, valueAt } from "../content.js";
import { givesNoArea, shapeOf } from "../values/areas.js";
import { radiusOf } from "../values/distances.js";
import { coordinatesOf } from "../values/positions.js";
import { isBlank, plain } from "../values/spelling.js";

/** @import { Content } from "../content.js" */
/** @import { Shape } from "../values/areas.js" */

/** @typedef {{path: string, number: string, shape: Shape | null}} Tfr */

export const KEYS = ["number", "altitude", "frequency", "hours", "center", "radius", "area"];

/**
 * Where the form has room for a TFR, filled in or not.
 * @type {(summary: Content) => string[]}
 */
export const tfrPaths = (summary) => ["tfr", ...expand(summary, "other_tfrs.*")];

/**
 * Each TFR of which anything is filled in.
 * @type {(summary: Content) => Tfr[]}
 */
export const tfrsOf = (summary) =>
  tfrPaths(summary)
    .filter((path) => KEYS.some((key) => !isBlank(valueAt(summary, `${path}.${key}`))))
    .map((path) => ({
      path,
      number: plain(valueAt(summary, `${path}.number`)),
      shape: shapeAt(summary, path),
    }));

/**
 * An area counts before a center and a radius, even one that cannot be read.
 * @type {(summary: Content, path: string) => Shape | null}
 */
function shapeAt(summary, path) {
  const area = valueAt(summary, `${path}.area`);
  if (!givesNoArea(area)) return shapeOf(area);
  const center = coordinatesOf(valueAt(summary, `${path}.center`));
  const radius = radiusOf(valueAt(summary, `${path}.radius`));
  return center && radius ? { center, radius } : null;
}
