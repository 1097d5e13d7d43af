/**
 * Applies this device's own edits to a draft, as `webapp/store/writing/merge.py` will if nobody else has
 * changed the same things. Finding conflicts is the server's job: until it has, the device's own
 * value shows.
 */

import { FIELD_CHARACTERS, splitRow, valueAt, within } from "../ics/content.js";
import { blank, patternOf } from "../ics/declaration.js";
import { following } from "../ics/references.js";

/** @import { Content } from "../ics/content.js" */
/** @import { Declaration } from "../ics/declaration.js" */
/** @import { Change } from "./edits.js" */

/**
 * @typedef {object} StoredDraft
 * @property {Record<string, string>} values
 * @property {Record<string, string[]>} order With the rows that were removed.
 * @property {string[]} removed
 * @property {string[]} carried
 * @property {string} carried_from
 * @property {string[]} written
 * @property {Record<string, string>} [grids]
 * @property {Record<string, string>} [marks]
 */

export class Draft {
  /** @param {StoredDraft} stored It is left as it is. */
  constructor(stored) {
    this.values = { ...stored.values };
    this.order = structuredClone(stored.order);
    this.removed = new Set(stored.removed);
    this.carried = new Set(stored.carried);
    this.carriedFrom = stored.carried_from;
    this.written = new Set(stored.written);
    this.grids = stored.grids ?? {};
    this.marks = { ...stored.marks };
  }

  /** @param {string} path */
  #rowsOf(path) {
    const [list, id, inner, innerId] = path.split(".", 4);
    if (!id || !Object.hasOwn(this.order, list)) return [];
    const row = `${list}.${id}`;
    return innerId ? [row, `${this.grids[inner] ?? `${row}.${inner}`}.${innerId}`] : [row];
  }

  /** @param {string} path */
  #isLive(path) {
    return !this.removed.size || !this.#rowsOf(path).some((row) => this.removed.has(row));
  }

  /** @returns {Content} */
  content() {
    /** @type {Content} */
    const { values, rows } = { values: {}, rows: {} };
    for (const path in this.values) if (this.#isLive(path)) values[path] = this.values[path];
    for (const [list, ids] of Object.entries(this.order)) {
      if (this.#isLive(list)) rows[list] = ids.filter((id) => !this.removed.has(`${list}.${id}`));
    }
    return { values, rows };
  }

  /** @param {Change} change */
  set({ path = "", value = "", base = "", drops }) {
    const isChange = value !== base || drops?.length;
    if (isChange) this.#bringIn(path);
    if (isChange || (this.values[path] ?? "") === value) this.#write(path, value);
  }

  /** @param {Change} change */
  add({ path = "", before = "", values = {} }) {
    this.#bringIn(path, before);
    for (const key of Object.keys(values).filter((one) => values[one])) {
      this.#bringIn(`${path}.${key}`);
      this.#write(`${path}.${key}`, values[key]);
    }
  }

  /** @param {Change} change */
  move({ path = "", before = "" }) {
    const [ids, id] = this.#placeOf(path);
    if (!ids.includes(id) || id === before) return;
    ids.splice(ids.indexOf(id), 1);
    insert(ids, id, before);
  }

  /** @param {Change} change */
  remove({ path = "" }) {
    const [ids, id] = this.#placeOf(path);
    if (ids.includes(id)) this.removed.add(path);
  }

  /**
   * @param {Change} change
   * @param {Declaration} form
   */
  rename({ path = "", base = "" }, form) {
    const [content, pattern] = [this.content(), patternOf(form, path)];
    for (const [one, text] of following(
      form.fields,
      content,
      pattern,
      base,
      valueAt(content, path),
    ))
      if (text.length <= FIELD_CHARACTERS) this.#write(one, text);
  }

  /** @param {Change} change */
  review({ path = "" }) {
    for (const carried of this.carried) if (within(carried, path)) this.carried.delete(carried);
  }

  /** @param {Change} change */
  mark({ values = {} }) {
    for (const [key, text] of Object.entries(values)) {
      if (text) this.marks[key] = text;
      else delete this.marks[key];
    }
  }

  /**
   * What people have typed or checked since it was carried over stays.
   * @param {Declaration} form
   */
  uncarry(form) {
    for (const path of [...this.carried]) {
      this.#write(path, "");
      this.written.delete(path);
    }
    const used = new Set(Object.keys(this.values).flatMap((path) => this.#rowsOf(path)));
    for (const [list, ids] of Object.entries(this.order)) {
      for (const id of ids) if (!used.has(`${list}.${id}`)) this.removed.delete(`${list}.${id}`);
      this.order[list] = ids.filter((id) => used.has(`${list}.${id}`));
    }
    this.carriedFrom = "";
    const { values, rows } = blank(form);
    const left = this.content().rows;
    for (const list of Object.keys(rows).filter((one) => !left[one]?.length)) {
      for (const id of rows[list]) this.#bringIn(`${list}.${id}`);
      for (const path in values) if (within(path, list)) this.values[path] = values[path];
    }
  }

  /**
   * @param {string} row
   * @returns {[ids: string[], id: string]}
   */
  #placeOf(row) {
    const [list, id] = splitRow(row);
    return [Object.hasOwn(this.order, list) ? this.order[list] : [], id];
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

  /**
   * @param {Content} content
   * @param {string} [source]
   */
  carry({ values, rows }, source) {
    this.carriedFrom = source || "unknown";
    const typedIn = new Set([...this.written].flatMap((path) => this.#rowsOf(path)));
    const coming = new Set();
    for (const list of Object.keys({ ...this.order, ...rows })) {
      for (const id of rows[list] ?? []) coming.add(`${list}.${id}`);
      const others = (this.order[list] ?? []).filter((id) => !coming.has(`${list}.${id}`));
      for (const id of others) if (!typedIn.has(`${list}.${id}`)) this.removed.add(`${list}.${id}`);
      this.order[list] = [...(rows[list] ?? []), ...others];
    }
    const comes = (/** @type {string} */ row) => coming.has(row);
    const prefilled = Object.keys(this.values).filter((path) => this.#rowsOf(path).some(comes));
    for (const path of [...Object.keys(values), ...prefilled]) {
      const fillsGap = values[path] && !this.values[path];
      const isThere = this.#rowsOf(path).every(comes) && this.#isLive(path);
      if ((this.written.has(path) && !fillsGap) || !isThere) continue;
      this.#write(path, values[path] ?? "");
      if (values[path]) this.carried.add(path);
    }
  }

  /**
   * Each row that holds a path, or is that path.
   * @param {string} path
   */
  #bringIn(path, before = "") {
    for (const row of this.#rowsOf(path)) {
      const [list, id] = splitRow(row);
      this.order[list] ??= [];
      if (!this.order[list].includes(id)) insert(this.order[list], id, row === path ? before : "");
      this.removed.delete(row);
    }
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
