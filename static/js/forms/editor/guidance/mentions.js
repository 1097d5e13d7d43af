/** Beside a row, what follows from the rest of the form: its missions, and its contact's value. */

import { valueAt } from "../../../ics/content.js";
import { fieldAt, lapses, listOf } from "../../../ics/declaration.js";
import { writtenOut } from "../../../ics/readers-copy.js";
import { all, one, setAttribute, setText } from "../../../page/dom.js";
import { INPUTS } from "../inputs.js";

/** @import { HeldForm } from "../../held-form.js" */

/** @param {HeldForm} form */
export function showMentions({ declaration, now }) {
  if (!Object.values(declaration.fields).some(({ names }) => names)) return;
  const written = writtenOut(declaration, now.content);
  for (const line of all("[data-row] [data-named-by]")) {
    const row = line.closest("[data-row]")?.getAttribute("data-row") ?? "";
    const { key, label } = listOf(declaration, row).named_by ?? {};
    const words = valueAt(written, `${row}.${key}`);
    setText(line, words && `${label}: ${words}`);
  }
  for (const input of all(INPUTS)) {
    const path = input.getAttribute("name") ?? "";
    const [field, label] = [fieldAt(declaration, path), input.parentElement];
    const typed = valueAt(now.content, path);
    if (field?.lapses) label?.classList.toggle("grounded", lapses(field, typed));
    if (!field?.quotes || !label) continue;
    const said = valueAt(written, path);
    setText(one(".quoted", label), said === typed ? "" : said.replace(`${typed.trim()}: `, ""));
    setAttribute(label, "title", said);
  }
}
