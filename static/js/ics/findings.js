/** Everything that is wrong with a form, or looks wrong. Mirrors `webapp/ics/findings.py`. */

import { valueAt } from "./content.js";
import { walk } from "./declaration.js";
import { check } from "./rules.js";
import { read } from "./values/index.js";

/** @import { Content, Sun } from "./content.js" */
/** @import { Declaration } from "./declaration.js" */
/** @import { Level } from "./values/reading.js" */

/**
 * @typedef {object} Finding
 * @property {string} rule
 * @property {Level} level
 * @property {string} path
 * @property {string} message
 * @property {string} fix A value that would put it right, or nothing.
 */

/**
 * @param {Declaration} form
 * @param {Content} content
 * @param {Sun | null} sun
 * @returns {Finding[]}
 */
export function findingsOf(form, content, sun) {
  const found = form.rules.flatMap((rule) => check(rule, content, sun));
  const near = valueAt(content, "incident.location");
  // A form's own warning about a value says more than the general one on its format.
  const warned = new Set(found.filter(({ level }) => level === "warning").map(({ path }) => path));
  for (const [path, field] of walk(form, content)) {
    const text = valueAt(content, path);
    const problem = text && read(field, text, near).problem;
    if (problem && !(problem.level === "warning" && warned.has(path)))
      found.push({ ...problem, path });
  }
  return found;
}
