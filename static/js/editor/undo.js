/** Making changes in a way that can be taken back. Taking one back is an ordinary edit too. */

import { rowValues, valueAt } from "../ics/content.js";
import { describe } from "../ics/declaration.js";
import { one } from "../page/dom.js";

/** @import { Change } from "../device/edits.js" */
/** @import { Content } from "../ics/content.js" */
/** @import { HeldForm } from "../form/held-form.js" */

/** @typedef {{changes: Change[], before: Content, sitting?: object}} Step */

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
   */
  change(changes, sitting) {
    if (!changes.length) return;
    const last = this.#steps.at(-1);
    if (sitting && last?.sitting === sitting) {
      const others = last.changes.filter(({ path }) => !changes.some((one) => one.path === path));
      last.changes = [...others, ...changes];
    } else this.#steps.push({ changes, before: this.form.now.content, sitting });
    this.#button.disabled = false;
    this.form.change(...changes);
  }

  #undo() {
    const step = this.#steps.pop();
    if (!step) return;
    this.#button.disabled = !this.#steps.length;
    const { content } = this.form.now;
    const [{ op, path = "" }] = step.changes;
    const name = describe(this.form.declaration, path, op === "remove" ? step.before : content);
    this.form.change(
      ...step.changes.map((change) => opposite(change, step.before, content)).reverse(),
    );
    say(`Undone: ${name}`);
  }
}

/**
 * If a colleague has changed the value since, undoing makes a conflict and overwrites nothing.
 * @param {Change} change
 * @param {Content} before
 * @param {Content} now
 * @returns {Change}
 */
function opposite({ op, path = "", value }, before, now) {
  if (op === "add") return { op: "remove", path, values: rowValues(now, path) };
  if (op === "remove") return { op: "add", path };
  if (op === "set") return { op, path, value: valueAt(before, path), base: value };
  const [list, id] = path.split(".");
  return { op, path, before: before.rows[list][before.rows[list].indexOf(id) + 1] ?? "" };
}
