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
  // The first side is the current value, which this device may have typed on since.
  const base = valueAt(form.now.content, path);
  const drops = sides.slice(1).map(({ value = "" }) => value);
  const choices = removal
    ? [
        choice(sides[0], "Keep it", () => ({ op: "add", path }), "Changed by "),
        choice(sides[1], "Remove it", () => removalOf(form, path), "Removed by "),
      ]
    : sides.map((side, index) => {
        const value = index ? (side.value ?? "") : base;
        const words = shown(form.declaration, path, form.now.content, value) || "(empty)";
        return choice(side, words, () => ({ op: "set", path, value, base, drops }));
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
