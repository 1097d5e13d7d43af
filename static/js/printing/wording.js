/** What a copy's values say on paper. Mirrors `webapp/printing/wording.py`. */

import { expand, valueAt } from "../ics/content.js";
import { blank } from "../ics/declaration.js";
import { momentOf, spellMoment } from "../ics/values/times.js";
import { wordsOf } from "./lines.js";

/** @import { Copy, Sun } from "../ics/content.js" */
/** @import { Declaration } from "../ics/declaration.js" */

/** @type {Record<string, string>} */
const STANDINGS = { DRAFT: "DRAFT, not approved", SUPERSEDED: "SUPERSEDED by a later revision" };

/** @type {(form: Declaration, copy: Copy) => string} */
export function stampOf(form, copy) {
  if (copy.superseded) return "SUPERSEDED";
  const empty = blank(form);
  const filled = Object.entries(copy.content.values).some(
    ([path, value]) => value && value !== valueAt(empty, path) && path !== "iap_page",
  );
  return filled && (copy.imported || !copy.approved) ? "DRAFT" : "";
}

/** @type {(form: Declaration, copy: Copy, sun: Sun | null) => Record<string, string>} */
export function printedValues(form, copy, sun) {
  const { content } = copy;
  const values = { ...content.values };
  for (const [pattern, { choices = {}, type }] of Object.entries(form.fields)) {
    for (const path of expand(content, pattern)) {
      const value = valueAt(content, path);
      if (Object.hasOwn(choices, value)) values[path] = choices[value];
      if (type === "datetime") Object.assign(values, moment(path, value));
    }
  }
  if (sun) {
    for (const event of /** @type {const} */ (["sunrise", "sunset"])) {
      if (!wordsOf(valueAt(content, event), false).length) values[event] = sun[event];
    }
  }
  for (const block of Object.keys(form.signatures)) {
    const signature = valueAt(content, `${block}.signature`);
    if (copy.imported && (signature || valueAt(content, `${block}.drawing`))) {
      values[`${block}.signature`] = `${signature} (imported)`;
    }
  }
  values["copy.revision"] = String(copy.revision ?? "");
  values["copy.standing"] = STANDINGS[stampOf(form, copy)] ?? "";
  return values;
}

/** @type {(path: string, value: string) => Record<string, string>} */
function moment(path, value) {
  if (!momentOf(value)) return { [`${path}.date`]: value };
  const spelled = spellMoment(value);
  const [date, time] = spelled.split(" ");
  return { [path]: spelled, [`${path}.date`]: date, [`${path}.time`]: time };
}
