/** Starting a form from the same form of an earlier period. */

import { carried } from "../ics/declaration.js";

/** @import { HeldForm } from "./held-form.js" */

/**
 * @param {HeldForm} source
 * @param {HeldForm} form
 */
export function carryOver(source, form) {
  const content = form.now.draft?.withoutTyped(carried(form.declaration, source.now.content));
  form.change({ op: "carry", source: source.periodKey, content });
}
