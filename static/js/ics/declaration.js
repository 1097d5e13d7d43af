/** A form's declaration, as the server sends it. Mirrors `webapp/ics/declaration.py`. */

import { expand, valueAt, within } from "./content.js";

/** @import { Content } from "./content.js" */
/** @import { Rule } from "./rules.js" */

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
 */

/**
 * A list. Its fields are among the declaration's, under patterns such as `helicopters.*.base`.
 * @typedef {object} Rows
 * @property {string} key
 * @property {string} noun
 * @property {string[]} summary
 * @property {string[]} unique
 * @property {Record<string, Record<string, string>>} initial
 * @property {{label: string, values: Record<string, string>}[]} offers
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
 */

/**
 * @typedef {object} Declaration
 * @property {string} kind
 * @property {string} number
 * @property {string} title
 * @property {{key: string, paths: string[]}[]} sections
 * @property {Record<string, Field>} fields By pattern, in the order of the form.
 * @property {Record<string, string>} long_labels
 * @property {Record<string, Rows>} lists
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
  const steps = path.split(".");
  if (entry(form.lists, steps[0]) && steps.length > 1) steps[1] = ROW_ID.test(steps[1]) ? "*" : "?";
  return steps.join(".");
}

/**
 * The path of the row that holds a path, or is that path.
 * @param {Declaration} form
 * @param {string} path
 */
export function rowOf(form, path) {
  const steps = path.split(".", 2);
  return entry(form.lists, steps[0]) && steps.length > 1 ? steps.join(".") : null;
}

/** @type {(form: Declaration, path: string) => Field | undefined} */
export const fieldAt = (form, path) => entry(form.fields, patternOf(form, path));

/**
 * Each path of this content with its field, empty ones too.
 * @param {Declaration} form
 * @param {Content} content
 */
export function walk(form, content) {
  return Object.entries(form.fields).flatMap(([pattern, field]) =>
    expand(content, pattern).map((path) => /** @type {[string, Field]} */ ([path, field])),
  );
}

/** @param {Declaration} form */
export function blank(form) {
  /** @type {Content} */
  const content = { values: {}, rows: {} };
  for (const [list, { initial }] of Object.entries(form.lists)) {
    content.rows[list] = Object.keys(initial);
    for (const [id, values] of Object.entries(initial)) {
      for (const key of Object.keys(values)) content.values[`${list}.${id}.${key}`] = values[key];
    }
  }
  return content;
}

/**
 * A path in words: "Helicopter N205HX: Base".
 * @param {Declaration} form
 * @param {string} path
 * @param {Content} content
 */
export function describe(form, path, content) {
  const field = fieldAt(form, path);
  const row = rowOf(form, path);
  if (!row) return entry(form.long_labels, path) ?? field?.label ?? path;
  const { noun, summary } = form.lists[row.split(".")[0]];
  const name = summary.map((key) => valueAt(content, `${row}.${key}`)).find(Boolean) ?? "";
  const short = [...name.slice(0, 80)].slice(0, 40).join("");
  const owner = `${noun[0].toUpperCase()}${noun.slice(1).toLowerCase()} ${short}`.trim();
  return field ? `${owner}: ${field.label}` : owner;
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
