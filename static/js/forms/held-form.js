/** One form on this device: how it stands, and making edits to it. */

import { parseAddress, WHOLE_INCIDENT } from "../ics/addresses.js";
import { sameContent, within } from "../ics/content.js";
import { blank, editorPosition } from "../ics/declaration.js";
import { keyOf, periodsOf, spellPeriod, startOf } from "../ics/periods.js";
import { periodBefore } from "../ics/shifts.js";
import { forgetRefused, held, incidentWith, me, ownEdits, submit } from "../page/device-state.js";
import { Overlay, unstarted } from "../sync/overlay.js";
import { declared } from "./declarations.js";

/** @import { Incident } from "../sync/documents.js" */
/** @import { Change, Edit } from "../sync/edits.js" */
/** @import { Period } from "../ics/periods.js" */
/** @import { Snapshot } from "../sync/overlay.js" */
/** @import { Content } from "../ics/content.js" */
/** @import { Finding } from "../ics/findings.js" */
/** @import { Action } from "../ics/declaration.js" */
/** @import { Declared } from "./declarations.js" */

/** @typedef {{incident?: Incident, snapshot?: Snapshot}} Seed What came with the page. */

/**
 * What the rest of the plan has to say to a form. From `webapp/store/sync/advice.py`.
 * @typedef {object} Offer
 * @property {string} name
 * @property {string} title
 * @property {Content} content
 * @property {Record<string, string>} [drawn] What the source said when it was last followed.
 * @property {Record<string, boolean>} [gone] Rows that it has dropped, by the path that names each.
 */

/**
 * A finding's `answer` is the mark that settles it, with its text.
 * @typedef {{path: string, text: string, values: Record<string, string>}} Note
 * @typedef {{findings: (Finding & {value: string, answer?: string[]})[], offers: Offer[], notes?: Note[]}} Advice
 */

export class HeldForm {
  /** @type {{snapshot: Snapshot, all: Edit[], edits: string, overlay: Overlay} | undefined} */
  #last;
  /** @type {Snapshot | undefined} */
  #blank;
  #wasListed = false;

  /**
   * @param {string} address `incident/period/kind`
   * @param {Declared} parts
   * @param {Seed} seed
   */
  constructor(address, { form, sheet, titles }, seed = {}) {
    this.address = address;
    const { incident, period, name } = parseAddress(address);
    this.incidentId = incident;
    this.periodKey = period;
    this.name = name;
    this.declaration = form;
    this.sheet = sheet;
    this.titles = titles;
    this.seed = seed;
  }

  /** @type {(address: string, seed?: Seed) => Promise<HeldForm>} */
  static at = async (address, seed) =>
    new HeldForm(address, await declared(parseAddress(address).kind), seed);

  /** The last that was known stays, so that someone who is taken off it can still see their page. */
  get incident() {
    const listed = incidentWith(this.incidentId);
    this.#wasListed ||= Boolean(listed);
    this.seed.incident = listed ?? this.seed.incident;
    return this.seed.incident;
  }

  /**
   * Why the server now refuses all changes to it, by the refusal's code. Usually it does not.
   * @returns {"closed" | "removed" | "not_member" | ""}
   */
  get cutOff() {
    const { incident, incidentId } = this;
    if (incident?.closed || held.holdings.manifest?.closed?.includes(incidentId)) return "closed";
    if (incident?.removed?.[this.periodKey] && !this.period) return "removed";
    if (incidentWith(incidentId)) return "";
    // Someone who has just joined is not listed either, until the device has synced.
    const wasRefused = held.kept.some(({ status, edit, refusal }) => {
      return status === "refused" && refusal?.code === "not_member" && edit.form === this.address;
    });
    return this.#wasListed || wasRefused ? "not_member" : "";
  }

  get positions() {
    return this.cutOff ? [] : (this.incident?.positions ?? []);
  }

  get periods() {
    return this.incident ? periodsOf(this.incident, ownEdits()) : [];
  }

  /** @returns {Period | undefined} */
  get period() {
    if (this.periodKey === WHOLE_INCIDENT) return { starts: "", ends: "" };
    const wanted = startOf(this.periodKey);
    return this.periods.find(({ starts }) => starts === wanted);
  }

