/** The inputs of the board's panels. */

import { button, make } from "../../page/dom.js";

/** @import { Json } from "../../ics/helibase/declaration.js" */

/** @typedef {HTMLInputElement | HTMLSelectElement} Input */

/** @type {Record<string, string>} */
const SUGGESTED_FROM = {
  from: "places",
  to: "places",
  place: "places",
  helibase: "places",
  pilot: "pilots",
};

/** @type {Record<string, string>} */
const KEYBOARDS = { count: "numeric", hours: "decimal" };

let made = 0;

/**
 * A box with its label, and a place for what is wrong with it.
 * @param {string} key
 * @param {Json} field As the log's declaration has it.
 * @param {number} most How many characters an event's value holds.
 */
export function makeField(key, field, most) {
  const input = /** @type {Input} */ (make(field.choices ? "select" : "input"));
  input.name = key;
  if (input instanceof HTMLSelectElement) {
    input.append(
      ...Object.entries(field.choices).map(([value, label]) => new Option(label, value)),
    );
  } else {
    Object.assign(input, { autocomplete: "off", maxLength: most, enterKeyHint: "next" });
    input.inputMode = KEYBOARDS[field.type] ?? "text";
    if (field.type === "hours") input.placeholder = "1:30 or 1.5";
    if (SUGGESTED_FROM[key]) input.setAttribute("list", `known-${SUGGESTED_FROM[key]}`);
  }
  const note = make("p.note.warning");
  note.id = `board-note-${made++}`;
  note.hidden = true;
  input.setAttribute("aria-describedby", note.id);
  const box = make("div.asked", make("label.field", make("span.label", field.label), input), note);
  box.dataset.type = field.type;
  const mark = (/** @type {string} */ problem) => {
    if (note.textContent === problem) return;
    Object.assign(note, { textContent: problem, hidden: !problem });
    input.setAttribute("aria-invalid", `${Boolean(problem)}`);
  };
  /** @type {(label: string, pressed: () => void) => void} */
  const suggest = (label, pressed) => {
    const chip = button(label, pressed);
    chip.classList.add("suggestion");
    chip.setAttribute("aria-label", `${field.label}: ${label}`);
    note.before(chip);
  };
  return { key, box, input, mark, suggest };
}
