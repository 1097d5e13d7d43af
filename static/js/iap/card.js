/** The plan's card on a period's page. */

import { link, make, one, redraw } from "../page/dom.js";
import { keepPlans } from "./precache.js";

/** @import { Incident } from "../sync/documents.js" */
/** @import { HeldForm } from "../forms/held-form.js" */

const PAUSE = 4000;

/**
 * @param {Incident} incident
 * @param {string} periodKey
 * @param {HeldForm[]} newer The forms that have been approved or superseded since its newest edition.
 */
export function showPlanCard({ id, editions = {}, positions, publishes }, periodKey, newer) {
  const edition = editions[periodKey];
  const page = `/incidents/${id}/${periodKey}/iap`;
  const superseded = newer.filter(({ snapshot }) => snapshot?.stage === "superseded");
  const approved = newer.filter((form) => !superseded.includes(form));
  const reasons = Object.entries({ Approved: approved, Superseded: superseded })
    .filter(([, forms]) => forms.length)
    .map(([what, forms]) => `${what} since: ${forms.map(({ number }) => number).join(", ")}`)
    .join(". ");
  redraw(one("#plan"), [edition, positions, reasons], () => {
    const badge = make("span.badge", edition ? `Edition ${edition.number}` : "Not published");
    badge.dataset.state = edition ? "included" : "";
    const entry = link("", publishes && !edition ? `${page}/assemble` : page, "a.entry");
    const waiting = publishes ? "Assemble and publish it" : "The Planning Section publishes it";
    const standing = edition ? `Published ${edition.published}` : waiting;
    const behind =
      reasons !== "" && make("small", make("b.warning", `Needs a new edition. ${reasons}`));
    entry.append(
      make("span", make("strong", "Incident Action Plan"), make("small", standing), behind),
      badge,
    );
    const archive = link("", `/incidents/${id}/archive`, "a.entry");
    archive.append(
      make(
        "span",
        make("strong", "Archive"),
        make("small", "Close a period, or take the record away"),
      ),
    );
    return [entry, positions.includes("DOCL") && archive];
  });
}

keepPlans(PAUSE);
