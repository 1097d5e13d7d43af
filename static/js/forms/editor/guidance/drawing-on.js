/** Facts that other forms of the plan already have: offered with a preview, and never taken unasked. */

import { pathsIn } from "../../../ics/comparison.js";
import { splitRow, valueAt, withValues } from "../../../ics/content.js";
import { describe, fieldAt, rowsOf, shown } from "../../../ics/declaration.js";
import { all, button, counted, make, one, redraw } from "../../../page/dom.js";
import { changesToHold, DRAWN, removalOf, WITHDRAWN } from "../../changes.js";
import { wasAndNow } from "../../wording.js";
import { say } from "../undo.js";

/** @import { HeldForm, Offer } from "../../held-form.js" */
/** @import { Undo } from "../undo.js" */

/**
 * @typedef {object} Fact
 * @property {string} path Of a value, or of a row that the source has dropped.
 * @property {string} said What the source says, as a mark holds it.
 * @property {string} value What the form would say.
 * @property {string} now
 * @property {boolean} typedOver Taking it could lose something, so it is not ticked.
 * @property {boolean} [isRow]
 * @property {boolean} [isCertain] That it is this row which goes, and not another of its kind.
 */

/**
 * What is new in an offer: gaps that it can fill, and what its source has changed or dropped.
 * @param {HeldForm} form
 * @param {Offer} offer
 * @returns {Fact[]}
 */
function factsIn(form, offer) {
  const { declaration } = form;
  const { content, draft } = form.now;
  const markAt = (/** @type {string} */ path) => draft?.marks[DRAWN + path];
  // A row that was removed stays away, unless it only followed its source.
  const isRemoved = (/** @type {string} */ row) =>
    draft?.removed.has(row) && markAt(row) !== WITHDRAWN;
  const values = Object.entries(offer.content.values).flatMap(([path, value]) => {
    const [now, drawn] = [valueAt(content, path), markAt(path) ?? offer.drawn?.[path]];
    const said = value || WITHDRAWN;
    const known = value === now || said === drawn || (now && drawn === undefined);
    if (known || rowsOf(declaration, path).some(isRemoved) || !form.mayEdit(path)) return [];
    // What people have written around the source's words stays.
    const isPart = fieldAt(declaration, path)?.type === "paragraph" && drawn;
    const around = isPart ? now.split(drawn) : [];
    if (
      around.length === 2 &&
      !/[\p{L}\d]$/u.test(around[0]) &&
      !/^[.,]?[\p{L}\d]/u.test(around[1])
    )
      return [{ path, said, value: around.join(value).trim(), now, typedOver: false }];
    return [{ path, said, value, now, typedOver: Boolean(now) && now !== drawn }];
  });
  const rows = Object.entries(offer.gone ?? {}).flatMap(([named, isCertain]) => {
    const [path] = splitRow(named);
    if (!valueAt(content, named) || markAt(path) === WITHDRAWN || !form.mayEdit(path)) return [];
    const cells = pathsIn(declaration, path, content).filter((cell) => valueAt(content, cell));
    const now = cells.map((cell) => shown(declaration, cell, content)).join(" · ");
    return [{ path, said: WITHDRAWN, value: "", now, typedOver: false, isRow: true, isCertain }];
  });
  return [...values, ...rows];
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
  const values = facts.filter(({ isRow }) => !isRow).map(({ path, value }) => [path, value]);
  const after = withValues(form.now.content, {
    ...offer.content.values,
    ...Object.fromEntries(values),
  });
  /** @type {Map<string, Fact[]>} */
  const groups = new Map();
  for (const fact of facts) {
    const key = (!fact.now && rowsOf(declaration, fact.path)[0]) || fact.path;
    groups.set(key, [...(groups.get(key) ?? []), fact]);
  }
  const dialog = /** @type {HTMLDialogElement} */ (one("#preview"));
  one("h2", dialog).textContent = offer.title;
  const boxes = [...groups].map(([key, group]) => {
    const [{ path, now, typedOver, isRow, isCertain }] = group;
    const box = Object.assign(make("input"), { type: "checkbox", checked: !typedOver });
    const taken = group.map((fact) => shown(declaration, fact.path, after)).join(" · ");
    const place = describe(declaration, key, after);
    const dropped = isCertain ? "remove it" : "fewer are needed, so remove this one or another";
    const words = make(
      "span.changes",
      make("small", isRow ? `${place}: ${dropped}` : place),
      ...wasAndNow(now && shown(declaration, path, after, now), isRow ? "" : taken || "(empty)"),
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
  const { declaration, now: state } = form;
  const going = chosen.filter(({ isRow }) => isRow).map(({ path }) => path);
  const filling = chosen.filter(({ isRow }) => !isRow);
  const needed = new Set(filling.flatMap(({ path }) => rowsOf(declaration, path)));
  /** @type {Record<string, string[]>} */
  const rows = {};
  for (const row of needed) rows[splitRow(row)[0]] = [];
  for (const list of Object.keys(rows)) {
    rows[list] = (offer.content.rows[list] ?? []).filter((id) => needed.has(`${list}.${id}`));
  }
  // A value that someone has typed while the preview was open stays.
  const unchanged = filling.filter(({ path, now }) => valueAt(state.content, path) === now);
  const values = Object.fromEntries(unchanged.map(({ path, value }) => [path, value]));
  // A row that goes is offered afresh if its source takes it up again.
  const forgotten = [
    ...going.flatMap((row) => pathsIn(declaration, row, state.content)),
    ...needed,
  ];
  const marks = Object.fromEntries([
    ...forgotten
      .filter((path) => state.draft?.marks[DRAWN + path])
      .map((path) => [DRAWN + path, ""]),
    ...seen.map(({ path, said }) => [DRAWN + path, said]),
  ]);
  undo.change([
    ...changesToHold(form, { values, rows }),
    ...going.map((row) => removalOf(form, row)),
    { op: "mark", values: marks },
  ]);
  const removed = going.length ? `, ${counted(going.length, "row")} removed` : "";
  say(`${counted(unchanged.length, "value")} filled in${removed}.`);
}
