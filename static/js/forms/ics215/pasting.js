/** Pasting a block from a spreadsheet, as one step to undo. */

import { LINES } from "../../ics/worksheet.js";
import { button, counted, one, targetIn } from "../../page/dom.js";
import { say } from "../editor/undo.js";
import { blockOf, landing, undated } from "./blocks.js";
import { placeOf, underTheCaret } from "./grid.js";
import { LINE_NAMES } from "./wording.js";

/** @import { Undo } from "../editor/undo.js" */
/** @import { HeldForm } from "../held-form.js" */
/** @import { Line } from "../../ics/worksheet.js" */

/**
 * @param {string} title
 * @param {string} words
 * @param {Record<string, () => void>} answers
 */
function ask(title, words, answers) {
  /** @type {HTMLDialogElement} */
  const dialog = one("#pasting");
  one("h2", dialog).textContent = title;
  one("p", dialog).textContent = words;
  const buttons = Object.entries(answers).map(([label, answer]) =>
    button(label, () => {
      dialog.close();
      answer();
    }),
  );
  one(".buttons", dialog).replaceChildren(...buttons);
  dialog.showModal();
}

const nothing = () => {};

/**
 * @param {HeldForm} form
 * @param {Undo} undo
 */
export function bindPasting(form, undo) {
  one("#sections").addEventListener("paste", (event) => {
    // Not into a paragraph, whose own text may have tabs and lines.
    const input = targetIn(event, "[data-row] input");
    if (!(input instanceof HTMLInputElement) || input.readOnly) return;
    const block = blockOf(event.clipboardData?.getData("text/plain") ?? "");
    const cells = block.flat();
    const isCount = Boolean(input.dataset.line);
    if (cells.length === 1 && !(isCount && undated(cells[0]) !== cells[0])) return;
    event.preventDefault();

    /** @param {Line[]} lines */
    const paste = (lines) => {
      const { declaration, now } = form;
      const { changes, remarks, refusal } = landing(
        declaration,
        now.content,
        input.name,
        block,
        lines,
      );
      if (refusal) return ask("Nothing was pasted", refusal, { Close: nothing });
      underTheCaret(() => undo.change(changes));
      const done = `Pasted ${counted(cells.length, "cell")}`;
      if (remarks.length) ask(done, remarks.join(" "), { Close: nothing });
      else say(`${done}.`);
    };

    const { line } = placeOf(input);
    if (!isCount || LINES.indexOf(line) + block.length <= 2) return paste(LINES);
    // A wrong guess would put one division's numbers into another's.
    ask(`Paste ${block.length} lines`, "Which lines does the block have for each assignment?", {
      "Required, Have and Need": () => paste(LINES),
      "Required and Have": () => paste(["required", "have"]),
      [`Only ${LINE_NAMES[line]}`]: () => paste([line]),
      Cancel: nothing,
    });
  });
}
