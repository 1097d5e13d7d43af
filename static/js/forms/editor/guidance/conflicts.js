/** A conflict, shown with both sides, who and when. One tap settles it. */

import { valueAt } from "../../../ics/content.js";
import { describe, shown } from "../../../ics/declaration.js";
import { button, make } from "../../../page/dom.js";
import { removalOf } from "../../changes.js";

/** @import { Change } from "../../../sync/edits.js" */
/** @import { Conflict, Side } from "../../../sync/overlay.js" */
/** @import { HeldForm } from "../../held-form.js" */

/**
 * @param {HeldForm} form
 * @param {Conflict} conflict
 */
export function conflictBox(form, { path, removal, sides }) {
  const name = describe(form.declaration, path, form.now.content);
  /** @type {(side: Side, words: string, change: () => Change, did?: string) => HTMLElement} */
  const choice = ({ who, when }, words, change, did = "") => {
    const element = button("", () => form.change(change()));
    element.append(
      make("strong", words),
      make("small", `${did}${[who, when].filter(Boolean).join(", ")}`),
    );
    element.toggleAttribute("disabled", !form.mayEdit(path));
    return element;
  };
  const choices = removal
    ? [
        choice(sides[0], "Keep it", () => ({ op: "add", path }), "Changed by "),
        choice(sides[1], "Remove it", () => removalOf(form, path), "Removed by "),
      ]
    : sidesHere(form, path, sides).map((side) => {
        const words = shown(form.declaration, path, form.now.content, side.value) || "(empty)";
        return choice(side, words, () => choosing(form, path, sides, side.value ?? ""));
      });
  const question = removal
    ? "was changed by one person and removed by another."
    : "has two values. Tap the right one.";
  return make(
    "div.conflict",
    make("p", make("strong", "Conflict. "), `${name} ${question}`),
    ...choices,
  );
}

/**
 * What this device has typed since is a side of its own, until the server has it.
 * @type {(form: HeldForm, path: string, sides: Side[]) => Side[]}
 */
function sidesHere({ now }, path, sides) {
  const value = valueAt(now.content, path);
  if (sides.some((side) => side.value === value)) return sides;
  const others = sides.filter(({ who }, index) => index === 0 || who !== now.name);
  return [...others, { value, who: now.name, when: "on this device" }];
}

/** @type {(form: HeldForm, path: string, sides: Side[], value: string) => Change} */
function choosing({ now }, path, sides, value) {
  const [current = "", ...rivals] = sides.map((side) => side.value ?? "");
  const typed = valueAt(now.content, path);
  // Typing over the current value replaces it. Typing on from one's own side does not.
  const first = now.edits.find((edit) => edit.op === "set" && edit.path === path);
  const base = first?.base === current ? typed : current;
  return { op: "set", path, value, base, drops: [...new Set([...rivals, current, typed])] };
}
