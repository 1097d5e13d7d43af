/**
 * Applies this device's own edits to a draft, as `webapp/store/merge.py` will if nobody else has
 * changed the same things. Finding conflicts is the server's job: until it has, the device's own
 * value shows.
 */

import { within } from "../ics/content.js";

/** @import { Content } from "../ics/content.js" */
/** @import { Change } from "./edits.js" */

/**
 * @typedef {object} StoredDraft
 * @property {Record<string, string>} values
 * @property {Record<string, string[]>} order With the rows that were removed.
 * @property {string[]} removed
 * @property {string[]} carried
 * @property {string} carried_from
 * @property {string[]} written
 */

/** @type {(path: string) => string} */
const rowOf = (path) => path.split(".", 2).join(".");

export class Draft {
  /** @param {StoredDraft} stored It is left as it is. */
  constructor(stored) {
    this.values = { ...stored.values };
    this.order = structuredClone(stored.order);
    this.removed = new Set(stored.removed);
    this.carried = new Set(stored.carried);
    this.carriedFrom = stored.carried_from;
    this.written = new Set(stored.written);
  }

  /** @returns {Content} */
  content() {
    const kept = (/** @type {string[]} */ [path]) => !this.removed.has(rowOf(path));
    const lists = Object.entries(this.order).map(([list, ids]) => [
      list,
      ids.filter((id) => !this.removed.has(`${list}.${id}`)),
    ]);
    return {
      values: Object.fromEntries(Object.entries(this.values).filter(kept)),
      rows: Object.fromEntries(lists),
    };
  }

  /** @param {Change} change */
  apply({ op, path = "", value = "", base = "", drops, before = "", values = {}, ...rest }) {
    const [list, id] = path.split(".");
    const ids = this.order[list];
    if (op === "set" && value === base && !drops?.length) {
      if ((this.values[path] ?? "") === value) this.#write(path, value);
    } else if (op === "set") {
      if (ids) this.#bringIn(list, id, "");
      this.#write(path, value);
    } else if (op === "add" && ids) {
      this.#bringIn(list, id, before);
      for (const key of Object.keys(values)) {
        if (values[key]) this.#write(`${path}.${key}`, values[key]);
      }
    } else if (op === "move" && ids?.includes(id) && id !== before) {
      ids.splice(ids.indexOf(id), 1);
      insert(ids, id, before);
    } else if (op === "remove" && ids?.includes(id)) {
      this.removed.add(path);
    } else if (op === "review") {
      for (const carried of this.carried) if (within(carried, path)) this.carried.delete(carried);
    } else if (op === "carry" && rest.content && !this.carriedFrom) {
      this.carriedFrom = rest.source || "unknown";
      this.#carry(rest.content);
    }
  }

  /**
   * What a `carry` should hold. The server takes any other typed value for one that its author has
   * not seen, and makes a conflict of it.
   * @param {Content} content
   * @returns {Content}
   */
  withoutTyped({ values, rows }) {
    const free = Object.keys(values).filter(
      (path) => !this.written.has(path) || !this.values[path],
    );
    return { values: Object.fromEntries(free.map((path) => [path, values[path]])), rows };
  }

  /** @param {Content} content */
  #carry({ values, rows }) {
    const typedIn = new Set([...this.written].map(rowOf));
    const coming = new Set();
    for (const [list, ids] of Object.entries(this.order)) {
      for (const id of rows[list] ?? []) coming.add(`${list}.${id}`);
      const others = ids.filter((id) => !coming.has(`${list}.${id}`));
      for (const id of others) if (!typedIn.has(`${list}.${id}`)) this.removed.add(`${list}.${id}`);
      this.order[list] = [...(rows[list] ?? []), ...others];
    }
    const prefilled = Object.keys(this.values).filter((path) => coming.has(rowOf(path)));
    for (const path of [...Object.keys(values), ...prefilled]) {
      const fillsGap = values[path] && !this.values[path];
      if ((this.written.has(path) && !fillsGap) || this.removed.has(rowOf(path))) continue;
      this.#write(path, values[path] ?? "");
      if (values[path]) this.carried.add(path);
    }
  }

  /**
   * @param {string} list
   * @param {string} id
   * @param {string} before
   */
  #bringIn(list, id, before) {
    if (!this.order[list].includes(id)) insert(this.order[list], id, before);
    this.removed.delete(`${list}.${id}`);
  }

  /**
   * @param {string} path
   * @param {string} value
   */
  #write(path, value) {
    if (value) this.values[path] = value;
    else delete this.values[path];
    this.written.add(path);
    this.carried.delete(path);
  }
}

/** @type {(ids: string[], id: string, before: string) => void} */
function insert(ids, id, before) {
  ids.splice(ids.includes(before) ? ids.indexOf(before) : ids.length, 0, id);
}
