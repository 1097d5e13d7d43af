/** What an edit is. `docs/developing/sync.md` describes each key. */

/** @import { Content } from "../ics/content.js" */
/** @import { Incident } from "./documents.js" */
/** @import { Op } from "./operations.js" */

/**
 * @typedef {object} Change
 * @property {Op} op
 * @property {string} [path]
 * @property {string} [value]
 * @property {string} [base]
 * @property {string[]} [drops]
 * @property {string} [before]
 * @property {Record<string, string>} [values]
 * @property {Content} [content]
 * @property {string} [source]
 * @property {string} [action]
 * @property {string} [note]
 * @property {string} [retries]
 * @property {string} [digest]
 * @property {Partial<Incident>} [rights] Of a new incident. Only devices read it.
 */

/** @typedef {Change & {form: string, until?: string, approval?: string}} Addressed */
/** @typedef {Addressed & {id: string, author: string, device: string, made_at: string}} Edit */

/** `crypto.randomUUID` is missing where the address is not secure. */
export function randomId(bytes = 12) {
  const random = crypto.getRandomValues(new Uint8Array(bytes));
  return Array.from(random, (byte) => byte.toString(16).padStart(2, "0")).join("");
}

/**
 * Whether one edit only carries on the typing of another, so that the two can be sent as one.
 * @param {Edit} earlier
 * @param {Edit} later
 */
export const continues = (earlier, later) =>
  earlier.op === "set" &&
  later.op === "set" &&
  earlier.form === later.form &&
  earlier.path === later.path &&
  earlier.approval === later.approval &&
  earlier.value === later.base &&
  !earlier.drops &&
  !later.drops;

/** @type {(earlier: Edit, later: Edit) => Edit} */
export const joined = (earlier, later) => ({ ...later, base: earlier.base });

/**
 * The edits as a person would count them: the keystrokes in one field are one.
 * @param {Edit[]} edits
 */
export function runsOf(edits) {
  /** @type {Edit[]} */
  const runs = [];
  for (const edit of edits) {
    const last = runs.at(-1);
    if (last && continues(last, edit)) runs[runs.length - 1] = joined(last, edit);
    else runs.push(edit);
  }
  return runs;
}
