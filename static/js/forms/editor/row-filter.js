/** Which rows of a long list are on the page: those that the search finds, sorted, a few at a time. */

import { valueAt } from "../../ics/content.js";
import { announce } from "../../page/device-state.js";
import { one, setText } from "../../page/dom.js";
import { matcher, namesOfPosts, searchable, sortedBy, sortKey, tally } from "../searching.js";

/** @import { HeldForm } from "../held-form.js" */
/** @import { Content } from "../../ics/content.js" */

const AT_A_TIME = 30;

export class Sieve {
  #most = AT_A_TIME;
  /** @type {string[]} */
  #found = [];
  /** @type {Set<string>} Rows that were added or asked for, and show whatever the search says. */
  #pinned = new Set();
  /** @type {{content?: Content, sort?: string, query?: string, rows: [string, string][]}} */
  #last = { rows: [] };

  /**
   * @param {HeldForm} form
   * @param {HTMLElement} list
   */
  constructor(form, list) {
    this.form = form;
    this.list = list;
    this.key = list.dataset.list ?? "";
    this.search = /** @type {HTMLInputElement} */ (one(".sieve input", list));
    this.sort = /** @type {HTMLSelectElement} */ (one(".sieve select", list));
    this.namesOf = namesOfPosts(JSON.parse(one(".sieve", list).dataset.posts ?? ""));
    one(".sieve", list).addEventListener("input", () => {
      this.#most = AT_A_TIME;
      this.#pinned.clear();
      announce();
    });
    one("[data-more]", list).addEventListener("click", () => {
      this.#most += AT_A_TIME;
      announce();
    });
  }

  /** @param {string} id */
  pin(id) {
    if (!this.#found.slice(0, this.#most).includes(id)) this.#pinned.add(id);
  }

  ids() {
    const { content } = this.form.now;
    const every = new Set(content.rows[this.key]);
    // While someone works in a row, no row jumps to another place or out of the search.
    if (!one("[data-rows]", this.list).contains(document.activeElement)) this.#sift(content);
    const found = this.#found.filter((id) => every.has(id));
    const pinned = [...this.#pinned].filter((id) => every.has(id));
    setText(
      one("[data-tally]", this.list),
      tally(this.search.value ? found.length : every.size, every.size),
    );
    one("[data-more]", this.list).hidden = found.length <= this.#most;
    return [...found.slice(0, this.#most).filter((id) => !this.#pinned.has(id)), ...pinned];
  }

  /** @param {Content} content */
  #sift(content) {
    const [sort, query] = [this.sort.value, this.search.value];
    const same = this.#last.content === content && this.#last.sort === sort;
    if (same && this.#last.query === query) return;
    const rows = same ? this.#last.rows : this.#indexed(content, sort);
    const matches = matcher(query);
    this.#found = rows.filter(([, text]) => matches(text)).map(([id]) => id);
    this.#last = { content, sort, query, rows };
  }

  /**
   * @param {Content} content
   * @param {string} sort
   * @returns {[string, string][]} Each row's id and searchable text, in order.
   */
  #indexed(content, sort) {
    const texts = new Map();
    for (const [path, value] of Object.entries(content.values)) {
      const [key, id] = path.split(".", 2);
      if (key === this.key) texts.set(id, `${texts.get(id) ?? ""} ${value}`);
    }
    const keyOf = (/** @type {string} */ id) =>
      sortKey(sort, valueAt(content, `${this.key}.${id}.${sort}`));
    const ids = sortedBy(content.rows[this.key] ?? [], keyOf);
    const namesIn = (/** @type {string} */ id) =>
      this.namesOf(valueAt(content, `${this.key}.${id}.position`));
    return ids.map((id) => [id, searchable(`${texts.get(id) ?? ""} ${namesIn(id)}`)]);
  }
}
