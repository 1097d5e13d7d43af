/** "Use my position": fills a position from the device's receiver, which needs no signal. */

import { valueAt } from "../../../ics/content.js";
import { spellPosition } from "../../../ics/values/positions.js";
import { make, one, targetIn } from "../../../page/dom.js";

/** @import { HeldForm } from "../../held-form.js" */
/** @import { Undo } from "../undo.js" */

const OPTIONS = { enableHighAccuracy: true, maximumAge: 0, timeout: 30_000 };
const FEET_A_METRE = 3.28084;
/** In metres. Beyond it, a position more likely comes from a network than from satellites. */
const ROUGH = 50;
const INSECURE = "The browser gives its position only to a secure (https) address.";
/** By the error's code. */
const FAILURES = [
  "Airboss may not use your position. Allow location for it in the device's settings.",
  "This device cannot tell where it is. Check that location is on, and go under open sky.",
  "No position came within 30 seconds. Go under open sky, and try again.",
];

/** @type {HTMLElement | undefined} */
let note;
/** Only the last press is answered. */
let presses = 0;

/**
 * @param {HeldForm} form
 * @param {Undo} undo
 */
export function bindLocating(form, undo) {
  one("#sections").addEventListener("click", (event) => {
    const field = targetIn(event, ".locate")?.previousElementSibling;
    if (field) locate(form, undo, one("input", field));
  });
  one("#undo").addEventListener("click", () => note?.remove());
}

/**
 * @param {HeldForm} form
 * @param {Undo} undo
 * @param {HTMLInputElement} input
 */
function locate(form, undo, input) {
  // Safari leaves the caret in the field, which would then keep its own text.
  input.blur();
  const [path, press] = [input.name, ++presses];
  const base = valueAt(form.now.content, path);
  const tell = noteBelow(input);
  if (!isSecureContext) return tell(`${INSECURE} Type it instead.`, "warning");
  tell("Finding your position…");
  /** @type {PositionCallback} */
  const found = ({ coords: { latitude, longitude, accuracy } }) => {
    if (press !== presses || !input.isConnected) return;
    const value = spellPosition([latitude, longitude]);
    const within = `within ${Math.ceil(accuracy * FEET_A_METRE).toLocaleString("en-US")} ft`;
    if (valueAt(form.now.content, path) !== base || !form.mayEdit(path)) {
      return tell(`The field has changed meanwhile, and stays. You are at ${value}.`, "warning");
    }
    input.blur();
    if (value !== base) undo.change([{ op: "set", path, value, base }]);
    if (accuracy <= ROUGH) tell(`Filled with your position, ${within}.`);
    else tell(`Filled with a rough position, only ${within}. Try again, or undo.`, "warning");
  };
  const failed = (/** @type {GeolocationPositionError} */ { code }) =>
    tell(`${FAILURES[code - 1]} Or type the position.`, "warning");
  navigator.geolocation.getCurrentPosition(found, failed, OPTIONS);
}

/**
 * In place of the last one.
 * @param {HTMLInputElement} input
 * @returns {(words: string, tone?: string) => void}
 */
function noteBelow(input) {
  const own = make("p");
  own.setAttribute("role", "status");
  note?.remove();
  note = own;
  input.closest(".line")?.after(own);
  return (words, tone = "") => {
    own.className = `note located ${tone}`;
    own.textContent = words;
  };
}
