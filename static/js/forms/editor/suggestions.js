/** What the catalogue and the incident already know, offered or filled in. */

import { expand, rowValues, splitRow, valueAt } from "../../ics/content.js";
import { fieldAt, patternOf, rowOf, rowsOf } from "../../ics/declaration.js";
import { held } from "../../page/device-state.js";
import { one } from "../../page/dom.js";

/** @import { Change } from "../../sync/edits.js" */
/** @import { HeldForm } from "../held-form.js" */

/** @typedef {Record<string, Record<string, string>>} Known The rest of a row, by one of its values. */

/**
 * The roster does not tell helicopters from airplanes. Another list's catalogue can.
 * @type {(form: HeldForm, path: string, aircraft: Known) => Known}
 */
function fitting({ declaration }, path, aircraft) {
  const own = fieldAt(declaration, `${splitRow(path)[0]}.make_model`)?.fills ?? {};
  const models = Object.values(declaration.fields).flatMap(({ fills }) => Object.keys(fills ?? {}));
  const fits = (/** @type {string} */ model) => model in own || !models.includes(model);
  return Object.fromEntries(Object.entries(aircraft).filter(([, one]) => fits(one.make_model)));
}

/**
 * Newer periods overwrite older ones.
 * @param {HeldForm} form
 * @param {string} path
 * @returns {Known}
 */
function knownFor(form, path) {
  const { declaration } = form;
  const field = fieldAt(declaration, path);
  const { rows, people, aircraft } = held.documents.get(`known/${form.incidentId}`) ?? {};
  const isRoster = declaration.for_whole_incident;
  if (field?.type === "name" && !isRoster) return people ?? {};
  if (!field?.recalls) return field?.fills ?? {};
  const pattern = patternOf(declaration, path);
  const checkedIn = field.type === "n_number" && !isRoster ? (aircraft ?? {}) : {};
  const known = { ...fitting(form, path, checkedIn), ...rows?.[pattern] };
  for (const { now } of [...form.earlier().reverse(), form]) {
    // Rows that were removed from this form count, and those that are on it do not.
    const rows = now.draft?.order ?? {};
    const ever = { values: now.draft?.values ?? {}, rows };
    for (const other of expand(ever, pattern)) {
      const row = rowOf(declaration, other) ?? "";
      if (now === form.now && !now.draft?.removed.has(row)) continue;
      const values = rowValues(ever, row);
      const rest = field.recalls.map((key) => [key, values[key] ?? ""]);
      if (valueAt(ever, other)) known[valueAt(ever, other)] = Object.fromEntries(rest);
    }
  }
  return known;
}

/**
 * @param {HeldForm} form
 * @param {HTMLInputElement} input
 */
export function suggest(form, input) {
  const field = fieldAt(form.declaration, input.name, form.now.content);
  if (!field || input.type !== "text") return;
  const { content } = form.now;
  const valuesAt = (/** @type {string} */ pattern) =>
    expand(content, pattern).map((path) => valueAt(content, path));
  const taken = field.recalls ? valuesAt(patternOf(form.declaration, input.name)) : [];
  const choices = new Set([
    ...(field.suggest_from ?? field.names ?? []).flatMap(valuesAt),
    ...Object.keys(knownFor(form, input.name))
      .filter((value) => !taken.includes(value))
      .sort(),
    ...(field.suggest ?? []),
    ...(field.type === "phone" ? [phoneOf(form, input.name)] : []),
  ]);
  choices.delete("");
  one("#suggestions").replaceChildren(...[...choices].map((choice) => new Option("", choice)));
  if (choices.size) input.setAttribute("list", "suggestions");
}

/**
 * That of the person who is named beside a phone number, or in the row that it belongs to.
 * @type {(form: HeldForm, path: string) => string}
 */
function phoneOf(form, path) {
  const owners = [splitRow(path)[0], ...rowsOf(form.declaration, path)];
  const name = owners.map((owner) => valueAt(form.now.content, `${owner}.name`)).find(Boolean);
  return held.documents.get(`known/${form.incidentId}`)?.people?.[name ?? ""]?.phone ?? "";
}

/**
 * Fills the row's other fields, where they are empty or still say what the last value filled in.
 * @param {HeldForm} form
 * @param {string} path
 * @param {string} was The value at the path before.
 * @returns {Change[]}
 */
export function fillsFor(form, path, was) {
  const { content } = form.now;
  const [row, own] = splitRow(path);
  const isOneOfMany = fieldAt(form.declaration, path)?.type === "name" && own !== "name";
  if (isOneOfMany || valueAt(content, path) === was) return [];
  const known = Object.entries(knownFor(form, path));
  const rowFor = (/** @type {string} */ text) =>
    known.find(([value]) => value.toLowerCase() === text.trim().toLowerCase())?.[1] ?? {};
  const before = rowFor(was);
  return Object.entries(rowFor(valueAt(content, path))).flatMap(([key, value]) => {
    const base = valueAt(content, `${row}.${key}`);
    const field = fieldAt(form.declaration, `${row}.${key}`);
    const [usual] = Object.keys(field?.choices ?? {});
    const open = field && ["", usual, before[key]].includes(base);
    return open && value && value !== base
      ? [{ op: "set", path: `${row}.${key}`, value, base }]
      : [];
  });
}
