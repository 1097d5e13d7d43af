/** Findings and conflicts: at their fields, in the section index, and in a summary. */

import { withComputed } from "../../../ics/computed.js";
import { valueAt, within } from "../../../ics/content.js";
import { describe, fieldAt, nameOf, rowsOf, shown } from "../../../ics/declaration.js";
import { all, button, counted, make, one, redraw, setText } from "../../../page/dom.js";
import { accepting, concernsOf } from "../../concerns.js";
import { askForWords } from "../../dialog.js";
import { changesInSource } from "../../source.js";
import { INPUTS, inputAt } from "../inputs.js";
import { rowAt, unfold } from "../rows.js";
import { speakOfNew } from "./announcing.js";
import { conflictBox } from "./conflicts.js";

/** @import { Concern } from "../../concerns.js" */
/** @import { HeldForm } from "../../held-form.js" */
/** @import { Finding } from "../../../ics/findings.js" */
/** @import { Inputs } from "../inputs.js" */
/** @import { Undo } from "../undo.js" */

const MOST_LISTED = 200;
const UNCHECKED = "It is compared with the other forms of the plan once there is signal.";
const LEVELS = { error: "Error", warning: "Warning" };

/** @type {(path: string) => HTMLElement | null} */
const placeOf = (path) =>
  inputAt(path) ?? rowAt(path) ?? document.querySelector(`[data-list="${CSS.escape(path)}"]`);

/** @param {string} path */
function goTo(path) {
  one("#sections").dispatchEvent(new CustomEvent("reveal", { detail: path, bubbles: true }));
  const place = placeOf(path);
  for (let holder = place; holder; holder = holder.parentElement) {
    if (holder.dataset.row) unfold(holder);
    if (holder instanceof HTMLDetailsElement) holder.open = true;
    holder.hidden = false;
  }
  const target = place?.matches("[name]") ? place : place?.querySelector("[name], [data-do=add]");
  target?.scrollIntoView({ block: "center" });
  /** @type {HTMLElement | undefined} */ (target)?.focus({ preventScroll: true });
}

export class Findings {
  /** Until someone asks, what is merely not filled in yet is not shown in red. */
  #asked = false;
  /** @type {{basis: unknown[], concerns: Concern[]}} */
  #last = { basis: [], concerns: [] };

  /**
   * @param {HeldForm} form
   * @param {Undo} undo
   * @param {Inputs} inputs
   */
  constructor(form, undo, inputs) {
    this.form = form;
    this.undo = undo;
    this.inputs = inputs;
    one("#show-findings").removeAttribute("disabled");
    one("#show-findings").addEventListener("click", () => this.summarize("Check the form"));
    // The period's page links to a finding by its path.
    const path = new URLSearchParams(location.hash.slice(1)).get("at");
    if (path) setTimeout(() => goTo(path));
  }

  /** The same until the form or its advice changes, as a long list takes a while to check. */
  get #concerns() {
    const basis = [this.form.now, this.form.advice, changesInSource(this.form).length];
    if (basis.some((part, index) => part !== this.#last.basis[index])) {
      this.#last = { basis, concerns: concernsOf(this.form, this.inputs.overlong) };
    }
    return this.#last.concerns;
  }

