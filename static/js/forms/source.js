/**
 * What has been approved in the form that this one was carried over from, since it was. Tomorrow's
 * plan is written during today's shift, and must hear of today's changes.
 */

import { differences, isAboutSafety, pathsIn } from "../ics/comparison.js";
import { splitRow, valueAt, within } from "../ics/content.js";
import { carried, fieldAt, rowsOf, shown } from "../ics/declaration.js";
import { changesToHold, removalOf } from "./changes.js";

/** @import { Change } from "../sync/edits.js" */
/** @import { Overlay } from "../sync/overlay.js" */
/** @import { Difference } from "../ics/comparison.js" */
/** @import { Content } from "../ics/content.js" */
/** @import { Declaration } from "../ics/declaration.js" */
/** @import { HeldForm } from "./held-form.js" */

/**
 * `before` is what this form has now.
 * @typedef {Difference & {safety: boolean, typedOver: boolean, approved: Content}} SourceChange
 */

/** A mark of this name holds what the source said when someone last answered for the path. */
const ANSWERED = "since:";
const [THERE, GONE] = ["+", "-"];

/** @type {WeakMap<Overlay, {source: Overlay, found: SourceChange[]}>} */
const known = new WeakMap();

/** @param {HeldForm} form */
export const sourceOf = (form) =>
  form.now.draft?.carriedFrom
    ? form.earlier().find(({ periodKey }) => periodKey === form.now.draft?.carriedFrom)
    : undefined;

/**
 * Those that nobody has taken or declined.
 * @param {HeldForm} form
 */
export function changesInSource(form) {
  const source = sourceOf(form)?.now;
  if (!source) return [];
  const last = known.get(form.now);
  if (last?.source === source) return last.found;
  const found = compare(form, source);
  known.set(form.now, { source, found });
  return found;
}

/** @type {(form: HeldForm, source: Overlay) => SourceChange[]} */
function compare({ declaration, now }, { released, approval }) {
  const { carriedAs, content, draft, archived } = now;
  if (!released || !carriedAs || carriedAs.approval === approval || archived) return [];
  const base = carried(declaration, answered(carriedAs.content, draft?.marks ?? {}));
  const approved = carried(declaration, released.content);
  return differences(declaration, base, approved).flatMap((change) => {
    const { path } = change;
    const isValue = Boolean(fieldAt(declaration, path));
    const [own, ...owners] = rowsOf(declaration, path).reverse();
    const rows = isValue && own ? [own, ...owners] : owners;
    const isNews = isValue
      ? valueAt(content, path) !== valueAt(approved, path)
      : own === path && has(content, path) !== has(approved, path);
    // A new column comes with its cells.
    const isThere = (/** @type {string} */ row) =>
      has(content, row) || (!within(path, row) && !has(base, row));
    if (!isNews || !rows.every(isThere)) return [];
    if (!isValue && has(approved, path) && isTypedHere(declaration, path, content, base, approved))
      return [];
    const said = isValue && {
      before: shown(declaration, path, content),
      // A status that does not last is not taken over, but it is the news.
      after: shown(declaration, path, released.content),
    };
    const differs = (/** @type {string} */ one) => valueAt(content, one) !== valueAt(base, one);
    const typedOver = (isValue ? [path] : pathsIn(declaration, path, content)).some(differs);
    return { ...change, ...said, safety: isAboutSafety(declaration, path), typedOver, approved };
  });
}

/**
 * Whether someone has added the same row to both periods' forms.
 * @type {(form: Declaration, row: string, here: Content, base: Content, source: Content) => boolean}
 */
function isTypedHere(form, row, here, base, source) {
  const cells = (/** @type {string} */ one, /** @type {Content} */ content) =>
    JSON.stringify(
      pathsIn(form, one, content)
        .map((path) => valueAt(content, path))
        .filter(Boolean),
    );
  const [list] = splitRow(row);
  const own = (here.rows[list] ?? []).map((id) => `${list}.${id}`).filter((one) => !has(base, one));
  // A column's cells name it by its id, so it has to come as it is.
  const isColumn = Object.values(form.axes).includes(`*${list}`);
  return !isColumn && own.some((one) => cells(one, here) === cells(row, source));
}

/** @type {(content: Content, row: string) => boolean} */
const has = (content, row) => Boolean(content.rows[splitRow(row)[0]]?.includes(splitRow(row)[1]));

/** @type {(content: Content, marks: Record<string, string>) => Content} */
function answered(content, marks) {
  const [values, rows] = [{ ...content.values }, { ...content.rows }];
  for (const [key, said] of Object.entries(marks).filter(([one]) => one.startsWith(ANSWERED))) {
    const path = key.slice(ANSWERED.length);
    const [list, id] = splitRow(path);
    const others = (rows[list] ?? []).filter((one) => one !== id);
    if (said === THERE || said === GONE) rows[list] = said === THERE ? [...others, id] : others;
    else values[path] = said.slice(1);
  }
  return { values, rows };
}

/**
 * The edits that take these changes over, or decline them.
 * @type {(form: HeldForm, changes: SourceChange[], take: boolean) => Change[]}
 */
export function answering(form, changes, take) {
  const { declaration } = form;
  /** @type {Content} */
  const wanted = { values: {}, rows: {} };
  /** @type {Record<string, string>} */
  const marks = {};
  const removals = [];
  for (const { path, approved } of changes) {
    const isValue = fieldAt(declaration, path);
    if (!isValue && !has(approved, path)) {
      marks[ANSWERED + path] = GONE;
      removals.push(removalOf(form, path));
      continue;
    }
    const inRow = () =>
      pathsIn(declaration, path, approved).filter((one) => valueAt(approved, one));
    const paths = isValue ? [path] : inRow();
    for (const one of paths) {
      wanted.values[one] = valueAt(approved, one);
      marks[ANSWERED + one] = `=${wanted.values[one]}`;
    }
    for (const row of new Set([path, ...paths].flatMap((one) => rowsOf(declaration, one)))) {
      const [list, id] = splitRow(row);
      wanted.rows[list] = [...new Set([...(wanted.rows[list] ?? []), id])];
      marks[ANSWERED + row] = THERE;
    }
  }
  return [
    ...(take ? [...changesToHold(form, wanted), ...removals] : []),
    { op: "mark", values: marks },
  ];
}
