/** The rows of each list: made from its template, kept in order, added, moved and removed. */

import { rowValues, splitRow, valueAt } from "../../ics/content.js";
import { describe, listOf, patternOf, shown } from "../../ics/declaration.js";
import { announce } from "../../page/device-state.js";
import { all, copyOfTemplate, one, setAttribute, setText, targetIn } from "../../page/dom.js";
import { randomId } from "../../sync/edits.js";
import { removalOf } from "../changes.js";
import { usualName } from "./references.js";
import { Sieve } from "./row-filter.js";
import { say } from "./undo.js";

/** @import { Change } from "../../sync/edits.js" */
/** @import { HeldForm } from "../held-form.js" */
/** @import { Content } from "../../ics/content.js" */
/** @import { Inputs } from "./inputs.js" */
/** @import { Undo } from "./undo.js" */

/** @type {(path: string) => HTMLElement | null} */
export const rowAt = (path) => document.querySelector(`[data-row="${CSS.escape(path)}"]`);

/** On a phone, and in a compact list, a row is one line until it is unfolded. */
export const unfold = (/** @type {Element} */ row, open = true) =>
  row.querySelector(":scope > .fold")?.setAttribute("aria-expanded", String(open));

const OWN_BUTTONS = ":scope > .buttons";

export class Rows {
  /** @type {Map<string, Sieve>} */
  #sieves = new Map();
  /** @type {WeakMap<Element, {summary: Element | null, inner: HTMLElement[], content?: Content}>} */
  #parts = new WeakMap();

  /**
   * @param {HeldForm} form
   * @param {Undo} undo
   * @param {Inputs} inputs
   */
  constructor(form, undo, inputs) {
    this.form = form;
    this.undo = undo;
    this.inputs = inputs;
    for (const list of all("[data-list]:has(> .sieve)")) {
      this.#sieves.set(list.dataset.list ?? "", new Sieve(form, list));
    }
    one("#sections").addEventListener("click", (event) => {
      const button = targetIn(event, "[data-list] [data-do]");
      if (button) this.#pressed(button);
    });
    one("#sections").addEventListener("reveal", (event) => {
      const [key, id] = /** @type {CustomEvent} */ (event).detail.split(".");
      this.#sieves.get(key)?.pin(id);
      announce();
    });
  }

  show() {
    for (const list of all("[data-list]:not(.inner)")) this.#showList(list);
  }

