/** A dialog that asks for something, and stays open while the answer will not do. */

import { one } from "../page/dom.js";

/**
 * @param {string} selector
 * @param {string} title
 * @param {() => string} submit Returns what is wrong, if anything is.
 */
export function ask(selector, title, submit) {
  const dialog = /** @type {HTMLDialogElement} */ (one(selector));
  const problem = one("[role=alert]", dialog);
  one("h2", dialog).textContent = title;
  problem.hidden = true;
  one("[data-cancel]", dialog).onclick = () => dialog.close();
  one("form", dialog).onsubmit = (event) => {
    event.preventDefault();
    problem.textContent = submit();
    problem.hidden = !problem.textContent;
    if (problem.hidden) dialog.close();
  };
  dialog.showModal();
}

/**
 * @param {string} title Of the dialog and of its button.
 * @param {string} question
 * @param {(text: string) => unknown} answered
 */
export function askForWords(title, question, answered) {
  const note = /** @type {HTMLTextAreaElement} */ (one("#noting textarea"));
  one("#noting .label").textContent = question;
  one("#noting [type=submit]").textContent = title;
  ask("#noting", title, () => {
    if (!note.value.trim()) return "Write a few words first.";
    answered(note.value.trim());
    note.value = "";
    return "";
  });
}

/**
 * For an action that Undo cannot take back.
 * @param {string} title Of the dialog and of its button.
 * @param {string} consequence
 * @param {() => unknown} agreed
 */
export function askFirst(title, consequence, agreed) {
  one("#confirming [data-about]").textContent = consequence;
  one("#confirming [type=submit]").textContent = title;
  ask("#confirming", title, () => {
    agreed();
    return "";
  });
}
