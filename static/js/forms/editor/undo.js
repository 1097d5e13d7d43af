/** Making changes in a way that can be taken back. Taking one back is an ordinary edit too. */

import { splitRow, valueAt } from "../../ics/content.js";
import { describe, rowsOf } from "../../ics/declaration.js";
import { one } from "../../page/dom.js";
import { removalOf } from "../changes.js";

/** @import { Change } from "../../sync/edits.js" */
/** @import { Overlay } from "../../sync/overlay.js" */
/** @import { HeldForm } from "../held-form.js" */

/** @typedef {{changes: Change[], before: Overlay, sitting?: object}} Step */

const SHOWN_FOR = 5000;
let fading = 0;

/** @param {string} words */
export function say(words) {
  const toast = one("#announcement");
  toast.textContent = words;
  clearTimeout(fading);
  fading = setTimeout(() => toast.replaceChildren(), SHOWN_FOR);
}

export class Undo {
  /** @type {Step[]} */
  #steps = [];
  #button = /** @type {HTMLButtonElement} */ (one("#undo"));

  /** @param {HeldForm} form */
  constructor(form) {
    this.form = form;
    this.#button.addEventListener("click", () => this.#undo());
    document.addEventListener("keydown", (event) => {
      const typing = event.target instanceof Element && event.target.matches("input, textarea");
      if ((event.ctrlKey || event.metaKey) && event.key === "z" && !typing) this.#undo();
    });
  }

  /**
   * @param {Change[]} changes
   * @param {object} [sitting] Changes with the same one, as one field's keystrokes have, are one step.
   * @param {boolean} [isKeystroke]
   */
  change(changes, sitting, isKeystroke) {
    if (!changes.length) return;
    const last = this.#steps.at(-1);
    if (sitting && last?.sitting === sitting) {
      // Of several renames, taking back the last is enough: it goes to the name before the step.
      const isReplaced = (/** @type {Change} */ { op, path }) =>
        changes.some((one) => one.op === op && one.path === path);
      last.changes = [...last.changes.filter((one) => !isReplaced(one)), ...changes];
    } else this.#steps.push({ changes, before: this.form.now, sitting });
    this.#button.disabled = false;
    this.form.submit(changes, isKeystroke);
  }

  #undo() {
    const step = this.#steps.pop();
    if (!step) return;
    this.#button.disabled = !this.#steps.length;
    const { form } = this;
    const [{ op, path = "" }] = step.changes;
    const name = describe(
      form.declaration,
      path,
      op === "remove" ? step.before.content : form.now.content,
    );
    // A row that goes takes with it whatever the same step put in it.
    const added = new Set(step.changes.filter((one) => one.op === "add").map((one) => one.path));
    const outermost = step.changes.filter(({ op, path = "" }) => {
      return !rowsOf(form.declaration, path).some(
        (row) => added.has(row) && (row !== path || op !== "add"),
      );
    });
    const opposites = outermost.map((change) => opposite(form, change, step.before)).reverse();
    // References can follow a row back only once it has its old name.
    opposites.sort((one, other) => Number(one.op === "rename") - Number(other.op === "rename"));
    // One by one, as a column's removal must say which of its cells are left.
    const columns = opposites.filter((change) => change.content);
    form.change(...opposites.filter((change) => !change.content));
    for (const column of columns) form.change(removalOf(form, column.path ?? ""));
    say(
      step.changes.length > 2
        ? `Undone: ${step.changes.length} changes`
        : `Undone: ${name || "the last step"}`,
    );
  }
}

/**
 * If a colleague has changed the value since, undoing makes a conflict and overwrites nothing.
 * @param {HeldForm} form
 * @param {Change} change
 * @param {Overlay} before
 * @returns {Change}
 */
function opposite(form, { op, path = "", value, values = {} }, { content, draft }) {
  if (op === "add") return removalOf(form, path);
  if (op === "remove") return { op: "add", path };
  if (op === "carry") return { op: "uncarry" };
  if (op === "set" || op === "rename")
    return { op, path, value: valueAt(content, path), base: value };
  if (op === "mark") {
    const marks = Object.keys(values).map((key) => [key, draft?.marks[key] ?? ""]);
    return { op, values: Object.fromEntries(marks) };
  }
  const [list, id] = splitRow(path);
  return { op, path, before: content.rows[list][content.rows[list].indexOf(id) + 1] ?? "" };
}
