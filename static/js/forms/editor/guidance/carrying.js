/** Starting from the previous period, and marking what came over until someone has looked at it. */

import { valueAt, within } from "../../../ics/content.js";
import { spellPeriod } from "../../../ics/periods.js";
import { all, one, setText } from "../../../page/dom.js";
import { carrying, comesAlong, mayBeCarriedInto } from "../../carrying.js";
import { say } from "../undo.js";

/** @import { Change } from "../../../sync/edits.js" */
/** @import { HeldForm } from "../../held-form.js" */
/** @import { Undo } from "../undo.js" */

/** @param {HeldForm} form */
const sourceFor = (form) =>
  mayBeCarriedInto(form)
    ? form.earlier().find((one) => one.now.draft && comesAlong(one))
    : undefined;

/** @type {(form: HeldForm, section: Element) => string[]} */
function unseenIn({ declaration, now }, section) {
  const unseen = [...(now.draft?.carried ?? [])].filter((path) => valueAt(now.content, path));
  const tops = declaration.sections.find(({ key }) => key === section.id)?.paths ?? [];
  return tops.filter((top) => unseen.some((path) => within(path, top)));
}

/** @type {(form: HeldForm, sections: Element[]) => Change[]} */
const reviewing = (form, sections) =>
  sections
    .flatMap((section) => unseenIn(form, section))
    .filter((path) => form.mayEdit(path))
    .map((path) => ({ op: "review", path }));

/**
 * @param {HeldForm} form
 * @param {Undo} undo
 */
export function bindCarrying(form, undo) {
  const sections = all("#sections > section");
  one("#carry button").addEventListener("click", () => {
    const source = sourceFor(form);
    if (!source) return;
    undo.change([carrying(source, form)]);
    say("What came over is marked ↻ until someone has looked at it.");
  });
  one("#uncarry").addEventListener("click", () => {
    form.change({ op: "uncarry" });
    say("What nobody had looked at is gone. You can start from the previous period again.");
  });
  one("#all-reviewed").addEventListener("click", () => form.change(...reviewing(form, sections)));
  for (const section of sections) {
    one("[data-reviewed]", section).addEventListener("click", () => {
      form.change(...reviewing(form, [section]));
    });
  }
}

/** @param {HeldForm} form */
export function showCarrying(form) {
  const period = sourceFor(form)?.period;
  one("#carry").hidden = !period;
  if (period) {
    const kept = form.now.started ? " What is here already stays." : "";
    setText(
      one("#carry p"),
      `Copy ${spellPeriod(period)}, without its signatures and dates.${kept}`,
    );
  }
  const unseen = all("#sections > section").filter((section) => {
    const mine = reviewing(form, [section]).length > 0;
    one("[data-reviewed]", section).hidden = !mine;
    return mine;
  });
  one("#carried").hidden = !unseen.length;
  one("#uncarry").hidden = !form.mayEdit() || Boolean(form.now.signed);
}
