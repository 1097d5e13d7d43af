/** What the server makes of a value, beside its field: which divisions a channel reaches. */

import { valueAt } from "../../../ics/content.js";
import { all, make, setText } from "../../../page/dom.js";

/** @import { HeldForm } from "../../held-form.js" */

/** @type {Map<Element, HTMLElement>} By the line of fields that each stands under. */
const shown = new Map();

/**
 * A note whose values have changed since waits for the server's next word.
 * @param {HeldForm} form
 */
export function showNotes({ advice, now }) {
  const current = (advice?.notes ?? []).filter(({ values }) =>
    Object.entries(values).every(([path, value]) => valueAt(now.content, path) === value),
  );
  if (!current.length && !shown.size) return;
  const inputs = new Map(all("#sections [name]").map((one) => [one.getAttribute("name"), one]));
  /** @type {Map<Element, string[]>} */
  const texts = new Map();
  for (const { path, text } of current) {
    const line = inputs.get(path)?.closest(".line");
    if (line) texts.set(line, [...(texts.get(line) ?? []), text]);
  }
  for (const [line, note] of shown) {
    if (!line.isConnected) shown.delete(line);
    // It keeps its height, so that the rows below do not jump at each keystroke.
    else if (!texts.has(line)) setText(note, "");
  }
  for (const [line, some] of texts) {
    const note = shown.get(line) ?? make("p.field-note");
    if (!note.isConnected) line.after(note);
    shown.set(line, note);
    setText(note, some.join(" "));
  }
}
