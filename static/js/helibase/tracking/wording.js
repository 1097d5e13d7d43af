/** An aircraft's last position in words. */

/**
 * @typedef {object} Fix
 * @property {string} at
 * @property {number} latitude
 * @property {number} longitude
 * @property {string} place
 * @property {number | null} feet
 * @property {number | null} knots
 * @property {number | null} track
 */

const MINUTE = 60_000;
/** Units report every two minutes, so this is several missed in a row. */
const STALE_MINUTES = 10;

/**
 * @param {Fix} fix
 * @param {number} now
 */
export function ageOf({ at }, now) {
  const minutes = Math.max(0, Math.floor((now - Date.parse(at)) / MINUTE));
  const stale = minutes >= STALE_MINUTES;
  return { stale, words: `${stale ? "Stale: " : ""}${spellMinutes(minutes)} ago` };
}

/** @param {number} minutes */
function spellMinutes(minutes) {
  const hours = Math.floor(minutes / 60);
  if (hours >= 48) return `${Math.floor(hours / 24)} days`;
  if (hours) return `${hours} h ${minutes % 60} min`;
  return minutes ? `${minutes} min` : "Under 1 min";
}

/** @param {Fix} fix */
export function flightOf({ feet, knots, track }) {
  return [
    feet !== null && `${feet.toLocaleString("en-US")} ft`,
    knots !== null && `${knots} kt`,
    // An aircraft that stands still has no track.
    track !== null && knots !== 0 && `${String(track || 360).padStart(3, "0")}° true`,
  ]
    .filter(Boolean)
    .join(", ");
}