  /** With what tells it from the period's other forms of its kind. */
  get number() {
    const { number, one_for_each } = this.declaration;
    // A reader holds no content until it is released, only the name: `ics204-b`.
    const fromName = this.name.split("-").slice(1).join(" ").toUpperCase();
    return `${number} ${this.overlay?.plain.values[one_for_each] || fromName}`.trim();
  }

  get title() {
    return this.period?.starts ? `${this.number}, ${spellPeriod(this.period)}` : this.number;
  }

  /** @returns {Snapshot | undefined} */
  get snapshot() {
    const key = `forms/${this.address}`;
    // The device gives up a form that it is cut off from, and what was typed must stay in view.
    const known =
      held.documents.get(key) ??
      (this.cutOff ? this.#last?.snapshot : undefined) ??
      this.seed.snapshot;
    if (known) return known;
    const { incident, period } = this;
    if (!incident || !period) return undefined;
    // The server has nothing of it if it lacks the period, or lists the period's forms without it.
    const isNew = period.held !== false && !held.holdings.manifest?.documents[key];
    if (isNew && held.holdings.manifest)
      this.#blank ??= unstarted(this.declaration, incident, period);
    return this.#blank;
  }

  /** @returns {Advice | undefined} */
  get advice() {
    return held.documents.get(`advice/${this.address}`);
  }

  /** Nothing is in it but what a blank form has, and the name that it was started under. */
  get isUntouched() {
    const { declaration, now } = this;
    if (now.signed) return false;
    const typed = declaration.sections.flatMap(({ paths }) => paths);
    const values = Object.entries(now.content.values).filter(([path]) => {
      return path !== declaration.one_for_each && typed.some((top) => within(path, top));
    });
    return sameContent(
      { values: Object.fromEntries(values), rows: now.content.rows },
      blank(declaration),
    );
  }

  /** With this device's own edits. There is none if the device does not hold the form. */
  get overlay() {
    const snapshot = this.snapshot ?? this.#last?.snapshot;
    if (!snapshot) return undefined;
    const all = ownEdits();
    const last = this.#last?.snapshot === snapshot ? this.#last : undefined;
    if (last?.all === all) return last.overlay;
    const own = all.filter((edit) => edit.form === this.address);
    // Joining keystrokes keeps the last one's id, and changes nothing that shows.
    const edits = own.map(({ id }) => id).join();
    const overlay =
      last?.edits === edits ? last.overlay : new Overlay(this.declaration, snapshot, own, me.name);
    this.#last = { snapshot, all, edits, overlay };
    return overlay;
  }

  /** The same, for a page that has found the form here. */
  get now() {
    const { overlay } = this;
    if (!overlay) throw new Error("This form is not on the device.");
    return overlay;
  }

  /** As things stand now, so that it can be asked of many paths. No path means the whole form. */
  get mayEdit() {
    const { overlay, declaration, positions } = this;
    const open = Boolean(overlay?.draft) && !overlay?.archived;
    return (path = "") => open && editorPosition(declaration, positions, path) !== null;
  }

  /** @param {Change[]} changes */
  change(...changes) {
    return this.submit(changes);
  }

  /** @param {Change[]} changes */
  submit(changes, isKeystroke = false) {
    const known = {
      form: this.address,
      until: this.period?.ends,
      approval: this.overlay?.approval,
    };
    return submit(
      changes.map((change) => ({ ...change, ...known })),
      isKeystroke,
    );
  }

  /**
   * An earlier action that was refused has now been answered.
   * @param {Action} action
   * @param {Omit<Change, "op">} [details]
   */
  async act({ name }, details) {
    const refused = held.kept.filter(({ status, edit }) => {
      return status === "refused" && edit.op === "act" && edit.form === this.address;
    });
    if (await this.change({ op: "act", action: name, ...details })) await forgetRefused(refused);
  }

  /** The same form in the periods before that the device holds: its shift's last, then by age. */
  earlier() {
    const parts = { form: this.declaration, sheet: this.sheet, titles: this.titles };
    const { periods, period } = this;
    const before = period && periodBefore(periods, period);
    if (!before) return [];
    const older = periods.filter((one) => one.starts < period.starts && one !== before);
    return [before, ...older.reverse()]
      .map(({ starts }) => new HeldForm(`${this.incidentId}/${keyOf(starts)}/${this.name}`, parts))
      .filter((form) => form.snapshot);
  }
}
