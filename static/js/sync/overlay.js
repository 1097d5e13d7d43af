/** A form as this device sees it: the server's snapshot, with the device's own edits laid over it. */

import { sameContent, splitRow, within, withValues } from "../ics/content.js";
import { blank, hasEditor } from "../ics/declaration.js";
import { wallClock } from "../ics/periods.js";
import { Draft } from "./draft.js";
import { operationOf } from "./operations.js";

/** @import { Content, Copy } from "../ics/content.js" */
/** @import { Action, Declaration } from "../ics/declaration.js" */
/** @import { Incident } from "./documents.js" */
/** @import { StoredDraft } from "./draft.js" */
/** @import { Edit } from "./edits.js" */
/** @import { Period } from "../ics/periods.js" */

/**
 * @typedef {object} Signed
 * @property {number | null} number None until the server has the signature.
 * @property {string} [digest] Of the content, where it came from the server.
 * @property {Content} content
 * @property {Record<string, string>} signatures
 * @property {boolean} approved
 */

/** @typedef {{value?: string, who: string, when: string}} Side */

/**
 * For a value, the current side comes first. For a removal, the sides are the change and the removal.
 * @typedef {{path: string, removal?: boolean, sides: Side[]}} Conflict
 */

/**
 * @typedef {object} Suggestion
 * @property {string} id
 * @property {string} path
 * @property {string} value
 * @property {string} note
 * @property {string} who
 * @property {string} when
 * @property {string} decision
 */

/**
 * From `webapp/store/sync/snapshots.py`. People who only read get none of the optional parts.
 * @typedef {object} Snapshot
 * @property {string} version
 * @property {string} stage
 * @property {boolean} archived
 * @property {string} state
 * @property {boolean} started
 * @property {boolean} [is_carried]
 * @property {string} approval
 * @property {Signed | null} released
 * @property {StoredDraft} [draft]
 * @property {Conflict[]} [conflicts]
 * @property {Suggestion[]} [suggestions]
 * @property {Signed | null} [signed]
 * @property {Record<string, string>} [authors] Who has changed each path since the last approval.
 * @property {Content & {approval: string} | null} [carried_as] Values only where the draft differs.
 * @property {{text: string, who: string, when: string} | null} [note]
 */

const DRAFT = "draft";
export const UPDATED = "updated";
export const SUPERSEDED = "superseded";
export const ARCHIVED = "archived";

/**
 * The snapshot of a form that the server does not have yet.
 * @param {Declaration} form
 * @param {Incident} incident
 * @param {Period} period
 * @returns {Snapshot}
 */
export function unstarted(form, incident, { starts, ends }) {
  const grids = Object.entries(form.axes).flatMap(([pattern, star]) => {
    return star === "*" ? [] : [[splitRow(pattern)[1], star.slice(1)]];
  });
  const empty = { removed: [], carried: [], carried_from: "", written: [] };
  const header = { ...incident.header, "period.from": starts, "period.to": ends };
  const { values, rows } = withValues(blank(form), header);
  return {
    version: "",
    stage: DRAFT,
    archived: false,
    state: DRAFT,
    started: false,
    approval: "",
    released: null,
    draft: hasEditor(form, incident.positions)
      ? { values, order: rows, grids: Object.fromEntries(grids), ...empty }
      : undefined,
  };
}

/**
 * The conflicts that this device has not settled already.
 * @param {Snapshot} snapshot
 * @param {Edit[]} edits
 */
export const openConflicts = ({ conflicts = [] }, edits) =>
  conflicts.filter((conflict) => !edits.some((edit) => settles(edit, conflict)));

/** @type {(edit: Edit, conflict: Conflict) => boolean} */
function settles({ op, path = "", value, drops }, conflict) {
  if (conflict.removal) return path === conflict.path && (op === "add" || op === "remove");
  const decided = conflict.sides.slice(1).every((side) => {
    return side.value === value || drops?.includes(side.value ?? "");
  });
  return Boolean(drops) && within(conflict.path, path) && decided;
}

export class Overlay {
  /** @type {Content | null} */
  #content = null;
  /** @type {{signed: Signed | null, content: Content, same: boolean} | undefined} */
  #compared;
  /** @type {{approval: string, content: Content} | undefined} */
  #carriedHere;

  /**
   * @param {Declaration} form
   * @param {Snapshot} snapshot
   * @param {Edit[]} edits
   * @param {string} name Of the person whose edits they are.
   */
  constructor(form, snapshot, edits, name) {
    this.declaration = form;
    this.name = name;
    this.snapshot = snapshot;
    this.edits = edits;
    this.draft = snapshot.draft ? new Draft(snapshot.draft) : null;
    this.started = snapshot.started || edits.length > 0;
    this.stage = snapshot.stage;
    this.archived = snapshot.archived;
    this.approval = snapshot.approval;
    this.signed = snapshot.signed ?? null;
    this.released = snapshot.released;
    this.note = snapshot.note ?? null;
    this.conflicts = openConflicts(snapshot, edits);
    this.suggestions = structuredClone(snapshot.suggestions ?? []);
    for (const edit of edits) {
      operationOf(edit.op).apply?.(this, edit);
      this.#content = null;
    }
  }

