/** What the previous period still has to say: statuses that did not last, and later approvals. */

import { expand, splitRow, valueAt } from "../../../ics/content.js";
import { lapses, listOf, patternOf, shown, walk } from "../../../ics/declaration.js";
import { spellPeriod } from "../../../ics/periods.js";
import { minutesOf } from "../../../ics/values/times.js";
import { button, counted, make, one, redraw } from "../../../page/dom.js";
import { answering, changesInSource, sourceOf } from "../../source.js";
import { changeList } from "../../wording.js";
import { say } from "../undo.js";

/** @import { HeldForm } from "../../held-form.js" */
/** @import { SourceChange } from "../../source.js" */
/** @import { Undo } from "../undo.js" */

/**
 * A day off does not last, so it did not come along. One tap says how things stand today.
 * @param {HeldForm} form
 * @param {Undo} undo
 */
export function askAboutStatuses(form, undo) {
  const { declaration, now, mayEdit } = form;
  const before = sourceOf(form)?.now.visible?.content;
  const open = (before ? walk(declaration, now.content) : []).flatMap(([path, field]) => {
    const was = field.lapses && before ? valueAt(before, path) : "";
    if (!lapses(field, was) || valueAt(now.content, path) || !mayEdit(path)) return [];
    const [row] = splitRow(path);
    const names = listOf(declaration, row).summary.slice(0, 2).reverse();
    const name = names.map((key) => shown(declaration, `${row}.${key}`, now.content)).find(Boolean);
    return [{ path, was, name, usual: usualTime(form, path) }];
  });
  one("#statuses").hidden = !open.length;
  redraw(one("#statuses .list"), open, () =>
    open.map(({ path, was, name, usual }) => {
      const set = (/** @type {string} */ value) => () =>
        undo.change([{ op: "set", path, value, base: "" }]);
      return make(
        "div.entry",
        make("span", make("strong", name), ` was: ${was}`),
        make(
          "span.buttons",
          button(`Available ${usual}`, set(usual)),
          button(`Still ${was}`, set(was)),
        ),
      );
    }),
  );
}

/**
 * The time that most rows of its list have.
 * @type {(form: HeldForm, path: string) => string}
 */
function usualTime({ declaration, now: { content } }, path) {
  const times = expand(content, patternOf(declaration, path))
    .map((other) => valueAt(content, other))
    .filter((text) => minutesOf(text) !== null);
  const count = (/** @type {string} */ time) => times.filter((other) => other === time).length;
  return [...times].sort((first, second) => count(second) - count(first))[0] ?? "TBD";
}

/**
 * @param {HeldForm} form
 * @param {Undo} undo
 */
export function showSourceChanges(form, undo) {
  const found = changesInSource(form);
  const period = sourceOf(form)?.period;
  const shape = found.map(({ label, before, after }) => [label, before, after]);
  // What was typed here is replaced only by a tap of its own.
  const groups = [false, true].map((typed) => found.filter(({ typedOver }) => typedOver === typed));
  redraw(one("#source-changes"), shape, () =>
    groups.map((changes, typedOver) => {
      if (!changes.length || !period) return undefined;
      const title = typedOver ? "Changed here, and also approved for" : "Approved since for";
      return make(
        `section.notice.${changes.some(({ safety }) => safety) ? "danger" : "warning"}`,
        make("h2", `${title} ${spellPeriod(period)}`),
        changeList(
          [...changes].sort((first, second) => Number(second.safety) - Number(first.safety)),
        ),
        answers(
          form,
          undo,
          changes,
          typedOver ? "Replace what was typed here" : "Take these changes",
        ),
      );
    }),
  );
}

/** @type {(form: HeldForm, undo: Undo, changes: SourceChange[], label: string) => HTMLElement | false} */
function answers(form, undo, changes, label) {
  const mine = changes.filter(({ path }) => form.mayEdit(path));
  const answer = (/** @type {boolean} */ take) => () => {
    undo.change(answering(form, mine, take));
    say(`${counted(mine.length, "change")} ${take ? "taken" : "declined"}.`);
  };
  const buttons = [
    button(label, answer(true), true),
    button("Keep this form as it is", answer(false)),
  ];
  return mine.length > 0 && make("p.buttons", ...buttons);
}
