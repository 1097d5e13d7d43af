/** Hides the empty fields, lists and sections that this organization does not use. */

import { valueAt } from "../ics/content.js";
import { holds } from "../ics/rules.js";
import { all, one } from "../page/dom.js";
import { inputAt } from "./inputs.js";

/** @import { HeldForm } from "../form/held-form.js" */

/** @param {HeldForm} form */
export function showWhatIsUsed({ declaration, now: { content, conflicts } }) {
  const contested = new Set(conflicts.map(({ path }) => path));
  const optional = [
    ...Object.entries(declaration.fields).map(([path, { shown }]) => ({
      shown,
      filled: valueAt(content, path) || contested.has(path),
      element: shown && inputAt(path)?.closest("label"),
    })),
    ...Object.entries(declaration.lists).map(([key, { shown }]) => ({
      shown,
      filled: content.rows[key]?.length,
      element: shown && one(`[data-list="${key}"]`),
    })),
  ].filter(({ element }) => element);
  for (const { shown, filled, element } of optional) {
    const used =
      filled || element?.contains(document.activeElement) || (shown && holds(shown, content));
    element?.toggleAttribute("hidden", !used);
  }
  for (const section of optional.length ? all("#sections > section") : []) {
    const parts = all(":scope > .rows, :scope > :not(.rows) label", section);
    section.hidden = parts.every((part) => part.hidden);
    one(`.index [href="#${section.id}"]`).hidden = section.hidden;
  }
}
