/** One line for each form: its state, whose it is, what is wrong with it and what comes next. */

import { concernsOf } from "../../forms/concerns.js";
import { actionsFor } from "../../forms/signing/steps.js";
import { changesInSource } from "../../forms/source.js";
import { actingAs } from "../../ics/declaration.js";
import { counted, link, make } from "../../page/dom.js";

/** @import { Overlay } from "../../sync/overlay.js" */
/** @import { HeldForm } from "../../forms/held-form.js" */
/** @import { Task } from "./duties.js" */

/** @typedef {ReturnType<typeof summaryOf>} Summary */

/** @type {WeakMap<Overlay, {behind: number, errors: number, warnings: number}>} */
const counts = new WeakMap();

/** @param {HeldForm} form */
function ownFindings(form) {
  const { now } = form;
  if (!now.draft || !now.started) return { errors: 0, warnings: 0 };
  const [last, behind] = [counts.get(now), changesInSource(form).length];
  if (last?.behind === behind) return last;
  const found = concernsOf(form, {}, false).filter(({ reason }) => !reason);
  const errors = found.filter(({ level }) => level === "error").length;
  const count = { behind, errors, warnings: found.length - errors };
  counts.set(now, count);
  return count;
}

/**
 * What this person is waited for, if anything.
 * @param {HeldForm} form
 */
function myTask(form) {
  const { now, declaration, positions } = form;
  if (now.archived) return "";
  if (now.conflicts.length) return `Settle ${counted(now.conflicts.length, "conflict")}`;
  const behind = changesInSource(form).filter(({ path }) => form.mayEdit(path)).length;
  if (behind) return `Look at ${counted(behind, "change")} from the period before`;
  const suggested = now.suggestions.filter(({ decision }) => !decision).length;
  if (suggested && form.mayEdit()) return `Decide on ${counted(suggested, "suggestion")}`;
  const action = actionsFor(form).mine.find(({ main }) => main);
  // Where several may take a step, it waits for the one whose job it is first.
  const isMine = action && (now.note || actingAs(positions, action.positions.slice(0, 1)));
  if (!action || !isMine || declaration.for_whole_incident) return "";
  if (now.note) return "It was sent back";
  return now.started ? action.label : "Start it";
}

/**
 * @param {HeldForm} form
 * @param {number} disagreements
 */
export function summaryOf(form, disagreements) {
  const { now, declaration, titles } = form;
  const { next, mine } = actionsFor(form);
  // To a reader, a countersignature that is still to come would say "not yet in force".
  const concerned = next && now.started && (next.target || now.draft || mine.length);
  const owner = titles[declaration.grants[0].positions[0]];
  const nextBy = next && titles[next.positions[0]];
  const state = now.started ? now.state : "";
  return {
    href: `/incidents/${form.address}${now.draft ? "/edit" : ""}`,
    number: form.number,
    title: declaration.title,
    state,
    stateLabel: declaration.states[state] ?? "Not started",
    owner,
    next: concerned ? `Next: ${next.label}${nextBy === owner ? "" : ` (${nextBy})`}` : "",
    task: myTask(form),
    // Someone who approved by voice may be back only once the period is over.
    isOwed: mine.some(({ after }) => after),
    ...ownFindings(form),
    disagreements,
  };
}

/** @param {Summary} summary */
export function formEntry({ href, number, title, state, stateLabel, owner, next, ...found }) {
  const cautions = [
    found.warnings && counted(found.warnings, "warning"),
    found.disagreements && counted(found.disagreements, "disagreement"),
  ].filter(Boolean);
  const details = make(
    "small",
    [owner, next].filter(Boolean).join(" · "),
    found.errors > 0 && make("b", ` · ${counted(found.errors, "error")}`),
    cautions.length > 0 && make("b.warning", ` · ${cautions.join(", ")}`),
  );
  const badge = make("span.badge", stateLabel);
  badge.dataset.state = state;
  const entry = link("", href, "a.entry");
  entry.append(make("span", make("strong", number), ` ${title}`, details), badge);
  return entry;
}

/** @param {Task} task */
export function taskEntry({ href, number, task, hint }) {
  const entry = link("", href, "a.entry");
  entry.append(make("span", make("strong", number), ` ${task}`, hint && make("small", hint)));
  return entry;
}
