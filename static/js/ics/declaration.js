/** A form's declaration, as the server sends it. Mirrors `webapp/ics/declaration.py`. */

import { expand, splitRow, valueAt, within, withValues, YES } from "./content.js";
import { holds } from "./rules/kinds.js";
import { matching } from "./values/spelling.js";
import { spellMoment } from "./values/times.js";

/** @import { Content } from "./content.js" */
/** @import { Rule, When } from "./rules/kinds.js" */

/**
 * `Field` in `webapp/ics/fields.py`. Whatever is empty or false there is left out here.
 * @typedef {object} Field
 * @property {string} key
 * @property {string} label
 * @property {string} type
 * @property {string} [hint]
 * @property {number} [width]
 * @property {boolean} [detail]
 * @property {Record<string, string>} [choices]
 * @property {string[]} [suggest]
 * @property {string[]} [suggest_from]
 * @property {Record<string, Record<string, string>>} [fills]
 * @property {string[]} [recalls]
 * @property {boolean} [carries]
 * @property {Record<string, string>} [types]
 * @property {string} [refers_to]
 * @property {When} [by_default]
 * @property {When} [shown]
 * @property {string[]} [names]
 * @property {string[]} [quotes]
 * @property {Record<string, string>} [starts_as]
 * @property {string} [lapses]
 * @property {boolean} [computed]
 */

/** @typedef {{key: string, label: string, path: string, says: string[]}} NamedBy */

/**
 * A list. Its fields are among the declaration's, under patterns such as `helicopters.*.base`.
 * @typedef {object} Rows
 * @property {string} key
 * @property {string} noun
 * @property {string[]} summary
 * @property {string[]} unique
 * @property {Record<string, Record<string, string>>} initial
 * @property {{label: string, values: Record<string, string>}[]} offers
 * @property {string[]} inner The keys of the lists within each row.
 * @property {Record<string, string>} sorts
 * @property {When | null} shown
 * @property {When | null} carries_when
 * @property {NamedBy | null} named_by
 */

/**
 * @typedef {object} Action
 * @property {string} name
 * @property {string} label
 * @property {string} done
 * @property {string[]} sources
 * @property {string} target
 * @property {string[]} positions
 * @property {string} signs
 * @property {boolean} releases
 * @property {boolean} needs_note
 * @property {boolean} main
 * @property {boolean} by_voice
 * @property {string} after
 * @property {string} warns
 */

/**
 * @typedef {object} Declaration
 * @property {string} kind
 * @property {string} number
 * @property {string} title
 * @property {{key: string, paths: string[], safety: boolean}[]} sections
 * @property {Record<string, Field>} fields By pattern, in the order of the form.
 * @property {Record<string, string>} long_labels
 * @property {Record<string, Rows>} lists By pattern.
 * @property {Record<string, string>} axes
 * @property {{name: string, about: string, content: Content}[]} presets
 * @property {string[]} suggesters
 * @property {string[]} distributors
 * @property {Record<string, string>} views
 * @property {string} one_for_each
 * @property {string} sums
 * @property {boolean} for_whole_incident
 * @property {Record<string, string>} signatures
 * @property {Rule[]} rules
 * @property {Record<string, string>} states
 * @property {Action[]} actions
 * @property {{positions: string[], paths: string[]}[]} grants
 */

const ROW_ID = /^[A-Za-z0-9_-]{1,64}$/;

/**
 * A path can come from a file, and "constructor" must not find what every object inherits.
 * @type {<T>(table: Record<string, T>, key: string) => T | undefined}
 */
const entry = (table, key) => (Object.hasOwn(table, key) ? table[key] : undefined);

/**
 * `helicopters.h2.base` gives `helicopters.*.base`.
 * @param {Declaration} form
 * @param {string} path
 */
export function patternOf(form, path) {
  return path.split(".").reduce((pattern, step) => {
    const star = entry(form.axes, pattern);
    return `${pattern}.${!star ? step : ROW_ID.test(step) ? star : "?"}`;
  });
}

/**
 * The rows that hold a path or are that path, outermost first. A cell's column is one.
 * @param {Declaration} form
 * @param {string} path
 */
export function rowsOf(form, path) {
  const steps = path.split(".");
  return patternOf(form, path)
    .split(".")
    .flatMap((star, index) => {
      if (!index || star[0] !== "*" || star === steps[index]) return [];
      return [`${star.slice(1) || steps.slice(0, index).join(".")}.${steps[index]}`];
    });
}

/**
 * The innermost row that a path begins with.
 * @type {(form: Declaration, path: string) => string | null}
 */
export const rowOf = (form, path) =>
  rowsOf(form, path).findLast((row) => within(path, row)) ?? null;

/**
 * The list that has a path or a row.
 * @type {(form: Declaration, path: string) => Rows}
 */
export const listOf = (form, path) => form.lists[patternOf(form, path).replace(/\.\*$/, "")];

/** @type {(field: Field, path: string, content: Content) => Field} */
function typed(field, path, content) {
  const type = field.types && entry(field.types, valueAt(content, `${splitRow(path)[0]}.kind`));
  return type ? { ...field, type } : field;
}

/**
 * With the content, a field has the type that its row's kind gives it.
 * @type {(form: Declaration, path: string, content?: Content) => Field | undefined}
 */
