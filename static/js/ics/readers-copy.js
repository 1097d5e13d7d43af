/** A form's content with all that follows from it. Mirrors `webapp/ics/readers_copy.py`. */

import { withComputed } from "./computed.js";
import { beside, expand, valueAt, withValues } from "./content.js";
import { Names } from "./references.js";
import { plain } from "./values/spelling.js";

/** @import { Content } from "./content.js" */
/** @import { Declaration, NamedBy } from "./declaration.js" */

/**
 * With computed values, with what references quote, and with what names each row.
 * @type {(form: Declaration, content: Content) => Content}
 */
export function writtenOut(form, content) {
  /** @type {Record<string, string>} */
  const values = {};
  for (const [paths, { names: patterns, quotes }] of Object.entries(form.fields)) {
    const names = quotes && new Names(content, patterns);
    for (const path of names ? expand(content, paths) : []) {
      const text = valueAt(content, path);
      if (names && text) values[path] = quoting(text, quotes, names, content);
    }
  }
  const ways = Object.values(form.lists).flatMap(({ named_by }) => named_by ?? []);
  for (const namedBy of new Map(ways.map((one) => [one.path, one])).values()) {
    const names = new Names(content, form.fields[namedBy.path].names);
    Object.assign(values, naming(namedBy, names, content));
  }
  return withValues(withComputed(form, content), values);
}

/** @type {(text: string, keys: string[], names: Names, content: Content) => string} */
function quoting(text, keys, names, content) {
  const quoted = (/** @type {string} */ piece) => {
    const said = names
      .called(piece)
      .flatMap((row) => keys.map((key) => plain(valueAt(content, `${row}.${key}`))));
    const [name, values] = [piece.trim(), [...new Set(said)].filter(Boolean).join(" or ")];
    return values ? piece.replace(name, () => `${name}: ${values}`) : piece;
  };
  return names.called(text).length ? quoted(text) : names.piecesOf(text).map(quoted).join("");
}

/** @type {(namedBy: NamedBy, names: Names, content: Content) => Record<string, string>} */
function naming({ key, path: paths, says }, names, content) {
  /** @type {Record<string, string>} */
  const lines = {};
  for (const path of expand(content, paths)) {
    const said = says.map((one) => plain(valueAt(content, beside(path, one))));
    const line = said.filter(Boolean).join(": ");
    for (const row of line ? names.rowsIn(valueAt(content, path)) : []) {
      lines[`${row}.${key}`] = [lines[`${row}.${key}`], line].filter(Boolean).join("; ");
    }
  }
  return lines;
}
