/** Binds each input to the path that is its name. Nothing here takes the caret or unsent text. */

import { computedValues } from "../../ics/computed.js";
import { FIELD_CHARACTERS, NO, valueAt, YES } from "../../ics/content.js";
import { fieldAt, nameOf, withDefaults } from "../../ics/declaration.js";
import { read } from "../../ics/values/index.js";
import { announce, ownEdits } from "../../page/device-state.js";
import { afterPaint, all, one, redraw, setAttribute, targetIn } from "../../page/dom.js";
import { referencesAfter } from "./references.js";
import { fillsFor, suggest } from "./suggestions.js";

/** @import { HeldForm } from "../held-form.js" */
/** @import { Undo } from "./undo.js" */

/** @typedef {HTMLInputElement} Input Or a textarea or select, which differ in nothing used here. */

/** After this pause, a colleague's later value may replace saved text under the caret. */
const IDLE = 2000;
const MANY = 500;

export const INPUTS = "#sections [name]";

/** @type {(path: string) => Input | null} */
export const inputAt = (path) => document.querySelector(`#sections [name="${CSS.escape(path)}"]`);

export class Inputs {
  /** @type {WeakMap<Input, string>} The stored value that each one stands for: its next edit's base. */
  #seen = new WeakMap();
  /** @type {WeakMap<Input, {now?: object, rights?: string, name?: string, carried?: boolean}>} */
  #shown = new WeakMap();
  /** @type {Map<Input, string>} Too long to store, and left in place to be cut down. */
  #overlong = new Map();
  /** @type {{input: Input, was: string, typedAt?: number} | null} From focus until blur. */
  #sitting = null;
  /** @type {Set<string>} The paths that have been entered and left. */
  visited = new Set();