  /** @param {HTMLElement} list */
  #showList(list) {
    const { now } = this.form;
    const key = list.dataset.list ?? "";
    const holder = one("[data-rows]", list);
    const present = new Map(all(":scope > *", holder).map((row) => [row.dataset.row, row]));
    const ids = this.#sieves.get(key)?.ids() ?? now.content.rows[key] ?? [];
    const wanted = ids.map((id) => {
      const path = `${key}.${id}`;
      const row = present.get(path) ?? newRow(list, path);
      this.#showRow(row, path);
      present.delete(path);
      return row;
    });
    // A row that a colleague removes stays under the fingers. The next key brings it back.
    for (const row of present.values()) if (!row.contains(this.inputs.typing)) row.remove();
    arrange(holder, wanted);
    list.classList.toggle("locked", !this.form.mayEdit(key));
    list.classList.toggle("empty", !wanted.length);
    for (const offer of all(`${OWN_BUTTONS} > [data-do=offer]`, list)) {
      offer.hidden = !this.#offered(key, offer).length;
    }
  }

  /**
   * @param {HTMLElement} row
   * @param {string} path
   */
  #showRow(row, path) {
    const { declaration, now } = this.form;
    const parts = this.#parts.get(row) ?? {
      summary: row.querySelector(":scope > .fold > [data-summary]"),
      inner: all(".inner", row),
    };
    this.#parts.set(row, parts);
    for (const inner of parts.inner) this.#showList(inner);
    if (parts.content === now.content) return;
    parts.content = now.content;
    const name = describe(declaration, path, now.content);
    setAttribute(row, "aria-label", name);
    if (!parts.summary) return;
    const wordsAt = (/** @type {string[]} */ paths) =>
      paths
        .map((one) => shown(declaration, one, now.content))
        .filter(Boolean)
        .join(" · ");
    const telling = listOf(declaration, path).summary.map((one) => `${path}.${one}`);
    // A row from a template or another form has no name yet, but it has a type or a task.
    const every = () => all("[name]", row).map((input) => input.getAttribute("name") ?? "");
    setText(parts.summary, wordsAt(telling) || wordsAt(every()) || name);
  }

  /** @param {HTMLElement} button */
  #pressed(button) {
    const key = button.closest("[data-list]")?.getAttribute("data-list") ?? "";
    const row = button.closest("[data-row]");
    const path = row?.getAttribute("data-row") ?? "";
    const ids = this.form.now.content.rows[key] ?? [];
    const place = ids.indexOf(splitRow(path)[1]);
    const action = button.dataset.do;
    if (action === "fold" && row) unfold(row, button.getAttribute("aria-expanded") === "false");
    else if (action === "add") this.add(key);
    else if (action === "offer") this.undo.change(this.#offered(key, button));
    else if (action === "up" && place > 0) this.move(path, ids[place - 1]);
    else if (action === "down" && place < ids.length - 1) this.move(path, ids[place + 2] ?? "");
    else if (action === "remove") this.remove(path);
    else if (action === "duplicate") {
      const { unique, inner } = listOf(this.form.declaration, key);
      const values = Object.entries(rowValues(this.form.now.content, path)).filter(([name]) => {
        return !unique.includes(name) && !inner.includes(name.split(".")[0]);
      });
      button.closest("details")?.removeAttribute("open");
      this.add(key, Object.fromEntries(values), ids[place + 1] ?? "");
    }
  }

  /**
   * A row with each choice at its first value, and with one row in each of its own lists.
   * @param {string} key
   * @param {Record<string, string>} values
   * @param {string} before
   * @returns {Change[]}
   */
  #adding(key, values = {}, before = "") {
    const { declaration } = this.form;
    const path = `${key}.${randomId(5)}`;
    const own = Object.entries(declaration.fields)
      .filter(([pattern, field]) => pattern === `${patternOf(declaration, path)}.${field.key}`)
      .map(([, field]) => field);
    /** @type {Record<string, string>} */
    const usual = {};
    for (const { key, choices } of own) if (choices) usual[key] = Object.keys(choices)[0];
    for (const field of own.filter(({ starts_as }) => starts_as)) {
      usual[field.key] = usualName(this.form, field, values.kind ?? usual.kind);
    }
    return [
      { op: "add", path, values: { ...usual, ...values }, before },
      ...listOf(declaration, key).inner.flatMap((inner) => this.#adding(`${path}.${inner}`)),
    ];
  }

  /**
   * @param {string} key
   * @param {Record<string, string>} [values]
   * @param {string} [before]
   * @returns {string} The new row's path.
   */
  add(key, values, before) {
    const changes = this.#adding(key, values, before);
    const path = changes[0].path ?? "";
    this.#sieves.get(key)?.pin(splitRow(path)[1]);
    this.undo.change(changes);
    const row = rowAt(path);
    row?.classList.add("new");
    if (row) unfold(row);
    // A row within a row begins with a kind that is usually right, and would swallow digits.
    const first = key.includes(".") ? "[name]:not(select)" : "[name]";
    /** @type {HTMLElement | null | undefined} */ (row?.querySelector(first))?.focus();
    return path;
  }

  /**
   * @param {string} path
   * @param {string} before
   */
  move(path, before) {
    this.undo.change([{ op: "move", path, before }]);
    const [key, id] = splitRow(path);
    const ids = this.form.now.content.rows[key];
    say(`Now ${ids.indexOf(id) + 1} of ${ids.length}.`);
  }

  /** @param {string} path */
  remove(path) {
    const { content } = this.form.now;
    const row = rowAt(path);
    const next =
      row?.nextElementSibling?.querySelector(":scope > .menu > summary") ??
      row?.closest("[data-list]")?.querySelector(`${OWN_BUTTONS} > [data-do=add]`);
    this.undo.change([removalOf(this.form, path)]);
    say(`${describe(this.form.declaration, path, content)} is removed. Undo brings it back.`);
    /** @type {HTMLElement | null | undefined} */ (next)?.focus({ preventScroll: true });
  }

  /**
   * An offer adds its row, or completes the row that has its name and nothing of its own yet.
   * @param {string} key
   * @param {HTMLElement} button
   * @returns {Change[]}
   */
  #offered(key, button) {
    const { declaration, now } = this.form;
    const { values } = listOf(declaration, key).offers[Number(button.getAttribute("value"))];
    const [[first, name], ...rest] = Object.entries(values);
    const rows = (now.content.rows[key] ?? []).map((id) => `${key}.${id}`);
    const row = rows.find((one) => valueAt(now.content, `${one}.${first}`) === name);
    if (!row) return this.#adding(key, values);
    if (!rest.length || valueAt(now.content, `${row}.${rest[0][0]}`)) return [];
    return rest.flatMap(([one, value]) => {
      const path = `${row}.${one}`;
      return valueAt(now.content, path) ? [] : [{ op: "set", path, value, base: "" }];
    });
  }
}

/** @type {(list: HTMLElement, path: string) => HTMLElement} */
function newRow(list, path) {
  const row = copyOfTemplate(one(":scope > template", list));
  row.dataset.row = path;
  for (const input of all("[data-key]", row)) {
    input.setAttribute("name", `${path}.${input.dataset.key}`);
  }
  for (const inner of all(".inner", row)) inner.dataset.list = `${path}.${inner.dataset.list}`;
  return row;
}

/**
 * Moving an element takes the focus from it, so the others move around the one that has it.
 * @param {HTMLElement} holder
 * @param {HTMLElement[]} rows
 */
export function arrange(holder, rows) {
  const wanted = new Set(/** @type {Element[]} */ (rows));
  const placed = [...holder.children].filter((row) => wanted.has(row));
  if (rows.every((row, index) => placed[index] === row)) return;
  const fixed = rows.findIndex((row) => row.contains(document.activeElement));
  if (fixed < 0) return holder.append(...rows);
  rows[fixed].before(...rows.slice(0, fixed));
  rows[fixed].after(...rows.slice(fixed + 1));
}