  /** Only the server knows whether what was carried over is behind the rest of the plan. */
  get #isUnchecked() {
    return Boolean(this.form.now.draft?.carriedFrom) && !this.form.advice;
  }

  /** Without the warnings that have been accepted. */
  get found() {
    return this.#concerns.filter(({ reason }) => !reason);
  }

  show() {
    const { found } = this;
    const loud = found.filter((finding) => this.#isDue(finding));
    this.#showAtFields(found, loud);
    this.#showInIndex(found, loud);
    speakOfNew(this.form, loud, this.inputs.typing?.name);
    const errors = found.filter(({ level }) => level === "error").length;
    const counts = /** @type {const} */ ([
      [this.form.now.conflicts.length, "conflict"],
      [errors, "error"],
      [found.length - errors, "warning"],
    ]).filter(([count]) => count);
    const isLoud = this.form.now.conflicts.length || loud.some(({ level }) => level === "error");
    const fine = this.#isUnchecked ? "Not checked yet" : "No problems";
    const untouched = errors > 0 && !isLoud;
    const words = counts.map(([count, noun]) => counted(count, noun)).join(", ") || fine;
    setText(one("#show-findings"), untouched ? `${errors} to fill in` : words);
    one("#show-findings").dataset.level = untouched ? "" : (counts[0]?.[1] ?? "");
  }

  /** @param {Finding} finding */
  #isDue({ path, rule }) {
    const { declaration, now } = this.form;
    if (this.#asked || !rule.startsWith("R-") || valueAt(now.content, path)) return true;
    const [outermost] = rowsOf(declaration, path);
    if (!outermost) return this.inputs.visited.has(path);
    // A new row is left in peace until it has been entered and left.
    const row = rowAt(outermost);
    if (row && !row.contains(document.activeElement)) row.classList.remove("new");
    const entered = [...this.inputs.visited].some((visited) => within(visited, outermost));
    return !row?.classList.contains("new") && (entered || this.#hasValues(outermost));
  }

  /** @param {string} row */
  #hasValues(row) {
    const { declaration, now } = this.form;
    return Boolean(nameOf(declaration, row, now.content));
  }

  /**
   * @param {Finding[]} found
   * @param {Finding[]} loud
   */
  #showAtFields(found, loud) {
    const { conflicts, content } = this.form.now;
    const inputs = new Map(all(INPUTS).map((input) => [input.getAttribute("name") ?? "", input]));
    const holderOf = (/** @type {{path: string}} */ { path }) =>
      (inputs.get(path) ?? placeOf(path))?.closest("[data-holder]");
    const noted = [...loud, ...this.#concerns.filter(({ reason }) => reason)];
    const [findingsAt, conflictsAt] = [noted.map(holderOf), conflicts.map(holderOf)];
    for (const holder of all("[data-holder]")) {
      const here = noted.filter((_, index) => findingsAt[index] === holder);
      const disputes = conflicts.filter((_, index) => conflictsAt[index] === holder);
      const values = disputes.map(({ path }) => [valueAt(content, path), this.form.mayEdit(path)]);
      const moved = here.map(
        ({ path, move_to }) => move_to && [path, move_to].map((one) => valueAt(content, one)),
      );
      redraw(one(":scope > .notes", holder), [here, disputes, values, moved], () => [
        ...disputes.map((conflict) => conflictBox(this.form, conflict)),
        ...here.map((finding) => this.#note(finding)),
      ]);
    }
    const levels = new Map([
      ...found.map(({ path }) => /** @type {const} */ ([path, "needed"])),
      ...loud
        .filter(({ level }) => level === "warning")
        .map(({ path }) => /** @type {const} */ ([path, "warning"])),
      ...loud
        .filter(({ level }) => level === "error")
        .map(({ path }) => /** @type {const} */ ([path, "error"])),
      ...conflicts.map(({ path }) => /** @type {const} */ ([path, "conflict"])),
    ]);
    for (const [path, input] of inputs) mark(input, levels.get(path) ?? "");
  }

  /** @param {Concern} concern */
  #note(concern) {
    const { form, undo } = this;
    const { level, path, message, fix, move_to = "", rule, reason } = concern;
    const column = rowsOf(form.declaration, path).find((row) => !within(path, row));
    const names = [
      column && nameOf(form.declaration, column, form.now.content),
      fieldAt(form.declaration, path)?.label,
    ];
    const label = names.filter(Boolean).join(", ");
    const mend = () =>
      undo.change([{ op: "set", path, value: fix, base: valueAt(form.now.content, path) }]);
    const accept = (/** @type {string} */ why) => undo.change([accepting(form, concern, why)]);
    const ask = () => askForWords("Accept the warning", "Why is it right as it is?", accept);
    const mine = form.mayEdit(path);
    const [typed, there] = [path, move_to].map((one) => valueAt(form.now.content, one));
    const move = () =>
      undo.change([
        { op: "set", path: move_to, value: typed, base: there },
        { op: "set", path, value: "", base: typed },
      ]);
    const home = !there && fieldAt(form.declaration, move_to)?.label.toLowerCase();
    const note = reason
      ? make(
          "p.note.accepted",
          make("span", make("strong", `Accepted: ${reason} `), message),
          mine && button("Reopen", () => accept("")),
        )
      : make(
          `p.note.${level}`,
          make("span", make("strong", `${LEVELS[level]}. `), label && `${label}: `, message),
          fix &&
            mine &&
            button(`Use ${shown(form.declaration, path, form.now.content, fix)}`, mend),
          home && mine && button(`Use ${typed} as the ${home}`, move),
          level === "warning" && mine && button("Accept", ask),
        );
    Object.assign(note.dataset, { rule, path });
    note.id = `${level}-${path}`;
    return note;
  }

  /**
   * @param {Finding[]} found
   * @param {Finding[]} loud
   */
  #showInIndex(found, loud) {
    const { conflicts, draft } = this.form.now;
    const content = withComputed(this.form.declaration, this.form.now.content);
    for (const { key, paths } of this.form.declaration.sections) {
      const inside = (/** @type {string} */ path) => paths.some((top) => within(path, top));
      const count = (/** @type {{path: string}[]} */ some) =>
        some.filter(({ path }) => inside(path)).length;
      const errors = count(conflicts) + count(loud.filter(({ level }) => level === "error"));
      const filled = Object.keys(content.values).filter(
        (path) => content.values[path] && inside(path),
      );
      const unseen = filled.filter((path) => draft?.carried.has(path));
      const [level, sign, words] =
        (errors && ["error", `${errors}`, `${errors} to fix`]) ||
        (count(loud) && ["warning", "!", counted(count(loud), "warning")]) ||
        (count(found) && ["needed", "", "to fill in"]) ||
        (unseen.length && ["carried", "↻", "from the previous period"]) ||
        (filled.length ? ["done", "✓", "done"] : ["", "", "empty"]);
      const entry = one(`.index [href="#${key}"]`);
      Object.assign(one(".mark", entry).dataset, { level, sign });
      setText(one(".unseen", entry), `, ${words}`);
    }
  }

  /** @param {string} title */
  summarize(title) {
    this.#asked = true;
    this.show();
    const { declaration, now } = this.form;
    const dialog = /** @type {HTMLDialogElement} */ (one("#findings"));
    const entry = (
      /** @type {string} */ level,
      /** @type {string} */ path,
      /** @type {string} */ words,
    ) => {
      const element = button("", () => {
        dialog.close();
        goTo(path);
      });
      element.className = `entry note ${level.toLowerCase()}`;
      element.append(
        make(
          "span",
          make("strong", `${level}. ${describe(declaration, path, now.content)}`),
          words,
        ),
      );
      return element;
    };
    const found = this.found.sort((one, other) => one.level.localeCompare(other.level));
    const entries = [
      ...now.conflicts.map(({ path }) => entry("Conflict", path, "Choose which side is right.")),
      ...found
        .slice(0, MOST_LISTED)
        .map(({ level, path, message }) => entry(LEVELS[level], path, message)),
      ...(found.length > MOST_LISTED ? [make("p", `And ${found.length - MOST_LISTED} more.`)] : []),
    ];
    one("h2", dialog).textContent = title;
    one(".list", dialog).replaceChildren(
      ...(entries.length ? entries : [make("p", "Nothing is missing or wrong.")]),
      ...(this.#isUnchecked ? [make("p", UNCHECKED)] : []),
    );
    dialog.showModal();
  }
}

/** @type {(input: HTMLElement, level: string) => void} */
function mark(input, level) {
  const label = /** @type {HTMLElement} */ (input.closest("label"));
  if ((label.dataset.level ?? "") === level) return;
  label.dataset.level = level;
  input.setAttribute("aria-invalid", String(level === "error"));
  if (level in LEVELS)
    input.setAttribute("aria-describedby", `${level}-${input.getAttribute("name")}`);
  else input.removeAttribute("aria-describedby");
}
