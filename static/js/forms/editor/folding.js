/** Hides the empty fields, lists and sections that this organization or kind of row has no use for. */

import { valueAt } from "../../ics/content.js";
import { fieldAt } from "../../ics/declaration.js";
import { holds } from "../../ics/rules/kinds.js";
import { all, one } from "../../page/dom.js";
import { INPUTS } from "./inputs.js";

/** @import { HeldForm } from "../held-form.js" */

/** @param {HeldForm} form */
export function showWhatIsUsed({ declaration, now: { content, conflicts } }) {
  const parts = [...Object.values(declaration.fields), ...Object.values(declaration.lists)];
  if (!parts.some(({ shown }) => shown)) return;
  const contested = new Set(conflicts.map(({ path }) => path));
  const optional = [
    ...all(INPUTS).map((input) => {
      const path = input.getAttribute("name") ?? "";
      const shown = fieldAt(declaration, path)?.shown;
      const filled = valueAt(content, path) || contested.has(path);
      return { path, shown, filled, element: shown && input.closest("label") };
    }),
    ...Object.entries(declaration.lists).map(([key, { shown }]) => ({
      path: key,
      shown,
      filled: content.rows[key]?.length,
      element: shown && one(`[data-list="${key}"]`),
    })),
  ].filter(({ element }) => element);
  for (const { path, shown, filled, element } of optional) {
    const used =
      filled || element?.contains(document.activeElement) || (shown && holds(shown, content, path));
    element?.toggleAttribute("hidden", !used);
  }
  for (const group of all("#sections .group")) {
    group.hidden = all("label", group).every((label) => label.hidden);
  }
  for (const section of all("#sections > section")) {
    const parts = all(":scope > .rows, :scope > :not(.rows) label", section);
    section.hidden = parts.every((part) => part.hidden);
    one(`.index [href="#${section.id}"]`).hidden = section.hidden;
  }
}
