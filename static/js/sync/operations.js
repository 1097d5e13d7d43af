/** The one table of what an edit can do. Mirrors `webapp/store/writing/operations.py`. */

/** @import { Edit } from "./edits.js" */
/** @import { Overlay } from "./overlay.js" */

/**
 * @typedef {object} Operation
 * @property {(form: Overlay, edit: Edit) => void} [apply] What it does until the server has it.
 * @property {string} words For a person. `{}` stands for what its path names.
 * @property {"period" | "incident" | "helibase"} [scope] What its address names, if not a form.
 * @property {string} [done] What it does to that, if not add it.
 */

/** @satisfies {Record<string, Operation>} */
export const OPERATIONS = {
  set: { words: "{}", apply: (form, edit) => form.draft?.set(edit) },
  add: { words: "{} added", apply: (form, edit) => form.draft?.add(edit) },
  move: { words: "{} moved", apply: (form, edit) => form.draft?.move(edit) },
  remove: { words: "{} removed", apply: (form, edit) => form.draft?.remove(edit) },
  rename: {
    words: "{}, wherever it is named",
    apply: (form, edit) => form.draft?.rename(edit, form.declaration),
  },
  carry: { words: "Started from the previous period", apply: (form, edit) => form.carry(edit) },
  uncarry: {
    words: "Took back what came from the previous period",
    apply: (form) => form.draft?.uncarry(form.declaration),
  },
  review: { words: "{} looked at", apply: (form, edit) => form.draft?.review(edit) },
  mark: {
    words: "Noted what was filled in from another form, or accepted",
    apply: (form, edit) => form.draft?.mark(edit),
  },
  suggest: { words: "Suggested: {}", apply: (form, edit) => form.suggest(edit) },
  decide: { words: "Decided on a suggestion", apply: (form, edit) => form.decide(edit) },
  act: { words: "{}", apply: (form, edit) => form.act(edit) },
  acknowledge: { words: "Acknowledged having read it" },
  period: { words: "The period from {}", scope: "period" },
  remove_period: { words: "The period from {}", scope: "period", done: "removed" },
  event: { words: "The helibase event “{}”", scope: "helibase" },
  incident: { words: "The incident {}", scope: "incident" },
};

/** @typedef {keyof typeof OPERATIONS} Op */

/**
 * One that a later version wrote changes nothing here, and is sent all the same.
 * @type {(op: string) => Operation}
 */
export const operationOf = (op) =>
  Object.hasOwn(OPERATIONS, op) ? OPERATIONS[/** @type {Op} */ (op)] : { words: "A change to {}" };
