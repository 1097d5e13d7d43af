/** One event, and what its values mean. Mirrors `webapp/ics/helibase/events.py`. */

import { gist } from "../references.js";
import { longerThan, plain } from "../values/spelling.js";
import { isDate, readMoment, spellHours } from "./clock.js";
import { HOUR, MINUTE, pattern, say } from "./declaration.js";
import { own } from "./tables.js";

/** @import { Declaration, Json, LogEvent } from "./declaration.js" */

const OF_EVERY_KIND = ["id", "at", "kind", "by", "received"];

/**
 * Why this cannot be an event, or nothing. A mistyped value is no reason.
 * @type {(declaration: Declaration, event: any) => string}
 */
export function refusal(declaration, event) {
  const isObject = event && typeof event === "object" && !Array.isArray(event);
  if (!isObject || Object.values(event).some((text) => typeof text !== "string"))
    return say(declaration, "not_text");
  if (!pattern(declaration.patterns.id).test(event.id ?? "")) return say(declaration, "id");
  const lack = lacking(declaration, event);
  if (lack) return lack;
  const most = declaration.limits.characters;
  for (const key of Object.keys(event).sort()) {
    if (!OF_EVERY_KIND.includes(key) && !declaration.kinds[event.kind].keys.includes(key))
      return say(declaration, "unknown_key", { kind: event.kind, key: key.slice(0, 40) });
    if (longerThan(event[key], most)) return say(declaration, "too_long", { key, most });
  }
  return "";
}

/**
 * What the event lacks to count at all, or nothing.
 * @type {(declaration: Declaration, event: LogEvent) => string}
 */
export function lacking(declaration, event) {
  const kind = event.kind ?? "";
  if (!own(declaration.kinds, kind)) return say(declaration, "kind", { kind: kind.slice(0, 40) });
  if (!readMoment(declaration, event.at ?? "")) return say(declaration, "at");
  const key = declaration.kinds[kind].needs.find((needed) => !plain(event[needed] ?? ""));
  return key ? say(declaration, "needs", { kind, key }) : "";
}

/**
 * Null if it is mistyped. Hours come as seconds, and decimals as hundredths.
 * @type {(declaration: Declaration, key: string, typed: string) => any}
 */
export function readValue(declaration, key, typed) {
  const [field, text] = [declaration.keys[key], plain(typed)];
  switch (field.type) {
    case "text":
      return text;
    case "name":
      return gist(text) ? text : null;
    case "choice": {
      const choice = text.toLowerCase().replaceAll(" ", "_");
      return own(field.choices, choice) ? choice : null;
    }
    case "date":
      return isDate(declaration, text) ? text : null;
    case "moment":
      return readMoment(declaration, typed) ? typed : null;
    case "days": {
      const days = text.split(",").map((part) => part.trim().toLowerCase());
      const hours = days.map((day) => numberIn(declaration, field, day));
      const isRead = days.every((day, index) => day === "off" || hours[index] !== null);
      return days.length <= 14 && isRead ? hours : null;
    }
  }
  return numberIn(declaration, field, text);
}

/** @type {(declaration: Declaration, field: Json, text: string) => number | null} */
function numberIn({ patterns }, field, text) {
  const whole = (digits = "") => Number(digits.replaceAll(",", ""));
  const hundredths = (digits = "") => Number(digits.padEnd(2, "0"));
  /** @type {(source: string, value: (found: string[]) => number) => number | null} */
  const read = (source, value) => {
    const found = pattern(source).exec(text);
    const number = found && value(found);
    return number !== null && field.least <= number && number <= field.most ? number : null;
  };
  if (field.type === "count")
    return read(patterns.count.replace("{unit}", field.unit), (found) => whole(found[1]));
  if (field.type === "decimal")
    return read(patterns.decimal, (found) => whole(found[1]) * 100 + hundredths(found[2]));
  return (
    read(
      patterns.hours,
      ([, h, m, part]) => whole(h) * HOUR + whole(m) * MINUTE + hundredths(part) * 36,
    ) ?? read(patterns.minutes, (found) => whole(found[1]) * MINUTE)
  );
}

/**
 * The note for a mistyped value, or nothing.
 * @type {(declaration: Declaration, key: string, typed: string) => string}
 */
export function problemWith(declaration, key, typed) {
  if (!plain(typed) || readValue(declaration, key, typed) !== null) return "";
  const field = declaration.keys[key];
  const spell = field.type === "hours" ? spellHours : String;
  const hint = say(declaration, `hint_${field.type}`, {
    least: spell(field.least),
    most: spell(field.most ?? 0),
    choices: Object.keys(field.choices ?? {}).join(", "),
  });
  return say(declaration, "mistyped", { label: field.label, text: plain(typed), hint });
}

/**
 * The values that can be read, and a note on each that cannot, by key.
 * @type {(declaration: Declaration, event: LogEvent) => {values: Json, problems: Json}}
 */
export function readEvent(declaration, event) {
  /** @type {Json[]} */
  const [values, problems] = [{}, {}];
  for (const key of declaration.kinds[event.kind].keys) {
    if (!event[key] || !plain(event[key])) continue;
    const value = readValue(declaration, key, event[key]);
    if (value === null) problems[key] = problemWith(declaration, key, event[key]);
    else values[key] = value;
  }
  if (event.kind === "meter" && !("hours" in values)) {
    const run = (values.end - values.start) * 36;
    if (run >= 0 && run <= declaration.keys.hours.most) values.hours = run;
    else if (!Object.keys(problems).length) problems.hours = say(declaration, "meter");
  }
  return { values, problems };
}
