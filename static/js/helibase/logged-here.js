/** Which events this device logged. One account can be on several, so the author does not tell. */

const LOGGED_HERE = "loggedHere";
const REMEMBERED = 200;

/** @returns {string[]} */
function recall() {
  try {
    return localStorage.getItem(LOGGED_HERE)?.split(" ") ?? [];
  } catch {
    return [];
  }
}

let own = recall();

export const hasLoggedHere = () => own.length > 0;
export const wasLoggedHere = (/** @type {string} */ id) => own.includes(id);

/** @param {string} id */
export function noteLoggedHere(id) {
  own = [...own.slice(-REMEMBERED), id];
  try {
    localStorage.setItem(LOGGED_HERE, own.join(" "));
  } catch {
    // After a restart these events then look like another device's, which errs on the safe side.
  }
}
