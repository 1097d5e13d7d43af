/** Leaflet, which the map's page loads as a classic script because its module is not minified. */

/** @type {typeof import("leaflet")} */
export const L = /** @type {any} */ (window).L;
