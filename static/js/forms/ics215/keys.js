/** Among the counts, keys do what they do in a spreadsheet. */

import { all, one, targetIn } from "../../page/dom.js";
import { COUNT, placeOf, underTheCaret } from "./grid.js";

/** @type {Record<string, [across: number, down: number] | undefined>} */
const ARROWS = { ArrowLeft: [-1, 0], ArrowRight: [1, 0], ArrowUp: [0, -1], ArrowDown: [0, 1] };

/** @type {(input: HTMLInputElement, across: number, down: number) => HTMLElement | undefined} */
function neighbour(input, across, down) {
  const { assignment, resource, line } = placeOf(input);
  const inputs = across
    ? all(`[data-row="assignments.${assignment}"] [data-line=${line}]`)
    : all(`#grid [data-resource="${resource}"] input`);
  return inputs[inputs.indexOf(input) + across + down];
}

/** Left and right first take the caret through a count that is being edited. */
function leavesText(/** @type {HTMLInputElement} */ input, /** @type {number} */ across) {
  const [atStart, atEnd] = [input.selectionStart === 0, input.selectionEnd === input.value.length];
  return !across || (across < 0 ? atStart : atEnd);
}

export function bindKeys() {
  const grid = one("#grid");
  /** @type {(event: Event) => HTMLInputElement | null} */
  const countIn = (event) => /** @type {HTMLInputElement | null} */ (targetIn(event, COUNT));

  grid.addEventListener("focusin", (event) => countIn(event)?.select());
  grid.addEventListener("keydown", (event) => {
    const input = countIn(event);
    if (!input || event.shiftKey || event.altKey || event.isComposing) return;
    const withControl = event.ctrlKey || event.metaKey;
    const arrow = ARROWS[event.key];
    if (withControl && event.key === "z") {
      event.preventDefault();
      underTheCaret(() => one("#undo").click());
    } else if (arrow && !withControl && leavesText(input, arrow[0])) {
      event.preventDefault();
      const next = neighbour(input, ...arrow);
      next?.focus({ preventScroll: true });
      next?.scrollIntoView({ block: "nearest", inline: "nearest" });
    }
  });
}
