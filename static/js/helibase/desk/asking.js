/** Fields and dialogs. They stand outside what is drawn again, so what is typed in them stays. */

import { problemWith } from "../../ics/helibase/events.js";
import { button, make } from "../../page/dom.js";
import { view } from "./screen.js";

/** @import { Child } from "../../page/dom.js" */

/** @typedef {Record<string, string>} Answers By the fields' names. */

/** @type {(label: string, name: string, more?: Partial<HTMLInputElement>) => HTMLElement} */
export function field(label, name, more = {}) {
  const maxLength = view().declaration.limits.characters;
  const input = Object.assign(make("input"), { name, maxLength, autocomplete: "off" }, more);
  return make("label.field.w4", make("span.label", label), input);
}

/** @type {(label: string, name: string, options: string[][], chosen?: string) => HTMLElement} */
export function chooser(label, name, options, chosen = "") {
  const list = options.map(
    ([value, text]) => new Option(text, value, value === chosen, value === chosen),
  );
  const select = Object.assign(make("select", ...list), { name });
  return make("label.field.w4", make("span.label", label), select);
}

/**
 * A row of large radio buttons. The first is chosen.
 * @type {(legend: string, name: string, options: string[][]) => HTMLElement}
 */
export const pills = (legend, name, options) =>
  make(
    "fieldset.pills",
    make("legend", legend),
    ...options.map(([value, text], index) => {
      const radio = { type: "radio", name, value, defaultChecked: index === 0 };
      return make("label", Object.assign(make("input"), radio), text);
    }),
  );

/** @type {(form: HTMLElement, name: string) => HTMLInputElement} */
export const inputIn = (form, name) =>
  /** @type {HTMLInputElement} */ (/** @type {HTMLFormElement} */ (form).elements.namedItem(name));

/** @type {(form: HTMLElement) => Answers} */
export function answersIn(form) {
  const typed = [...new FormData(/** @type {HTMLFormElement} */ (form))];
  return Object.fromEntries(typed.map(([name, value]) => [name, String(value).trim()]));
}

/**
 * What is wrong with the first value that the log could not read, if any.
 * @param {Answers} values By the log's keys.
 */
export const mistypedIn = (values) =>
  Object.entries(values)
    .map(([key, text]) => problemWith(view().declaration, key, text))
    .find(Boolean) ?? "";

/**
 * @param {Child[]} parts
 * @param {string} action
 * @param {(answers: Answers) => string | void} submit Returns what is wrong, if anything is.
 * @param {HTMLElement} [cancel]
 */
export function formOf(parts, action, submit, cancel) {
  const problem = Object.assign(make("p.note.error"), { role: "alert", hidden: true });
  const buttons = make("div.buttons", make("button.button.primary", action), cancel);
  const form = Object.assign(make("form.stack", ...parts, problem, buttons), { noValidate: true });
  form.addEventListener("submit", (event) => {
    event.preventDefault();
    problem.textContent = submit(answersIn(form)) || "";
    problem.hidden = !problem.textContent;
  });
  return form;
}

/** @type {(title: string, content: (close: () => void) => Child[]) => void} */
export function openDialog(title, content) {
  const dialog = /** @type {HTMLDialogElement} */ (make("dialog.desk"));
  dialog.setAttribute("aria-label", title);
  dialog.append(make("div.stack", make("h2", title), ...content(() => dialog.close())));
  dialog.addEventListener("close", () => dialog.remove());
  document.body.appendChild(dialog).showModal();
}

/**
 * A dialog that stays open while the answers will not do.
 * @param {string} title
 * @param {Child[]} parts
 * @param {string} action
 * @param {(answers: Answers) => string | void} submit Returns what is wrong, if anything is.
 * @param {{name: string, fill: (form: HTMLElement) => void}} [follows] Fills the other fields from
 *   the one that is named, at first and when that one changes.
 */
export function ask(title, parts, action, submit, follows) {
  openDialog(title, (close) => {
    const form = formOf(
      parts,
      action,
      (answers) => submit(answers) || close(),
      button("Cancel", close),
    );
    if (follows) {
      inputIn(form, follows.name).addEventListener("change", () => follows.fill(form));
      follows.fill(form);
    }
    return [form];
  });
}
