/** What a copy's values say on paper. Mirrors `webapp/printing/wording.py`. */

import { expand, valueAt, YES } from "../ics/content.js";
import { blank } from "../ics/declaration.js";
import { writtenOut } from "../ics/readers-copy.js";
import { momentOf, spellMoment } from "../ics/values/times.js";
import { spellZone } from "./zones.js";

/** @import { Content, Copy } from "../ics/content.js" */
/** @import { Declaration } from "../ics/declaration.js" */

/** @type {Record<string, string>} */
const STANDINGS = { DRAFT: "DRAFT, not approved", SUPERSEDED: "SUPERSEDED by a later revision" };
const PAGE_LABEL = /^ *(IAP *)?Page(?![a-z]) */i;
const DATED_BY = ["period.from", "period.to", "start"];
const BY_VOICE = "voice_approval";

/** @type {(form: Declaration, copy: Copy) => string} */
export function stampOf(form, copy) {
  if (copy.superseded) return "SUPERSEDED";
  const empty = blank(form);
  const filled = Object.entries(copy.content.values).some(
    ([path, value]) => value && value !== valueAt(empty, path),
  );
  return filled && (copy.imported || !copy.approved) ? "DRAFT" : "";
}

/** @type {(form: Declaration, copy: Copy, zones?: Record<string, string>) => Content} */
export function printedValues(form, copy, zones = {}) {
  const { content } = copy;
  const { values } = writtenOut(form, content);
  for (const [pattern, { choices, type }] of Object.entries(form.fields)) {
    if (!choices && type !== "date" && type !== "datetime") continue;
    for (const path of expand(content, pattern)) {
      const value = valueAt(content, path);
      if (choices) Object.assign(values, choice(path, value, choices));
      if (type === "datetime") Object.assign(values, moment(path, value));
      if (type === "date" && momentOf(`${value}T00:00`)) {
        values[path] = moment(path, `${value}T00:00`)[`${path}.date`];
      }
    }
  }
  for (const block of Object.keys(form.signatures)) {
    const signature = valueAt(content, `${block}.signature`);
    if (copy.imported && (signature || valueAt(content, `${block}.drawing`))) {
      values[`${block}.signature`] = `${signature} (imported)`;
    }
    const paths = Object.keys(form.fields).filter((path) => path.startsWith(`${block}.`));
    if (paths.some((path) => valueAt(content, path))) values[`${block}.given`] = YES;
  }
  Object.assign(values, byVoice(form, copy, values));
  const moments = DATED_BY.flatMap((path) => momentOf(valueAt(content, path)) ?? []);
  values["incident.time_zone"] = spellZone(valueAt(content, "incident.time_zone"), moments, zones);
  values.iap_page = valueAt(content, "iap_page").replace(PAGE_LABEL, "");
  values["copy.revision"] = String(copy.revision ?? "");
  values["copy.standing"] = STANDINGS[stampOf(form, copy)] ?? "";
  return { values, rows: { ...content.rows } };
}

/** @type {(form: Declaration, copy: Copy, values: Content["values"]) => Content["values"]} */
function byVoice(form, { content, imported }, values) {
  const paths = Object.keys(form.fields).filter((path) => path.startsWith(`${BY_VOICE}.`));
  if (!paths.some((path) => valueAt(content, path))) return {};
  const signed = ["signature", "drawing"].some((key) => valueAt(content, `approved_by.${key}`));
  return {
    [`${BY_VOICE}.${values["approved_by.given"] ? "beside" : "alone"}`]: YES,
    [`${BY_VOICE}.heading`]: `Approved by voice${imported ? " (imported)" : ""}`,
    [`${BY_VOICE}.unsigned`]: signed ? "" : "Not yet signed",
  };
}

/** @type {(path: string, value: string, choices: Record<string, string>) => Record<string, string>} */
function choice(path, value, choices) {
  const [label, other] = Object.hasOwn(choices, value) ? [choices[value], ""] : [value, value];
  return { [path]: label, [`${path}.code`]: value, [`${path}.other`]: other };
}

/** @type {(path: string, value: string) => Record<string, string>} */
function moment(path, value) {
  if (!momentOf(value)) return { [`${path}.date`]: value };
  const spelled = spellMoment(value);
  const [date, time] = spelled.split(" ");
  return { [path]: spelled, [`${path}.date`]: date, [`${path}.time`]: time };
}
