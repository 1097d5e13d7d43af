/** One set of plus and minus buttons, for whichever count was touched last. */

import { valueAt } from "../../ics/content.js";
import { countOf, LINES, spell, withSums } from "../../ics/worksheet.js";
import { all, make, one, redraw, setText, targetIn } from "../../page/dom.js";
import { COUNT, placeOf, underTheCaret } from "./grid.js";
import { assignmentName, LINE_NAMES, resourceName } from "./wording.js";

/** @import { Undo } from "../editor/undo.js" */
/** @import { HeldForm } from "../held-form.js" */
/** @import { Content } from "../../ics/content.js" */

/** @type {{input: HTMLInputElement} | null} Also the sitting: its taps are one step to undo. */
let chosen = null;

/**
 * @param {HeldForm} form
 * @param {Undo} undo
 */
export function bindStepper(form, undo) {
  const [stepper, keyboard] = [one("#stepper"), one("#keyboard")];
  // Under a finger the keyboard would cover the grid, so it comes only when asked for.
  const inputMode = () => (keyboard.getAttribute("aria-pressed") === "true" ? "text" : "none");

  one("#grid").addEventListener("pointerdown", (event) => {
    const input = targetIn(event, ".cell > label")?.querySelector("input");
    if (input) input.inputMode = event.pointerType === "mouse" ? "text" : inputMode();
  });
  one("#sections").addEventListener("focusin", (event) => {
    const input = /** @type {HTMLInputElement | null} */ (targetIn(event, COUNT));
    if (input === chosen?.input || targetIn(event, "#under-grid")) return;
    chosen?.input.classList.remove("chosen");
    chosen = input && { input };
    input?.classList.add("chosen");
    showStepper(withSums(form.now.content));
  });
  // A count that was tapped at the screen's edge would lie under the buttons.
  one("#grid").addEventListener("click", (event) =>
    targetIn(event, COUNT)?.scrollIntoView({ block: "nearest", inline: "nearest" }),
  );
  // The count keeps the caret.
  stepper.addEventListener("mousedown", (event) => event.preventDefault());
  keyboard.addEventListener("click", () => {
    keyboard.setAttribute("aria-pressed", String(inputMode() === "none"));
    chosen?.input.blur();
    chosen?.input.setAttribute("inputmode", inputMode());
    chosen?.input.focus();
  });
  stepper.addEventListener("click", (event) => {
    const [button, sitting] = [targetIn(event, "[data-part]"), chosen];
    if (!button || !sitting) return;
    const path = sitting.input.name;
    const base = valueAt(form.now.content, path);
    const value = stepped(base, button);
    if (value) underTheCaret(() => undo.change([{ op: "set", path, value, base }], sitting));
  });
}

/**
 * What a button makes of a count: nothing if that cannot be read, or would fall below zero.
 * @type {(text: string, button: HTMLElement) => string}
 */
function stepped(text, button) {
  const count = countOf(text);
  if (!count) return "";
  count[Number(button.dataset.part)] += Number(button.getAttribute("value"));
  return Math.min(...count) < 0 ? "" : spell(count);
}

/** @param {Content} content With its sums. */
export function showStepper(content) {
  const input = chosen?.input.isConnected ? chosen.input : null;
  one("#stepper").classList.toggle("idle", !input);
  for (const button of all("#stepper [data-part]")) {
    button.toggleAttribute("disabled", !input || !stepped(valueAt(content, input.name), button));
  }
  if (!input) return setText(one("#stepped"), "Choose a count to step it");
  const { assignment, resource, line } = placeOf(input);
  const where = `${assignmentName(content, assignment)}, ${resourceName(content, resource)}`;
  // The grid's own totals may be off the screen.
  const [required, have, need] = LINES.map((sum) => valueAt(content, `totals.${resource}.${sum}`));
  const totals = `In all: required ${required}, have ${have}, need ${need}`;
  redraw(one("#stepped"), [where, line, totals], () => [
    `${where}: ${LINE_NAMES[line]}`,
    make("small", totals),
  ]);
}
