/** Facts that other forms of the plan already have: offered with a preview, and never taken unasked. */

import { splitRow, valueAt, withValues } from "../../../ics/content.js";
import { describe, rowsOf, shown } from "../../../ics/declaration.js";
import { all, button, counted, make, one, redraw } from "../../../page/dom.js";
import { changesToHold, DRAWN } from "../../changes.js";
import { say } from "../undo.js";

/** @import { HeldForm, Offer } from "../../held-form.js" */
/** @import { Undo } from "../undo.js" */

/** @typedef {{path: string, value: string, now: string, typedOver: boolean}} Fact */

/**
 * What is new in an offer: gaps that it can fill, and values whose source has changed since.
 * @param {HeldForm} form
 * @param {Offer} offer
 * @returns {Fact[]}
 */
function factsIn(form, offer) {
  const { content, draft } = form.now;
  return Object.entries(offer.content.values).flatMap(([path, value]) => {
    const [now, drawn] = [valueAt(content, path), draft?.marks[DRAWN + path]];
    const removed = rowsOf(form.declaration, path).some((row) => draft?.removed.has(row));
    const known = value === now || value === drawn || (now && drawn === undefined);
    if (known || removed || !form.mayEdit(path)) return [];
    return [{ path, value, now, typedOver: Boolean(now) && now !== drawn }];
  });
}

/**
 * @param {HeldForm} form
 * @param {Undo} undo
 */
export function showOffers(form, undo) {
  const offers = (form.advice?.offers ?? [])
    .map((offer) => ({ offer, facts: factsIn(form, offer) }))
    .filter(({ facts }) => facts.length);
  const lines = offers.map(({ offer, facts }) => {
    const changed = facts.filter(({ now }) => now).length;
    const words = changed
      ? `the source has changed ${counted(changed, "value")}`
      : `${counted(facts.length, "value")} to fill in`;
    return [offer.title, words, changed];
  });
  one("#offers").hidden = !offers.length;
  one("#offers").classList.toggle(
    "warning",
    lines.some(([, , changed]) => changed),
  );
  redraw(one("#offers .buttons"), lines, () =>
    offers.map(({ offer: { name } }, index) => {
      const choice = button("", () => {
        const offer = form.advice?.offers.find((one) => one.name === name);
        if (offer) preview(form, undo, offer);
      });
      choice.append(
        make("strong", String(lines[index][0])),
        make("small", String(lines[index][1])),
      );
      return choice;
    }),
  );
}

/**
 * One box to tick for each row, and for each value that is in none or would replace another.
 * @param {HeldForm} form
 * @param {Undo} undo
 * @param {Offer} offer
 */
function preview(form, undo, offer) {
  const { declaration } = form;
  const facts = factsIn(form, offer);
  const after = withValues(form.now.content, offer.content.values);
  /** @type {Map<string, Fact[]>} */
  const groups = new Map();
  for (const fact of facts) {
    const key = (!fact.now && rowsOf(declaration, fact.path)[0]) || fact.path;
    groups.set(key, [...(groups.get(key) ?? []), fact]);
  }
  const dialog = /** @type {HTMLDialogElement} */ (one("#preview"));
  one("h2", dialog).textContent = offer.title;
  const boxes = [...groups].map(([key, group]) => {
    const [{ path, now, typedOver }] = group;
    const box = Object.assign(make("input"), { type: "checkbox", checked: !typedOver });
    const values =
      group.map((fact) => shown(declaration, fact.path, after)).join(" · ") || "(empty)";
    const old =
      now && make("del", make("span.unseen", "Was: "), shown(declaration, path, after, now));
    const words = make(
      "span.changes",
      make("small", describe(declaration, key, after)),
      old,
      make("ins", values),
    );
    return make("label.tick", box, words);
  });
  one(".list", dialog).replaceChildren(...boxes);
  dialog.returnValue = "";
  dialog.onclose = () => {
    if (dialog.returnValue !== "use") return;
    const ticked = all("input", dialog).map((box) => box.matches(":checked"));
    const chosen = [...groups.values()].filter((_, index) => ticked[index]).flat();
    take(form, undo, offer, chosen, facts);
  };
  dialog.showModal();
}

/**
 * What was left unticked is marked too, so that it is not offered again until its source changes.
 * @param {HeldForm} form
 * @param {Undo} undo
 * @param {Offer} offer
 * @param {Fact[]} chosen
 * @param {Fact[]} seen
 */
function take(form, undo, offer, chosen, seen) {
  const needed = new Set(chosen.flatMap(({ path }) => rowsOf(form.declaration, path)));
  /** @type {Record<string, string[]>} */
  const rows = {};
  for (const row of needed) rows[splitRow(row)[0]] = [];
  for (const list of Object.keys(rows)) {
    rows[list] = (offer.content.rows[list] ?? []).filter((id) => needed.has(`${list}.${id}`));
  }
  // A value that someone has typed while the preview was open stays.
  const unchanged = chosen.filter(({ path, now }) => valueAt(form.now.content, path) === now);
  const values = Object.fromEntries(unchanged.map(({ path, value }) => [path, value]));
  const marks = Object.fromEntries(seen.map(({ path, value }) => [DRAWN + path, value]));
  undo.change([...changesToHold(form, { values, rows }), { op: "mark", values: marks }]);
  say(`${counted(unchanged.length, "value")} filled in.`);
}
