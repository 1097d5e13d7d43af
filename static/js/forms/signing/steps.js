/** The next step: the actions that this person can take on the form as it stands. */

import { actingAs } from "../../ics/declaration.js";
import { button, make, redraw } from "../../page/dom.js";
import { withDistributing } from "./distributing.js";
import { mayRecord } from "./voice.js";

/** @import { Action } from "../../ics/declaration.js" */
/** @import { HeldForm } from "../held-form.js" */

/** @param {HeldForm} form */
export function actionsFor(form) {
  const { declaration, now, positions } = form;
  const possible = declaration.actions.filter((action) => now.allows(action));
  const mine = possible
    .filter((action) => actingAs(positions, action.positions) && (now.started || action.signs))
    .filter((action) => !action.by_voice || mayRecord(form, action));
  return { mine, next: possible.find(({ main }) => main) };
}

/**
 * One action stands out. Where there are several others, they fold into a menu.
 * @param {HTMLElement} holder
 * @param {HeldForm} form
 * @param {(action: Action) => void} takeAction
 */
export function showSteps(holder, form, takeAction) {
  const { mine: actions, next } = actionsFor(form);
  const { mine, take } = withDistributing(form, actions, takeAction);
  redraw(holder, [mine, next], () => {
    const main = mine.find((action) => action.main);
    const others = mine
      .filter((action) => action !== main)
      .map((one) => button(one.label, () => take(one)));
    const awaited = !main && next?.signs && next.target && form.titles[next.positions[0]];
    // What cannot be undone never stands where a thumb expects "Sign".
    const folded =
      others.length > 1 ||
      mine.some(({ warns }) => warns) ||
      (main && !mine.some((action) => action.needs_note));
    const menu =
      folded &&
      others.length > 0 &&
      make("details.menu.upward", make("summary.button", "More"), make("div.items", ...others));
    return [
      awaited && make("span.hint", `The ${awaited} signs next.`),
      ...(menu ? [menu] : others),
      main && button(main.label, () => take(main), true),
    ];
  });
}
