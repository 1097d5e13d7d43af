/** The next step: the actions that this person can take on the form as it stands. */

import { actingAs } from "../ics/declaration.js";
import { button, make, redraw } from "../page/dom.js";

/** @import { Action } from "../ics/declaration.js" */
/** @import { HeldForm } from "./held-form.js" */

/** @param {HeldForm} form */
export function actionsFor(form) {
  const { state, started } = form.now;
  const possible = form.declaration.actions.filter(({ sources }) => sources.includes(state));
  const mine = possible.filter(({ positions, signs }) => {
    return actingAs(form.positions, positions) && (started || signs);
  });
  return { mine, next: possible.find(({ main }) => main) };
}

/**
 * @param {HTMLElement} holder
 * @param {HeldForm} form
 * @param {(action: Action) => void} take
 */
export function showSteps(holder, form, take) {
  const { mine, next } = actionsFor(form);
  redraw(holder, [mine, next], () => {
    const buttons = mine.map((action) => button(action.label, () => take(action), action.main));
    const awaited = next?.signs && !mine.includes(next) && form.titles[next.positions[0]];
    return [awaited && make("span.hint", `The ${awaited} signs next.`), ...buttons.reverse()];
  });
}
