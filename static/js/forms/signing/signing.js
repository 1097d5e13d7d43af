/** The dialogs in which a person signs a form, records an approval by voice, or sends it back. */

import { within, withValues } from "../../ics/content.js";
import { actingAs } from "../../ics/declaration.js";
import { findingsOf } from "../../ics/findings.js";
import { gist } from "../../ics/references.js";
import { me } from "../../page/device-state.js";
import { all, counted, one } from "../../page/dom.js";
import { ask, askFirst, askForWords } from "../dialog.js";
import { showWhatIsSigned } from "./changes.js";
import { drawing, openPad } from "./signature-pad.js";
import { offerVoice, spokenApproval, voiceActionFor } from "./voice.js";

/** @import { Content } from "../../ics/content.js" */
/** @import { Action } from "../../ics/declaration.js" */
/** @import { HeldForm } from "../held-form.js" */

/**
 * @param {HeldForm} form
 * @param {Action} action
 * @param {number} warnings
 */
export function takeAction(form, action, warnings) {
  const withNote = (/** @type {string} */ note) => form.act(action, { note });
  if (action.signs) askForSignature(form, action, warnings);
  else if (action.needs_note) askForWords(action.label, "What needs to change?", withNote);
  else if (action.warns) askFirst(action.label, action.warns, () => form.act(action));
  else form.act(action);
}

/**
 * What is signed is the content as it is when the dialog opens, whatever arrives behind it.
 * A preparer can record an approval by voice in the same dialog.
 * @param {HeldForm} form
 * @param {Action} action
 * @param {number} warnings
 */
function askForSignature(form, action, warnings) {
  const content = form.now.plain;
  const voice = action.by_voice ? action : voiceActionFor(form, action);
  const inputs = /** @type {HTMLInputElement[]} */ (all("#own-signature input"));
  const position = form.titles[actingAs(form.positions, action.positions) ?? ""];
  /** @type {Record<string, string>} */
  const given = { name: me.name, position };
  for (const input of inputs) {
    const key = input.dataset.key ?? "";
    Object.assign(input, { name: `${action.signs}.${key}`, value: given[key] ?? "" });
  }
  one("#own-signature").hidden = action.by_voice;
  one("#signing [data-about]").textContent = about(form, action, warnings);
  showWhatIsSigned(form);
  offerVoice(form, voice, action.by_voice);

  ask("#signing", action.label, () => {
    const [, position, typed] = inputs.map((input) => input.value.trim());
    const drawn = drawing();
    const own = { position, signature: drawn ? me.name : typed, drawing: drawn };
    const spoken = voice && spokenApproval(form);
    if (typeof spoken === "string") return spoken;
    const problem = action.by_voice ? "" : problemsOf(form, action, content, own);
    if (problem) return problem;
    if (!action.by_voice) form.act(action, { content, values: own });
    if (voice && spoken) form.act(voice, { content, values: spoken });
    return "";
  });
  if (!action.by_voice) openPad();
}

/** @type {(form: HeldForm, action: Action, warnings: number) => string} */
function about(form, action, warnings) {
  const { plain: content, draft, latest } = form.now;
  const unseen = Object.keys(content.values).filter((path) => draft?.carried.has(path)).length;
  const [first] = Object.keys(form.declaration.signatures);
  const preparer =
    action.signs !== first && !action.by_voice && latest.content.values[`${first}.name`];
  return [
    action.by_voice ? `This releases the ${form.title}.` : `You are signing the ${form.title}.`,
    preparer &&
      gist(preparer) === gist(me.name) &&
      "You prepared it too, and readers will see that.",
    warnings && `It has ${counted(warnings, "warning")}.`,
    unseen && `Nobody has looked at ${counted(unseen, "value")} from the previous period.`,
  ]
    .filter(Boolean)
    .join(" ");
}

/** @type {(form: HeldForm, action: Action, content: Content, own: Record<string, string>) => string} */
function problemsOf({ declaration }, { signs }, content, own) {
  const block = Object.entries({ ...own, name: me.name }).map(([key, text]) => [
    `${signs}.${key}`,
    text,
  ]);
  return findingsOf(declaration, withValues(content, Object.fromEntries(block)))
    .filter(({ level, path }) => level === "error" && within(path, signs))
    .map(({ message }) => message)
    .join(" ");
}
