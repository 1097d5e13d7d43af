/** Regroups the ICS 220 for its three sheets. Mirrors `webapp/printing/arranging_air.py`. */

import { beside, expand, valueAt, YES } from "../ics/content.js";
import { Names } from "../ics/references.js";
import { plain } from "../ics/values/spelling.js";
import { columnsOf } from "./channel-columns.js";

/** @import { Content } from "../ics/content.js" */
/** @import { Arrangement } from "./arranging.js" */

const ALL_AIRCRAFT = ["helicopters", "fixed_wing", "uas"];
const AIRCRAFT_NAMES = [
  ...ALL_AIRCRAFT.map((key) => `${key}.*.call_sign`),
  ...["helicopters.*.n_number", "fixed_wing.*.n_number", "uas.*.identifier"],
];
const ON_CALL = ["ready_alert.medevac", "ready_alert.new_incident", "extraction.*.aircraft"];
const FEET = /^-?[\d,]+$/;
const CORNERS = /point of origin|polygon/i;
const LATITUDES = /\d['"° ]{0,2}[NS](?![a-z])|\b[NS] ?\d/gi;
const FRACTIONS = /\d\.\d/g;
const LEAST_CORNERS = 3;

/** @type {Arrangement} */
export function forFema(typed, printed) {
  forAny(typed, printed);
  const ids = typed.rows.frequencies ?? [];
  /** @type {(id: string, key: string) => string} */
  const at = (id, key) => valueAt(printed, `frequencies.${id}.${key}`);
  /** @type {(id: string) => number} */
  const claim = (id) =>
    4 * +!isTuned(typed, id) + 2 * +!at(id, "as_printed") + +Boolean(at(id, "lesser"));

  /** @type {Map<string, string>} */
  const holders = new Map();
  for (const id of [...ids].sort((a, b) => claim(a) - claim(b))) {
    if (at(id, "slot") && !holders.has(at(id, "slot"))) holders.set(at(id, "slot"), id);
  }
  const unused = new Set(
    ids.filter((id) => at(id, "as_printed") && !(isTuned(typed, id) || at(id, "assignment"))),
  );
  const slots = [...holders].map(([slot, id]) => ({
    ...Object.fromEntries(["function", "am", "fm", "assignment"].map((key) => [key, at(id, key)])),
    ...(at(id, "as_printed") ? {} : { function: slot, own_name: at(id, "function") }),
    slot,
    occupied: unused.has(id) ? "" : YES,
  }));
  setRows(printed, "slots", slots);
  const placed = new Set([...unused, ...holders.values()]);
  printed.rows.frequencies = ids
    .filter((id) => !placed.has(id))
    .sort((a, b) => +isTuned(typed, b) - +isTuned(typed, a));
}

/** @type {Arrangement} */
export function forWildfire(typed, printed) {
  forAny(typed, printed);
  const rows = expand(typed, "frequencies.*").flatMap((path) => {
    /** @type {(key: string) => string} */
    const at = (key) => valueAt(printed, `${path}.${key}`);
    const named = { function: at("function"), assignment: at("assignment") };
    const channels = ["am", "fm"].flatMap((key) =>
      columnsOf(at(key)).map((columns) => ({ ...named, ...columns, mode: key.toUpperCase() })),
    );
    if (channels.length) return channels;
    return at("as_printed") && !named.assignment ? [] : [named];
  });
  setRows(printed, "channels", rows);
}

/** @type {Arrangement} */
export function forKneeboard(typed, printed) {
  forAny(typed, printed);
  printed.rows.frequencies = (typed.rows.frequencies ?? []).filter((id) => isTuned(typed, id));
}

/** @type {(printed: Content, path: string, rows: Record<string, string>[]) => void} */
function setRows(printed, path, rows) {
  printed.rows[path] = rows.map((_, number) => `${number}`);
  for (const [id, row] of rows.entries()) {
    for (const [key, value] of Object.entries(row)) printed.values[`${path}.${id}.${key}`] = value;
  }
}

/** @type {(typed: Content, id: string) => boolean} */
const isTuned = (typed, id) =>
  ["am", "fm"].some((key) => plain(valueAt(typed, `frequencies.${id}.${key}`)));

/** @type {Arrangement} */
function forAny(typed, printed) {
  const { values } = printed;
  for (const tfr of ["tfr", ...expand(typed, "other_tfrs.*")]) {
    let [center, area] = [valueAt(typed, `${tfr}.center`), valueAt(typed, `${tfr}.area`)];
    if (hasCorners(center)) [center, area] = ["", [center, area].filter(Boolean).join("\n")];
    Object.assign(values, { [`${tfr}.center`]: center, [`${tfr}.area`]: area });
    values[`${tfr}.polygon`] = area && !center ? YES : "";
  }
  for (const path of expand(typed, "bases.*.elevation")) {
    if (FEET.test(valueAt(typed, path))) values[path] += " ft";
  }
  for (const path of ALL_AIRCRAFT.flatMap((key) => expand(typed, `${key}.*.grounded`))) {
    if (!values[path]) continue;
    values[path] = valueAt(typed, beside(path, "available"));
    values[beside(path, "available")] = "";
  }
  const names = new Names(typed, AIRCRAFT_NAMES);
  for (const path of ON_CALL.flatMap((paths) => expand(typed, paths))) {
    const grounded = names.rowsIn(valueAt(typed, path)).filter((row) => values[`${row}.grounded`]);
    values[`${path}.grounded`] = grounded.map((row) => status(typed, row)).join("; ");
  }
}

/** @type {(typed: Content, row: string) => string} */
function status(typed, row) {
  /** @type {(key: string) => string} */
  const at = (key) => valueAt(typed, `${row}.${key}`);
  return `${at("call_sign") || at("n_number") || at("identifier")} (${at("available")})`;
}

/** @param {string} text */
function hasCorners(text) {
  const typed = plain(text);
  /** @type {(pattern: RegExp) => number} */
  const count = (pattern) => typed.match(pattern)?.length ?? 0;
  const points = Math.max(count(LATITUDES), count(FRACTIONS) / 2, count(/°/g) / 2);
  return points >= LEAST_CORNERS || CORNERS.test(typed);
}
