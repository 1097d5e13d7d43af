/** In a signing dialog: what differs from the last approved revision, and who changed it. */

import { differences, isAboutSafety } from "../../ics/comparison.js";
import { within } from "../../ics/content.js";
import { spellPeriod } from "../../ics/periods.js";
import { me } from "../../page/device-state.js";
import { counted, make, one } from "../../page/dom.js";
import { changesInSource, sourceOf } from "../source.js";
import { changeList } from "../wording.js";

/** @import { Overlay } from "../../sync/overlay.js" */
/** @import { HeldForm } from "../held-form.js" */

const MOST_LISTED = 100;

/** @param {HeldForm} form */
export function showWhatIsSigned(form) {
  const missed = changesInSource(form).filter(({ safety }) => safety);
  one("#signing [data-changes]").replaceChildren(
    make(
      "div.stack",
      missed.length > 0 &&
        make(
          "div.notice.danger",
          make("h3", "Approved in the previous period, and not in this form"),
          changeList(missed),
        ),
      sinceApproval(form),
    ),
  );
}

/**
 * A form that has no approved revision yet is compared with the one that it was carried over from.
 * @param {HeldForm} form
 */
function sinceApproval(form) {
  const { declaration, now } = form;
  const source = now.released ? undefined : sourceOf(form);
  const last = now.released ?? source?.now.released;
  if (!last) return make("p", "No revision has been approved before this one.");
  const name = source?.period
    ? `the approved form for ${spellPeriod(source.period)}`
    : "the last approved revision";
  const found = differences(declaration, last.content, now.plain)
    .filter(({ path }) => !source || !within(path, "period"))
    .map((change) => ({ ...change, safety: isAboutSafety(declaration, change.path) }))
    .sort((first, second) => Number(second.safety) - Number(first.safety));
  if (!found.length) return make("p", `Nothing differs from ${name}.`);
  const listed = found
    .slice(0, MOST_LISTED)
    .map((one) => ({ ...one, who: whoChanged(now, one.path) }));
  return make(
    "div",
    make("h3", `${counted(found.length, "change")} from ${name}`),
    changeList(listed),
    found.length > MOST_LISTED && make("p", `And ${found.length - MOST_LISTED} more.`),
  );
}

/** @type {(now: Overlay, path: string) => string} */
function whoChanged({ snapshot, edits }, path) {
  const typed = edits.filter(({ op }) => op !== "review" && op !== "mark");
  const own = typed.map((edit) => edit.path ?? "").filter(Boolean);
  const authors = { ...snapshot.authors, ...Object.fromEntries(own.map((one) => [one, me.name])) };
  const paths = Object.keys(authors).filter((one) => within(one, path));
  return [...new Set(paths.map((one) => authors[one]))].join(", ");
}
