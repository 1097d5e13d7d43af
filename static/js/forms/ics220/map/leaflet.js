/** Leaflet. Only its classic build comes minified, and that one sets a global. */

import "../../../../vendor/leaflet.js";

/** @type {typeof import("leaflet")} */
export const L = /** @type {any} */ (window).L;