export function fieldAt(form, path, content) {
  const field = entry(form.fields, patternOf(form, path));
  return field && content ? typed(field, path, content) : field;
}

/**
 * Each path of this content with its field, empty ones too.
 * @param {Declaration} form
 * @param {Content} content
 */
export function walk(form, content) {
  return Object.entries(form.fields).flatMap(([pattern, field]) =>
    expand(content, pattern).map(
      (path) => /** @type {[string, Field]} */ ([path, typed(field, path, content)]),
    ),
  );
}

/** @param {Declaration} form */
export function blank(form) {
  /** @type {Content} */
  const content = { values: {}, rows: {} };
  for (const [list, { initial }] of Object.entries(form.lists)) {
    if (!list.includes(".")) content.rows[list] = Object.keys(initial);
    for (const [id, values] of Object.entries(initial)) {
      for (const key of Object.keys(values)) content.values[`${list}.${id}.${key}`] = values[key];
    }
  }
  return content;
}

/**
 * What comes along to the next period: what people type, less what belongs to one day.
 * @type {(form: Declaration, content: Content) => Content}
 */
export function carried(form, content) {
  const rows = { ...content.rows };
  for (const [key, { carries_when: when }] of Object.entries(form.lists)) {
    if (when && key in rows)
      rows[key] = rows[key].filter((id) => holds(when, content, `${key}.${id}`));
  }
  const typed = form.sections.flatMap(({ paths }) => paths);
  const values = walk(form, { ...content, rows })
    .filter(([path, field]) => field.carries && typed.some((top) => within(path, top)))
    .filter(([path, field]) => valueAt(content, path) && !lapses(field, valueAt(content, path)))
    .map(([path]) => [path, valueAt(content, path)]);
  return { values: Object.fromEntries(values), rows };
}

/** @type {(field: Field, text: string) => boolean} */
export const lapses = (field, text) => Boolean(field.lapses && matching(field.lapses, text));

/**
 * With each switch that is on by default ticked.
 * @param {Declaration} form
 * @param {Content} content
 */
export function withDefaults(form, content) {
  const on = Object.entries(form.fields).filter(([path, { by_default }]) => {
    return by_default && !valueAt(content, path) && holds(by_default, content);
  });
  return on.length
    ? withValues(content, Object.fromEntries(on.map(([path]) => [path, YES])))
    : content;
}

/** @type {(form: Declaration, content: Content) => boolean} */
export const isSensitive = (form, content) =>
  valueAt(withDefaults(form, content), "sensitive") === YES;

/**
 * The first of a row's summary that is filled.
 * @type {(form: Declaration, row: string, content: Content) => string}
 */
export const nameOf = (form, row, content) =>
  listOf(form, row)
    .summary.map((key) => shown(form, `${row}.${key}`, content))
    .find(Boolean) ?? "";

/**
 * The value at a path, or another one for it, as a person reads it.
 * @param {Declaration} form
 * @param {string} path
 * @param {Content} content
 * @returns {string}
 */
export function shown(form, path, content, value = valueAt(content, path)) {
  const field = fieldAt(form, path);
  if (field?.type === "flag" || field?.type === "switch") return value === YES ? "Yes" : "No";
  if (field?.type === "datetime") return spellMoment(value);
  if (field?.refers_to && ROW_ID.test(value))
    return nameOf(form, `${field.refers_to}.${value}`, content);
  return entry(field?.choices ?? {}, value) ?? value;
}

/**
 * What tells a row from the others: its name, or else its place.
 * @type {(form: Declaration, row: string, content: Content) => string}
 */
function telling(form, row, content) {
  const name = nameOf(form, row, content);
  if (name) return [...name.slice(0, 80)].slice(0, 40).join("");
  const [key, id] = splitRow(row);
  const ids = content.rows[key] ?? [];
  return ids.length > 1 && ids.includes(id) ? `in row ${ids.indexOf(id) + 1}` : "";
}

/**
 * A path in words: "Helicopter N205HX: Base".
 * @param {Declaration} form
 * @param {string} path
 * @param {Content} content
 */
export function describe(form, path, content) {
  const field = fieldAt(form, path);
  const owners = rowsOf(form, path).map((row) =>
    `${listOf(form, row).noun} ${telling(form, row, content)}`.trim(),
  );
  if (!owners.length) return entry(form.long_labels, path) ?? field?.label ?? path;
  const owner = owners.join(", ");
  return `${owner[0].toUpperCase()}${owner.slice(1)}${field ? `: ${field.label}` : ""}`;
}

/**
 * The position under which a member acts: the first allowed one that they hold.
 * @type {(held: string[], allowed: string[]) => string | null}
 */
export const actingAs = (held, allowed) => allowed.find((code) => held.includes(code)) ?? null;

/**
 * The position under which a member may edit a path. No path means the whole form.
 * @param {Declaration} form
 * @param {string[]} held
 */
export function editorPosition(form, held, path = "") {
  for (const { positions, paths } of form.grants) {
    const covered = paths.length === 0 || paths.some((granted) => within(path, granted));
    const position = covered && actingAs(held, positions);
    if (position) return position;
  }
  return null;
}

/** @type {(form: Declaration, held: string[]) => boolean} */
export const hasEditor = (form, held) =>
  form.grants.some((grant) => actingAs(held, grant.positions));
