/** The rows of each list: made from its template, kept in order, added, moved and removed. */

import { randomId } from "../device/edits.js";
import { rowValues, valueAt } from "../ics/content.js";
import { describe } from "../ics/declaration.js";
import { all, copyOfTemplate, one, setText, targetIn } from "../page/dom.js";
import { removalOf } from "./conflicts.js";
import { say } from "./undo.js";

/** @import { Change } from "../device/edits.js" */
/** @import { HeldForm } from "../form/held-form.js" */
/** @import { Inputs } from "./inputs.js" */
/** @import { Undo } from "./undo.js" */

/** @type {(path: string) => HTMLElement | null} */
export const rowAt = (path) => document.querySelector(`[data-row="${CSS.escape(path)}"]`);

/** On a phone a row is one line until it is unfolded. */
export const unfold = (/** @type {Element} */ row, open = true) =>
  one(".fold", row).setAttribute("aria-expanded", String(open));

export class Rows {
  /**
   * @param {HeldForm} form
   * @param {Undo} undo
   * @param {Inputs} inputs
   */
  constructor(form, undo, inputs) {
    this.form = form;
    this.undo = undo;
    this.inputs = inputs;
    one("#sections").addEventListener("click", (event) => {
      const button = targetIn(event, "[data-do]");
      if (button) this.#pressed(button);
    });
  }

  show() {
    for (const list of all("[data-list]")) this.#showList(list, list.dataset.list ?? "");
  }

  /**
   * @param {HTMLElement} list
   * @param {string} key
   */
  #showList(list, key) {
    const { declaration, now } = this.form;
    const holder = one("[data-rows]", list);
    const present = new Map(all("[data-row]", holder).map((row) => [row.dataset.row, row]));
    const wanted = (now.content.rows[key] ?? []).map((id) => {
      const path = `${key}.${id}`;
      const row = present.get(path) ?? newRow(list, path);
      const words = declaration.lists[key].summary.map((one) =>
        valueAt(now.content, `${path}.${one}`),
      );
      const name = describe(declaration, path, now.content);
      if (row.getAttribute("aria-label") !== name) row.setAttribute("aria-label", name);
      setText(one("[data-summary]", row), words.filter(Boolean).join(" · ") || name);
      present.delete(path);
      return row;
    });
    // A row that a colleague removes stays under the fingers. The next key brings it back.
    for (const row of present.values()) if (!row.contains(this.inputs.typing)) row.remove();
    arrange(holder, wanted);
    list.classList.toggle("locked", !this.form.mayEdit(key));
    list.classList.toggle("empty", !wanted.length);
    for (const offer of all("[data-do=offer]", list))
      offer.hidden = !this.#offered(key, offer).length;
  }

  /** @param {HTMLElement} button */
  #pressed(button) {
    const key = button.closest("[data-list]")?.getAttribute("data-list") ?? "";
    const row = button.closest("[data-row]");
    const path = row?.getAttribute("data-row") ?? "";
    const ids = this.form.now.content.rows[key] ?? [];
    const place = ids.indexOf(path.split(".")[1]);
    const action = button.dataset.do;
    if (action === "fold" && row) unfold(row, button.getAttribute("aria-expanded") === "false");
    else if (action === "add") this.#add(key, this.#usualValues(key), "");
    else if (action === "offer") this.undo.change(this.#offered(key, button));
    else if (action === "up" && place > 0) this.#move(path, ids[place - 1]);
    else if (action === "down" && place < ids.length - 1) this.#move(path, ids[place + 2] ?? "");
    else if (action === "remove") this.#remove(path);
    else if (action === "duplicate") {
      const values = rowValues(this.form.now.content, path);
      for (const unique of this.form.declaration.lists[key].unique) delete values[unique];
      button.closest("details")?.removeAttribute("open");
      this.#add(key, values, ids[place + 1] ?? "");
    }
  }

  /** @param {string} key */
  #usualValues(key) {
    const fields = Object.entries(this.form.declaration.fields);
    const choices = fields.filter(
      ([pattern, field]) => pattern.startsWith(`${key}.*.`) && field.choices,
    );
    return Object.fromEntries(
      choices.map(([, one]) => [one.key, Object.keys(one.choices ?? {})[0]]),
    );
  }

  /**
   * @param {string} key
   * @param {Record<string, string>} values
   * @param {string} before
   */
  #add(key, values, before) {
    const path = `${key}.${randomId(5)}`;
    this.undo.change([{ op: "add", path, values, before }]);
    const row = rowAt(path);
    if (!row) return;
    row.classList.add("new");
    unfold(row);
    one("[name]", row).focus();
  }

  /**
   * @param {string} path
   * @param {string} before
   */
  #move(path, before) {
    this.undo.change([{ op: "move", path, before }]);
    const [key, id] = path.split(".");
    const ids = this.form.now.content.rows[key];
    say(`Now ${ids.indexOf(id) + 1} of ${ids.length}.`);
  }

  /** @param {string} path */
  #remove(path) {
    const { content } = this.form.now;
    const row = rowAt(path);
    const list = row?.closest("[data-list]");
    const neighbour = row?.nextElementSibling?.querySelector("summary");
    this.undo.change([removalOf(this.form, path)]);
    say(`${describe(this.form.declaration, path, content)} is removed. Undo brings it back.`);
    if (list) (neighbour ?? one("[data-do=add]", list)).focus({ preventScroll: true });
  }

  /**
   * An offer adds its row, or completes the row that has its name and nothing of its own yet.
   * @param {string} key
   * @param {HTMLElement} button
   * @returns {Change[]}
   */
  #offered(key, button) {
    const { declaration, now } = this.form;
    const { values } = declaration.lists[key].offers[Number(button.getAttribute("value"))];
    const [[first, name], ...rest] = Object.entries(values);
    const rows = (now.content.rows[key] ?? []).map((id) => `${key}.${id}`);
    const row = rows.find((one) => valueAt(now.content, `${one}.${first}`) === name);
    if (!row) return [{ op: "add", path: `${key}.${randomId(5)}`, values }];
    if (valueAt(now.content, `${row}.${rest[0][0]}`)) return [];
    return rest
      .map(([one, value]) => ({
        op: /** @type {const} */ ("set"),
        path: `${row}.${one}`,
        value,
        base: "",
      }))
      .filter(({ path }) => !valueAt(now.content, path));
  }
}

/** @type {(list: HTMLElement, path: string) => HTMLElement} */
function newRow(list, path) {
  const row = copyOfTemplate(one("template", list));
  row.dataset.row = path;
  for (const input of all("[data-key]", row))
    input.setAttribute("name", `${path}.${input.dataset.key}`);
  return row;
}

/**
 * Moving an element takes the focus from it, so the others move around the one that has it.
 * @param {HTMLElement} holder
 * @param {HTMLElement[]} rows
 */
function arrange(holder, rows) {
  const shown = [...holder.children].filter((row) =>
    rows.includes(/** @type {HTMLElement} */ (row)),
  );
  if (rows.every((row, index) => shown[index] === row)) return;
  const fixed = rows.findIndex((row) => row.contains(document.activeElement));
  if (fixed < 0) return holder.append(...rows);
  rows[fixed].before(...rows.slice(0, fixed));
  rows[fixed].after(...rows.slice(fixed + 1));
}
