/** Pasting a NOTAM, into any field of a TFR or into its own dialog, as one step to undo. */

import { FIELD_CHARACTERS, splitRow } from "../../ics/content.js";
import { now } from "../../page/device-state.js";
import { button, counted, make, one, targetIn } from "../../page/dom.js";
import { changesToHold, removalOf } from "../changes.js";
import { say } from "../editor/undo.js";
import { onChange } from "../open.js";
import { looksLikeNotam, readNotams } from "./notam.js";
import { doubtsOn, placed, rivalsOf, tfrName, valuesOf } from "./placing.js";

/** @import { Undo } from "../editor/undo.js" */
/** @import { HeldForm } from "../held-form.js" */

const NO_AREA =
  "No area was found. Paste the NOTAM's own text, from “!FDC” to its dates, and no NOTAM " +
  "that only cancels another.";
const TOO_LONG = "This is over 10,000 characters. Paste one NOTAM at a time.";

/** @type {HTMLDialogElement} */
const dialog = one("#notam");
/** @type {HTMLTextAreaElement} */
const box = one("textarea", dialog);

/**
 * @param {string} title
 * @param {HTMLElement[]} body
 * @param {[label: string, answer?: () => void][]} answers
 */
function show(title, body, answers, asksForText = false) {
  one("h2", dialog).textContent = title;
  one("label", dialog).hidden = !asksForText;
  one("[data-body]", dialog).replaceChildren(...body);
  const buttons = answers.map(([label, answer]) =>
    button(label, () => {
      dialog.close();
      answer?.();
    }),
  );
  one(".buttons", dialog).replaceChildren(...buttons);
  dialog.showModal();
}

/** @type {(words: string) => HTMLElement} */
const doubt = (words) => make("p.notice.warning", words);

/**
 * @param {HeldForm} form
 * @param {Undo} undo
 */
export function bindNotams(form, undo) {
  /** @type {(text: string, target: string, problem?: string) => void} */
  function askForText(text, target, problem) {
    box.value = text;
    const fill = () => take(box.value, target);
    show(
      "Paste a NOTAM",
      problem ? [doubt(problem)] : [],
      [["Fill in the TFR", fill], ["Cancel"]],
      true,
    );
  }

  /** @type {(text: string, target: string) => void} */
  function take(text, target) {
    if (text.length > FIELD_CHARACTERS) return askForText(text, target, TOO_LONG);
    const pasted = valuesOf(readNotams(text), form.now.content);
    if (!pasted.length) return askForText(text, target, NO_AREA);
    const names = [...new Set(pasted.map(({ number }) => tfrName(number)))].join(" and ");
    const doubts = doubtsOn(pasted, form.now.content, now()).map(doubt);
    const done = `Filled in ${names}${pasted.length > 1 ? `, ${counted(pasted.length, "area")}` : ""}`;

    /** @param {string[]} replaced */
    const fill = (replaced) => {
      const { content, removed } = placed(pasted, form.now.content, target, replaced);
      undo.change([...changesToHold(form, content), ...removed.map((row) => removalOf(form, row))]);
      say(`${done}.`);
    };

    const rivals = rivalsOf(pasted, form.now.content, target);
    if (!rivals.length) {
      fill([]);
      return doubts.length ? show(done, doubts, [["Close"]]) : undefined;
    }
    const question = make("p", `Does ${names} replace what is on the form, or hold as well?`);
    /** @type {[string, () => void][]} */
    const replacing = rivals.map(({ number, paths }) => [
      `Replace ${tfrName(number)}`,
      () => fill(paths),
    ]);
    show(
      "The form has a TFR already",
      [question, ...doubts],
      [...replacing, ["Add as a further TFR", () => fill([])], ["Cancel"]],
    );
  }

  /** @type {(event: Event, text?: string | null) => void} */
  function intercept(event, text) {
    const input = /** @type {HTMLInputElement | null} */ (targetIn(event, "[name]"));
    if (!input || input.readOnly || !event.cancelable || !looksLikeNotam(text ?? "")) return;
    event.preventDefault();
    // A field keeps its own text for as long as the caret is in it.
    input.blur();
    take(text ?? "", splitRow(input.name)[0]);
  }

  one("#tfr").addEventListener("paste", (event) =>
    intercept(event, event.clipboardData?.getData("text/plain")),
  );
  // A phone's keyboard types what is on its clipboard, and sends no paste event.
  one("#tfr").addEventListener("beforeinput", (event) => intercept(event, event.data));
  /** @type {HTMLButtonElement} */
  const opener = one("#paste-notam");
  opener.addEventListener("click", () => askForText("", ""));
  onChange(() => {
    opener.disabled = !form.mayEdit("tfr.number");
  });
}
