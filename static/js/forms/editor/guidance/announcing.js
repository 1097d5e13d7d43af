/** Tells a screen reader of each finding and conflict once, when it appears. */

import { describe } from "../../../ics/declaration.js";
import { speak } from "../../../page/dom.js";

/** @import { HeldForm } from "../../held-form.js" */
/** @import { Finding } from "../../../ics/findings.js" */

const CONFLICT = { rule: "", level: "conflict", message: "Choose which side is right." };

/** @type {Set<string> | undefined} What the page opens with is not news. */
let known;

/** @type {(finding: {rule: string, path: string}) => string} */
const keyOf = ({ rule, path }) => `${rule} ${path}`;

/**
 * @param {HeldForm} form
 * @param {Finding[]} findings
 * @param {string} [typingIn] What is wrong with this path waits until its field is left.
 */
export function speakOfNew({ declaration, now }, findings, typingIn) {
  const due = [
    ...now.conflicts.map(({ path }) => ({ ...CONFLICT, path })),
    ...findings.filter((one) => one.path !== typingIn || known?.has(keyOf(one))),
  ];
  const [first, ...more] = due.filter((one) => known && !known.has(keyOf(one)));
  known = new Set(due.map(keyOf));
  if (!first) return;
  const place = describe(declaration, first.path, now.content);
  const rest = more.length ? ` And ${more.length} more.` : "";
  speak(`New ${first.level}. ${place}: ${first.message}${rest}`);
}