  /** @returns {Content} */
  get content() {
    this.#content ??= this.draft?.content() ?? { values: {}, rows: {} };
    return this.#content;
  }

  /** Mirrors `state_of` in `webapp/ics/lifecycle.py`. */
  get state() {
    if (this.archived) return ARCHIVED;
    return this.stage !== DRAFT && !this.isAsSigned ? UPDATED : this.stage;
  }

  get isAsSigned() {
    if (this.stage === DRAFT) return false;
    if (!this.draft) return this.snapshot.state !== UPDATED;
    const { signed, content } = this;
    if (this.#compared?.signed !== signed || this.#compared.content !== content) {
      this.#compared = {
        signed,
        content,
        same: Boolean(signed && sameContent(signed.content, content)),
      };
    }
    return this.#compared.same;
  }

  /**
   * The draft, with its signatures for as long as it is what they signed.
   * @returns {Copy}
   */
  get latest() {
    if (this.signed && this.isAsSigned) return this.copyOf(this.signed);
    return { content: this.content, revision: null, approved: false };
  }

  /** The draft for an editor, and for everyone else the revision that was last released. */
  get visible() {
    if (this.draft) return this.latest;
    return this.released && this.copyOf(this.released);
  }

  /** The same without its signatures, which is what this person's own would stand under. */
  get plain() {
    return this.draft || !this.released ? this.content : this.released.content;
  }

  /** @type {(signed: Signed) => Copy} */
  copyOf({ content, signatures, number, approved }) {
    const superseded = approved && this.stage === SUPERSEDED;
    return { content: withValues(content, signatures), revision: number, approved, superseded };
  }

  /**
   * Whoever takes it. A countersignature is given once.
   * @param {Action} action
   */
  allows({ sources, signs, target, after }) {
    const isGiven = (/** @type {string} */ block) =>
      Boolean((this.signed ?? this.released)?.signatures[`${block}.name`]);
    return (
      sources.includes(this.state) &&
      !(signs && !target && isGiven(signs)) &&
      (!after || isGiven(after))
    );
  }

  /** What came from the previous period, and the last approval that its source then had. */
  get carriedAs() {
    if (!this.draft?.carriedFrom) return undefined;
    const { carried_as: sent, draft } = this.snapshot;
    if (this.#carriedHere || !sent) return this.#carriedHere;
    const values = { ...draft?.values, ...sent.values };
    return { approval: sent.approval, content: { values, rows: sent.rows } };
  }

  /** @param {Edit} edit */
  carry({ content, source, value = "" }) {
    if (!content || !this.draft || this.draft.carriedFrom) return;
    this.draft.carry(content, source);
    this.#carriedHere = { approval: value, content };
  }

  /** @param {Edit} edit */
  suggest({ id, path = "", value = "", note = "" }) {
    if (this.suggestions.some((one) => one.id === id)) return;
    this.suggestions.push({ id, path, value, note, who: this.name, when: "", decision: "" });
  }

  /** @param {Edit} edit */
  decide({ source, value = "" }) {
    const known = this.suggestions.find((one) => one.id === source);
    if (known) known.decision ||= value;
  }

  /**
   * Mirrors `webapp/store/writing/actions.py`.
   * @param {Edit} edit
   */
  act(edit) {
    const { actions } = this.declaration;
    const asked = actions.find(({ name }) => name === edit.action);
    const later = actions.filter(({ after, signs }) => after && signs === asked?.signs);
    const action = [asked ?? [], later].flat().find((one) => this.allows(one));
    if (!action) return;
    if (action.signs ? !this.#sign(action, edit) : (edit.approval ?? "") !== this.approval) return;
    const text = edit.note?.trim() ?? "";
    this.note = action.needs_note ? { text, who: this.name, when: "" } : null;
    this.archived = action.target === ARCHIVED;
    if (action.target && !this.archived) this.stage = action.target;
    if (action.releases) [this.released, this.approval] = [this.signed, edit.id];
  }

  /**
   * @param {Action} action
   * @param {Edit} edit
   * @returns {boolean} Whether the form is what its signer saw.
   */
  #sign(action, edit) {
    const content = this.plain;
    if (!edit.content || !sameContent(edit.content, content)) return false;
    const last = this.signed ?? this.released;
    const first = action.signs === Object.keys(this.declaration.signatures)[0];
    const signatures = first ? {} : { ...last?.signatures };
    const signed_at = wallClock(Date.parse(edit.made_at), content.values["incident.time_zone"]);
    const signer = { [action.by_voice ? "recorded_by" : "name"]: this.name };
    for (const [key, text] of Object.entries({ ...edit.values, ...signer, signed_at })) {
      signatures[`${action.signs}.${key}`] = text;
    }
    const approved = action.releases || (!first && Boolean(last?.approved));
    const number = action.target ? null : (last?.number ?? null);
    this.signed = { number, content, signatures, approved };
    if (!action.target) this.released = this.signed;
    return true;
  }
}
