/** Magnetic variation by the World Magnetic Model, worked out on the device. */

/** @import { Coordinates } from "../../../ics/values/distances.js" */

/**
 * @typedef {object} Model
 * @property {(north: number, east: number, height: number, when: Date) => number} magvar
 * @property {number} MODEL_EPOCH
 * @property {number} MODEL_VALID_UNTIL
 */

/** @typedef {{east: number | null, words: string}} Variation In degrees, negative to the west. */

/** @type {Model | null} Without it the map still draws, with true bearings. */
const model = await import(new URL("../../../../vendor/magvar.js", import.meta.url).href).then(
  (library) => library.default,
  (error) => {
    reportError(error);
    return null;
  },
);

/**
 * @param {Coordinates} at
 * @param {string} day As `2026-08-14`.
 * @returns {Variation}
 */
export function variationAt(at, day) {
  if (!model) {
    return { east: null, words: "The magnetic model did not load. Reload for magnetic bearings." };
  }
  const { magvar, MODEL_EPOCH: first, MODEL_VALID_UNTIL: until } = model;
  const date = new Date(day);
  const [east, year] = [magvar(...at, 0, date), date.getUTCFullYear()];
  const variation = `${Math.abs(east).toFixed(1)}° ${east < 0 ? "W" : "E"}`;
  const words = `Variation ${variation} on ${day}, by the World Magnetic Model ${first}.`;
  if (first <= year && year < until) return { east, words };
  const doubt = `That date is outside the model's years, ${first} to ${until - 1}`;
  return { east, words: `${words} ${doubt}, so magnetic bearings may be off.` };
}
