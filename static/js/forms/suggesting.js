/** Updates that the staff suggest, and that an editor accepts or declines. */

import { valueAt } from "../ics/content.js";
import { actingAs, describe, rowsOf, walk } from "../ics/declaration.js";
import { read } from "../ics/values/index.js";
import { button, make, one, redraw } from "../page/dom.js";
import { ask } from "./dialog.js";
import { changeList } from "./wording.js";

/** @import { Suggestion } from "../sync/overlay.js" */
/** @import { HeldForm } from "./held-form.js" */

const DECIDED_SHOWN = 5;

/** @param {HeldForm} form */
export const maySuggest = ({ declaration, positions, now }) =>
  Boolean(
    actingAs(positions, declaration.suggesters) && !now.draft && now.released && !now.archived,
  );

/** @param {HeldForm} form */
export function askForSuggestion(form) {
  const { declaration } = form;
  const content = form.now.visible?.content ?? { values: {}, rows: {} };
  const { path, value, note } = /** @type {HTMLFormElement} */ (one("#suggesting form"));
  const typed = declaration.sections.flatMap(({ paths }) => paths);
  const places = walk(declaration, content).filter(([one, field]) => {
    return field.type === "name" && typed.some((top) => one.startsWith(top));
  });
  const options = places.map(([one]) => {
    return new Option(
      `${describe(declaration, one, content)} (${valueAt(content, one) || "vacant"})`,
      one,
    );
  });
  path.replaceChildren(new Option("Something else", ""), ...options);
  ask("#suggesting", "Suggest an update", () => {
    const field = places.find(([one]) => one === path.value)?.[1];
    if (!note.value.trim() && !(field && value.value.trim())) {
      return "Choose a position and enter the new name, or say what should change.";
    }
    const name = field ? read(field, value.value).stored : value.value;
    form.change({ op: "suggest", path: path.value, value: name, note: note.value });
    value.form.reset();
    return "";
  });
}

/** @param {HeldForm} form */
export function showSuggestions(form) {
  const { suggestions, draft } = form.now;
  const open = suggestions.filter(({ decision }) => !decision);
  const decided = draft ? [] : suggestions.filter(({ decision }) => decision).slice(-DECIDED_SHOWN);
  const listed = [...open, ...decided];
  const values = open.map(({ path }) => valueAt(form.now.content, path));
  redraw(one("#suggested"), [listed, values, form.mayEdit()], () =>
    listed.map((one) => box(form, one)),
  );
}

/**
 * @param {HeldForm} form
 * @param {Suggestion} suggestion
 */
function box(form, { id, path, value, note, who, when, decision }) {
  const content = form.now.visible?.content ?? form.now.content;
  const base = valueAt(content, path);
  const label = path ? describe(form.declaration, path, content) : "Name";
  const isThere = rowsOf(form.declaration, path).every((row) => !form.now.draft?.removed.has(row));
  const decide = (/** @type {string} */ verdict) => {
    const sets = verdict === "accepted" && path && isThere;
    if (sets) form.change({ op: "set", path, value, base });
    form.change({ op: "decide", source: id, value: verdict });
  };
  const standing = decision ? `It was ${decision}.` : "It is waiting for a decision.";
  return make(
    "section.notice",
    make("h2", `Suggested by ${[who, when].filter(Boolean).join(", ")}`),
    (path || value) &&
      changeList([{ path, label, before: decision ? "" : base, after: value || "(vacant)" }]),
    note && make("p.remark", note),
    form.mayEdit()
      ? make(
          "p.buttons",
          button("Accept", () => decide("accepted"), true),
          button("Decline", () => decide("declined")),
        )
      : make("p.hint", standing),
  );
}
