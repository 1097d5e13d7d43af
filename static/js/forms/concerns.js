/** All that is wrong with a held form: its own findings, and where the plan disagrees with it. */

import { valueAt, within, withValues } from "../ics/content.js";
import { rowsOf } from "../ics/declaration.js";
import { findingsOf } from "../ics/findings.js";
import { changesInSource } from "./source.js";

/** @import { Change } from "../sync/edits.js" */
/** @import { Content } from "../ics/content.js" */
/** @import { Finding } from "../ics/findings.js" */
/** @import { HeldForm } from "./held-form.js" */

/** @typedef {Finding & {reason?: string}} Concern With a reason, someone has accepted it. */

/**
 * An acceptance lapses when the value or the warning changes. Mirrors `webapp/store/sync/advice.py`.
 * @type {(finding: Finding, content: Content) => [key: string, about: string]}
 */
const acceptance = ({ rule, path, message }, content) => [
  `accepted:${rule}:${path}`,
  `${message}\n${valueAt(content, path)}\n\n`,
];

/** @type {(form: HeldForm, finding: Finding, reason: string) => Change} */
export function accepting(form, finding, reason) {
  const [key, about] = acceptance(finding, form.now.content);
  return {
    op: "mark",
    values: { [key]: reason && about + reason },
    path: finding.path,
    note: reason,
  };
}

/**
 * Those of a signature block are left to the dialog in which it is signed.
 * @param {HeldForm} form
 * @param {Record<string, string>} unstored What inputs say that the form could not take.
 * @param {boolean} advised False leaves out where the plan disagrees with it.
 * @returns {Concern[]}
 */
export function concernsOf(form, unstored = {}, advised = true) {
  const { declaration, now, advice } = form;
  const content = withValues(now.content, unstored);
  const blocks = declaration.actions.map(({ signs }) => signs).filter(Boolean);
  const own = findingsOf(declaration, content).filter(({ path }) => {
    return !blocks.some((block) => within(path, block));
  });
  const marks = now.draft?.marks ?? {};
  // The server found these. One whose value has changed since waits for its next word.
  const disagreements = (advice?.findings ?? []).filter(({ path, value }) => {
    const gone = rowsOf(declaration, path).some((row) => now.draft?.removed.has(row));
    return !gone && valueAt(content, path) === value;
  });
  const behind = changesInSource(form).map(({ path, safety }) => ({
    rule: "X-SOURCE",
    level: /** @type {const} */ ("warning"),
    path,
    message: `${safety ? "A safety change" : "A change"} was approved in the previous period since this was copied from it.`,
    fix: "",
  }));
  return withAnswers([...own, ...(advised ? disagreements : []), ...behind], content, marks);
}

/**
 * Gives each accepted warning its reason, and leaves out one whose offer has been answered.
 * @param {(Finding & {answer?: string[]})[]} findings
 * @param {Content} content
 * @param {Record<string, string>} marks
 * @returns {Concern[]}
 */
export function withAnswers(findings, content, marks) {
  const open = findings.filter(({ answer }) => !answer || marks[answer[0]] !== answer[1]);
  return open.map((finding) => {
    const [key, about] = acceptance(finding, content);
    const mark = finding.level === "warning" ? marks[key] : "";
    return mark?.startsWith(about) ? { ...finding, reason: mark.slice(about.length) } : finding;
  });
}
