/** Adding an aircraft, and the settings. Neither is a dialog, which would shut out the alarm. */

import { spellHours } from "../../ics/helibase/clock.js";
import { problemWith } from "../../ics/helibase/events.js";
import { button, make } from "../../page/dom.js";
import { logEvent } from "../log.js";
import { incidentId } from "../watch.js";
import { makeField } from "./fields.js";

/** @import { LogEvent } from "../../ics/helibase/declaration.js" */
/** @import { View } from "../watch.js" */

/** @type {Record<string, string>} */
const LABELS = {
  aircraft: "N-number",
  check_in_minutes: "Minutes between check-ins",
  soon_minutes: "Minutes of amber before one",
};

/**
 * @param {View} view
 * @param {{title: string, step: string, values: LogEvent}} form
 * @param {(typed: LogEvent) => [key: string, problem: string] | undefined} send
 */
function makeForm({ declaration }, { title, step, values }, send) {
  const fields = Object.entries(values).map(([key, text]) => {
    const declared = declaration.keys[key];
    const label = LABELS[key] ?? declared.label;
    const field = makeField(key, { ...declared, label }, declaration.limits.characters);
    field.input.value = text;
    return field;
  });
  const form = make(
    "form.panel.card",
    make("h2", title),
    make("div.questions", ...fields.map(({ box }) => box)),
    make(
      "div.buttons",
      make("button.button.primary", step),
      button("Cancel", () => form.remove()),
    ),
  );
  form.addEventListener("submit", (event) => {
    event.preventDefault();
    const typed = Object.fromEntries(fields.map(({ key, input }) => [key, input.value.trim()]));
    const problems = new Map(
      fields.map(({ key }) => [key, problemWith(declaration, key, typed[key])]),
    );
    const refusal = [...problems.values()].some(Boolean) ? undefined : send(typed);
    if (refusal) problems.set(...refusal);
    for (const { key, mark } of fields) mark(problems.get(key) ?? "");
    const wrong = fields.find(({ key }) => problems.get(key));
    if (wrong) wrong.input.focus();
    else form.remove();
  });
  return form;
}

/** @type {(view: View, helibase: string, added: (id: string) => void) => HTMLElement} */
export function aircraftForm(view, helibase, added) {
  const values = { aircraft: "", call_sign: "", make_model: "", category: "helicopters", helibase };
  const title = "An aircraft that the ICS 220 does not list";
  return makeForm(view, { title, step: "Add to the board", values }, (typed) => {
    const aircraft = typed.aircraft || typed.call_sign;
    if (!aircraft || problemWith(view.declaration, "aircraft", aircraft))
      return ["aircraft", "Enter its N-number or its call sign."];
    const given = Object.fromEntries(Object.entries(typed).filter(([, text]) => text));
    added(logEvent(incidentId, { ...given, kind: "aircraft", aircraft }));
    return undefined;
  });
}

/** @param {View} view */
export function settingsForm(view) {
  const { declaration, log } = view;
  const values = Object.fromEntries(
    Object.keys(declaration.settings).map((key) => {
      const spell = declaration.keys[key].type === "hours" ? spellHours : String;
      return [key, spell(log.settings[key])];
    }),
  );
  const title = "Settings for every helibase of this incident";
  return makeForm(view, { title, step: "Change the settings", values }, (typed) => {
    const changed = Object.entries(typed).filter(([key, text]) => text !== values[key]);
    const [empty] = changed.find(([, text]) => !text) ?? [];
    if (empty) return [empty, `Enter a number. It is now ${values[empty]}.`];
    if (changed.length) logEvent(incidentId, { ...Object.fromEntries(changed), kind: "settings" });
    return undefined;
  });
}
