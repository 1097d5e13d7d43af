/** Which TFRs of the form a NOTAM's areas go into, and what to tell the person who pasted it. */

import { KEYS, tfrPaths, tfrsOf } from "../../ics/air/tfr.js";
import { lapseOf, spellHours, validityIn } from "../../ics/air/tfr-hours.js";
import { splitRow } from "../../ics/content.js";
import { readArea } from "../../ics/values/areas.js";
import { randomId } from "../../sync/edits.js";

/** @import { Content } from "../../ics/content.js" */
/** @import { Restriction } from "./notam.js" */

/** @typedef {Record<string, string>} Values One TFR's, by key. */

const NEEDED = { number: "number", altitude: "ceiling", frequency: "frequency", hours: "hours" };

/** @type {(number: string) => string} */
export const tfrName = (number) => (number ? `TFR ${number}` : "the TFR with no number");

/** @type {(restrictions: Restriction[], summary: Content) => Values[]} */
export const valuesOf = (restrictions, summary) =>
  restrictions.map(({ values, schedule, validity }) => ({
    ...values,
    hours: spellHours(schedule, validity, summary),
  }));

/**
 * The paths of the form's TFRs, by NOTAM. The areas of one NOTAM come and go together.
 * @param {Content} summary
 */
function byNumber(summary) {
  /** @type {Map<string, {number: string, paths: string[]}>} */
  const notams = new Map();
  for (const { path, number } of tfrsOf(summary)) {
    const key = number.match(/\b\d\/\d{4}\b/)?.[0] ?? (number || path);
    notams.set(key, { number, paths: [...(notams.get(key)?.paths ?? []), path] });
  }
  return notams;
}

/**
 * The other TFRs that the person may mean to replace. With none, nothing needs asking.
 * @param {Values[]} pasted
 * @param {Content} summary
 * @param {string} target The TFR in whose field it was pasted, if any.
 */
export function rivalsOf(pasted, summary, target) {
  const notams = byNumber(summary);
  const isKnown = pasted.every(({ number }) => notams.has(number));
  const others = [...notams].filter(([key]) => !pasted.some(({ number }) => number === key));
  const rivals = others.map(([, notam]) => notam);
  if (target) return rivals.filter(({ paths }) => paths.includes(target));
  return isKnown ? [] : rivals;
}

/**
 * Every key of a TFR is set, so that nothing of the one before stays behind.
 * @param {Values[]} pasted
 * @param {Content} summary
 * @param {string} target
 * @param {string[]} replaced Besides those with the NOTAM's own number.
 * @returns {{content: Content, removed: string[]}}
 */
export function placed(pasted, summary, target, replaced) {
  const notams = byNumber(summary);
  const given = [...replaced, ...pasted.flatMap(({ number }) => notams.get(number)?.paths ?? [])];
  const filled = tfrsOf(summary).map(({ path }) => path);
  const old = filled.filter((path) => given.includes(path));
  // The first TFR is the one that every sheet prints, so it is never left empty.
  const empty = ["tfr", target, ...tfrPaths(summary)].filter(
    (path) => path && !filled.includes(path),
  );
  const room = [...new Set([...old, ...empty])];
  const paths = pasted.map((_, index) => room[index] ?? `other_tfrs.${randomId(5)}`);
  const values = paths.flatMap((path, index) =>
    KEYS.map((key) => [`${path}.${key}`, pasted[index][key] ?? ""]),
  );
  const ids = paths.filter((path) => path !== "tfr").map((path) => splitRow(path)[1]);
  return {
    content: { values: Object.fromEntries(values), rows: { other_tfrs: ids } },
    removed: old.slice(pasted.length),
  };
}

/**
 * What must not go unnoticed.
 * @type {(pasted: Values[], summary: Content, now: number) => string[]}
 */
export function doubtsOn(pasted, summary, now) {
  const doubts = pasted.flatMap((values) => {
    const missing = Object.entries(NEEDED).filter(([key]) => !values[key]);
    const { number, hours, area = "" } = values;
    return [
      lapseOf(hours, summary, now),
      missing.length ? `No ${missing.map(([, noun]) => noun).join(" or ")} could be read.` : "",
      / UTC \(/.test(hours) ? "The incident has no time zone, so its times are only in UTC." : "",
      hours.includes("(UTC)") ? "Its schedule was left in UTC. Add the local hours." : "",
      hours && !validityIn(hours) ? "No dates could be read." : "",
      readArea(area).problem?.message,
    ].flatMap((doubt) => (doubt ? [number ? `${tfrName(number)}: ${doubt}` : doubt] : []));
  });
  return [...new Set(doubts)];
}
