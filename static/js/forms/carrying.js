/** Starting a form from the same form of an earlier period. */

import { carried } from "../ics/declaration.js";
import { SUPERSEDED } from "../sync/overlay.js";

/** @import { Change } from "../sync/edits.js" */
/** @import { HeldForm } from "./held-form.js" */

/** @type {(source: HeldForm, form: HeldForm) => Change} */
export function carrying(source, form) {
  const content = form.now.draft?.withoutTyped(carried(form.declaration, source.now.content));
  return { op: "carry", source: source.periodKey, value: source.now.approval, content };
}

/**
 * A superseded form ends with its period.
 * @param {HeldForm} source
 */
export const comesAlong = ({ now }) => now.started && now.stage !== SUPERSEDED;

/** @param {HeldForm} form */
export const mayBeCarriedInto = (form) =>
  form.mayEdit() && !form.now.signed && !form.now.draft?.carriedFrom;