  /**
   * @param {HeldForm} form
   * @param {Undo} undo
   */
  constructor(form, undo) {
    this.form = form;
    this.undo = undo;
    /** @type {<E extends Event>(type: string, handle: (input: Input, event: E) => void) => void} */
    const on = (type, handle) =>
      one("#sections").addEventListener(type, (event) => {
        const input = targetIn(event, "[name]");
        if (input) handle(/** @type {Input} */ (input), /** @type {any} */ (event));
      });
    on("focusin", (input) => this.#enter(input));
    on("input", (input, /** @type {InputEvent} */ event) => this.#typed(input, event));
    on("change", (input) => this.#fillRow(input));
    on("focusout", (input) => this.#leave(input));
    on("keydown", moveOnWithEnter);
    // An app that is put away may never be told that its field was left.
    document.addEventListener("visibilitychange", () => this.typing && this.#fillRow(this.typing));
  }

  /** The input in which someone is typing, if there is one. */
  get typing() {
    return this.#sitting?.typedAt === undefined ? null : this.#sitting.input;
  }

  /** What the inputs say that the form could not take. */
  get overlong() {
    return Object.fromEntries([...this.#overlong].map(([{ name }, text]) => [name, text]));
  }

  show() {
    const { now, declaration, positions } = this.form;
    const { content, draft } = now;
    const rights = `${positions} ${now.archived} ${Boolean(draft)}`;
    const { mayEdit } = this.form;
    let ticked;
    const inputs = /** @type {Input[]} */ (all(INPUTS));
    one("#sections").classList.toggle("long", inputs.length > MANY);
    for (const input of inputs) {
      const { name } = input;
      const last = this.#shown.get(input) ?? {};
      const same = last.now === now && last.rights === rights && last.name === name;
      if (same && input !== this.typing) continue;
      const value = valueAt(content, name);
      if (input.type === "checkbox") {
        ticked ??= withDefaults(declaration, content);
        input.checked = valueAt(ticked, name) === YES;
      } else if (input.type === "select-one" && input.dataset.refersTo) {
        this.#offerRows(input, input.dataset.refersTo);
      }
      const stale = draft && this.#seen.get(input) !== value;
      if (stale && !this.#holdsOwnText(input)) this.#put(input, value);
      if (last.rights !== rights) lock(input, !mayEdit(name));
      const carried = Boolean(draft?.carried.has(name));
      if (carried !== Boolean(last.carried))
        input.closest("label")?.classList.toggle("carried", carried);
      this.#shown.set(input, { now, rights, name, carried });
    }
    for (const [path, value] of computedValues(declaration, content)) {
      const input = inputAt(path);
      if (input) setAttribute(input, "placeholder", value);
    }
  }

  /**
   * @param {Input} select
   * @param {string} list
   */
  #offerRows(select, list) {
    const { declaration, now } = this.form;
    const chosen = valueAt(now.content, select.name);
    const ids = new Set(["", ...(now.content.rows[list] ?? []), chosen]);
    const options = [...ids].map((id) => {
      const name = id
        ? nameOf(declaration, `${list}.${id}`, now.content)
        : fieldAt(declaration, select.name)?.hint;
      return [name || "(no name)", id];
    });
    redraw(select, options, () =>
      options.map(([name, id]) => new Option(name, id, false, id === chosen)),
    );
  }

  /** @param {Input} input */
  #holdsOwnText(input) {
    if (this.#overlong.has(input)) return true;
    if (input !== this.typing) return false;
    const { conflicts } = this.form.now;
    const mine = [...ownEdits(), ...conflicts].some(({ path }) => path === input.name);
    return mine || performance.now() - (this.#sitting?.typedAt ?? 0) < IDLE;
  }

  /**
   * @param {Input} input
   * @param {string} value
   */
  #put(input, value) {
    this.#seen.set(input, value);
    if (input.type !== "checkbox" && input.value !== value) {
      const caret = input === document.activeElement ? input.selectionStart : null;
      input.value = value;
      if (typeof caret === "number") input.setSelectionRange(caret, caret);
    }
    grow(input);
  }

  /** @param {Input} input */
  #enter(input) {
    this.#sitting = { input, was: this.#seen.get(input) ?? "" };
    suggest(this.form, input);
    const { types, type = "" } =
      fieldAt(this.form.declaration, input.name, this.form.now.content) ?? {};
    if (types) input.inputMode = { phone: "tel", email: "email" }[type] ?? "text";
  }

  /**
   * @param {Input} input
   * @param {InputEvent} event
   */
  #typed(input, event) {
    // Safari does not focus a tick box.
    if (this.#sitting?.input !== input) this.#enter(input);
    const sitting = Object.assign(this.#sitting ?? {}, { typedAt: performance.now() });
    const { name: path } = input;
    const field = fieldAt(this.form.declaration, path, this.form.now.content);
    if (!field) return;
    const text = input.type === "checkbox" ? (input.checked ? YES : NO) : input.value;
    const near = valueAt(this.form.now.content, "incident.location");
    const [base, value] = [this.#seen.get(input) ?? "", read(field, text, near).stored];
    // Wider text can wait a frame for its room, which saves laying the page out twice.
    if (input.type === "text") afterPaint().then(() => grow(input));
    else grow(input);
    // It is sent all the same: refused, it is kept on the device and in the history.
    if (value.length > FIELD_CHARACTERS) this.#overlong.set(input, value);
    else {
      this.#overlong.delete(input);
      this.#seen.set(input, value);
    }
    const isTyped = event.inputType?.startsWith("delete") || event.data?.length === 1;
    if (value !== base) this.undo.change([{ op: "set", path, value, base }], sitting, isTyped);
    // Chosen from the list or pasted, so it is whole. While typing, N16 may be on its way to N164SK.
    if (!isTyped && value) this.#fillRow(input);
  }

  /** @param {Input} input */
  #fillRow(input) {
    const sitting = this.#sitting;
    if (sitting?.input !== input) return;
    const { form } = this;
    const changes = [fillsFor, referencesAfter].flatMap((more) =>
      more(form, input.name, sitting.was),
    );
    this.undo.change(changes, sitting);
    // A name that is cleared and typed anew is still a new name for the old one.
    sitting.was = this.#seen.get(input) || sitting.was;
  }

  /** @param {Input} input */
  #leave(input) {
    const { name: path } = input;
    const { content, draft } = this.form.now;
    this.#sitting = null;
    this.visited.add(path);
    if (draft && !this.#overlong.has(input)) this.#put(input, valueAt(content, path));
    if (draft?.carried.has(path) && this.form.mayEdit(path))
      this.form.change({ op: "review", path });
    // Not at once: the browser is still moving the focus, perhaps because this row is going.
    else setTimeout(announce);
  }
}

/** @type {(input: Input, locked: boolean) => void} */
function lock(input, locked) {
  const property =
    input.type === "checkbox" || input.tagName === "SELECT" ? "disabled" : "readOnly";
  if (input[property] !== locked) input[property] = locked;
}

/** The stylesheet sizes a field by a hidden copy of its text. */
function grow(/** @type {Input} */ input) {
  const isText = input.type === "text" || input.type === "textarea";
  if (isText) input.parentElement?.setAttribute("data-text", input.value);
}

/** @type {(input: Input, event: KeyboardEvent) => void} */
function moveOnWithEnter(input, event) {
  const takesLines = input.tagName === "TEXTAREA" && (event.shiftKey || !input.closest(".row"));
  if (event.key !== "Enter" || event.isComposing || takesLines) return;
  event.preventDefault();
  const stops = all(`${INPUTS}, #sections [data-do=add], #sections .fold[aria-expanded=false]`);
  const later = stops.slice(stops.indexOf(input) + 1);
  const isSeen = (/** @type {any} */ element) =>
    element.checkVisibility?.() ?? element.offsetParent;
  // A fold is a stop only where it hides its whole row.
  const isStop = (/** @type {HTMLElement} */ stop) =>
    isSeen(stop) && !(stop.matches(".fold") && isSeen(stop.nextElementSibling));
  later.find(isStop)?.focus();
}
