/** Everything that is wrong with a form, or looks wrong. Mirrors `webapp/ics/findings.py`. */

import { valueAt } from "./content.js";
import { walk } from "./declaration.js";
import { check } from "./rules/kinds.js";
import { read } from "./values/index.js";

/** @import { Content } from "./content.js" */
/** @import { Declaration } from "./declaration.js" */
/** @import { Level } from "./values/reading.js" */

/**
 * @typedef {object} Finding
 * @property {string} rule
 * @property {Level} level
 * @property {string} path
 * @property {string} message
 * @property {string} fix A value that would put it right, or nothing.
 * @property {string} [move_to] The path at which the value belongs, or nothing.
 */

/**
 * @param {Declaration} form
 * @param {Content} content
 * @returns {Finding[]}
 */
export function findingsOf(form, content) {
  const found = form.rules.flatMap((rule) => check(rule, content));
  const near = valueAt(content, "incident.location");
  // A form's own warning about a value says more than the general one on its format.
  const warned = new Set(found.filter(({ level }) => level === "warning").map(({ path }) => path));
  for (const [path, field] of walk(form, content)) {
    const text = valueAt(content, path);
    const problem = text && read(field, text, near).problem;
    if (problem && !(problem.level === "warning" && warned.has(path)))
      found.push({ ...problem, path, move_to: "" });
  }
  return found;
}
