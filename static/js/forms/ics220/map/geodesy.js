/** Bearings on a sphere. */

import { radians } from "../../../ics/values/distances.js";

/** @import { Coordinates } from "../../../ics/values/distances.js" */

const { atan2, cos, PI, sin } = Math;

/**
 * On setting out, in whole degrees from true north, or from magnetic north given the variation to
 * the east. Pilots call north 360.
 * @type {(from: Coordinates, to: Coordinates, variation?: number) => number}
 */
export function bearing(from, to, variation = 0) {
  const [north, east, toNorth, toEast] = radians(from, to);
  const eastward = sin(toEast - east) * cos(toNorth);
  const northward = cos(north) * sin(toNorth) - sin(north) * cos(toNorth) * cos(toEast - east);
  return (Math.round((atan2(eastward, northward) * 180) / PI - variation) + 360) % 360 || 360;
}

/**
 * The same place, on the side of the 180th meridian where a map of `near` shows it.
 * @type {(place: Coordinates, near: Coordinates) => Coordinates}
 */
export const beside = ([north, east], near) => [
  north,
  east + 360 * Math.round((near[1] - east) / 360),
];
