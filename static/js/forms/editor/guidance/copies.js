/** When a frequency changes, offers to change it wherever it was typed again. */

import { beside, expand, valueAt } from "../../../ics/content.js";
import { describe, walk } from "../../../ics/declaration.js";
import { Names } from "../../../ics/references.js";
import { frequenciesIn } from "../../../ics/values/channels.js";
import { announce } from "../../../page/device-state.js";
import { button, counted, make, redraw } from "../../../page/dom.js";
import { say } from "../undo.js";

/** @import { Change } from "../../../sync/edits.js" */
/** @import { HeldForm } from "../../held-form.js" */
/** @import { Undo } from "../undo.js" */

/** @typedef {{old: string, now: string, hertz: number, name: string}} Retuning */

const FIGURE = /\d+(?:\.\d+)+/g;
const MOST_NAMED = 6;

export class Copies {
  /** @type {Map<string, Set<string>>} What each cell of the list has said, by path. */
  #earlier = new Map();
  /** @type {Set<string>} */
  #declined = new Set();
  #notice = make("div.retuned");

  /**
   * @param {HeldForm} form
   * @param {Undo} undo
   */
  constructor(form, undo) {
    this.form = form;
    this.undo = undo;
    const { names = [], quotes = [] } =
      Object.values(form.declaration.fields).find((field) => field.quotes) ?? {};
    this.names = names;
    this.cells = names.flatMap((name) => quotes.map((key) => beside(name, key)));
    this.list = names[0]?.split(".")[0];
    document.querySelector(`[data-list="${this.list}"] > .notes`)?.before(this.#notice);
  }

  /** @param {string} [typingIn] Half a frequency is not yet a change. */
  show(typingIn) {
    const { content, released } = this.form.now;
    const paths = this.cells.flatMap((cell) => expand(content, cell));
    const offers = paths
      .filter((path) => path !== typingIn)
      .flatMap((path) => {
        const said = this.#earlier.get(path) ?? new Set([released?.content.values[path] ?? ""]);
        this.#earlier.set(path, said.add(valueAt(content, path)));
        return [...said].flatMap((old) => this.#retunings(path, old, paths));
      })
      .map((retuning) => ({ ...retuning, changes: this.#changesFor(retuning) }))
      .filter(({ old, now, changes }) => changes.length && !this.#declined.has(old + now));
    redraw(this.#notice, offers, () => offers.map((offer) => this.#box(offer)));
  }

  /**
   * @param {string} path
   * @param {string} old
   * @param {string[]} paths Of all the list's cells.
   * @returns {Retuning[]}
   */
  #retunings(path, old, paths) {
    const { content } = this.form.now;
    const [before, after] = [old, valueAt(content, path)].map((text) => [...frequenciesIn(text)]);
    const name = valueAt(content, beside(path, this.names[0].split(".").at(-1) ?? ""));
    // A copy may mean another row, which has had that frequency all along.
    const isShared = (/** @type {number} */ hertz) =>
      paths.some((other) => {
        const texts = [...(this.#earlier.get(other) ?? [valueAt(content, other)])].filter(Boolean);
        return texts.length > 0 && texts.every((text) => frequenciesIn(text).has(hertz));
      });
    return before.flatMap(([hertz, typed], index) => {
      const isGone = after[index] && !after.some(([one]) => one === hertz) && !isShared(hertz);
      return isGone ? [{ old: typed, now: after[index][1], hertz, name }] : [];
    });
  }

  /**
   * A contact that is nothing but the frequency names the row from now on.
   * @param {Retuning} retuning
   * @returns {Change[]}
   */
  #changesFor({ hertz, now, name }) {
    const { declaration, now: state, mayEdit } = this.form;
    const canName = new Names(state.content, this.names).called(name).length === 1;
    return walk(declaration, state.content).flatMap(([path, field]) => {
      const base = valueAt(state.content, path);
      if (!base || path.startsWith(`${this.list}.`) || field.type === "position") return [];
      const typed = base.replace(FIGURE, (figure) =>
        frequenciesIn(figure).has(hertz) ? now : figure,
      );
      const value = field.quotes && canName && typed.trim() === now ? name : typed;
      return typed !== base && mayEdit(path) ? [{ op: "set", path, value, base }] : [];
    });
  }

  /** @param {Retuning & {changes: Change[]}} offer */
  #box({ old, now, changes }) {
    const { declaration, now: state } = this.form;
    const places = changes.map(({ path = "" }) => describe(declaration, path, state.content));
    const more = places.length > MOST_NAMED ? "; and more" : "";
    const change = () => {
      this.undo.change(changes);
      say(`${old} is changed in ${counted(changes.length, "place")}.`);
    };
    const leave = () => {
      this.#declined.add(old + now);
      announce();
    };
    return make(
      "div.notice.warning",
      make(
        "p",
        make("strong", `${old} is still in ${counted(changes.length, "other place")}. `),
        `${places.slice(0, MOST_NAMED).join("; ")}${more}.`,
      ),
      make(
        "p.buttons",
        button(`Change to ${now} there too`, change, true),
        button("Leave them", leave),
      ),
    );
  }
}
