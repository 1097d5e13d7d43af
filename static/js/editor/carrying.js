/** Starting from the previous period, and marking what came over until someone has looked at it. */

import { spellPeriod } from "../device/periods.js";
import { carryOver } from "../form/carrying.js";
import { valueAt, within } from "../ics/content.js";
import { all, one, setText } from "../page/dom.js";
import { say } from "./undo.js";

/** @import { HeldForm } from "../form/held-form.js" */

/** @param {HeldForm} form */
function sourceFor(form) {
  const { draft, signed } = form.now;
  if (!form.mayEdit() || signed || draft?.carriedFrom) return undefined;
  return form.earlier().find(({ now }) => now.draft && now.started);
}

/** @type {(form: HeldForm, section: Element) => string[]} */
function unseenIn({ declaration, now }, section) {
  const unseen = [...(now.draft?.carried ?? [])].filter((path) => valueAt(now.content, path));
  const tops = declaration.sections.find(({ key }) => key === section.id)?.paths ?? [];
  return tops.filter((top) => unseen.some((path) => within(path, top)));
}

/** @param {HeldForm} form */
export function bindCarrying(form) {
  one("#carry button").addEventListener("click", () => {
    const source = sourceFor(form);
    if (!source) return;
    carryOver(source, form);
    say("What came over is marked ↻ until someone has looked at it.");
  });
  for (const section of all("#sections > section")) {
    one("[data-reviewed]", section).addEventListener("click", () => {
      const paths = unseenIn(form, section).filter((path) => form.mayEdit(path));
      form.change(...paths.map((path) => ({ op: /** @type {const} */ ("review"), path })));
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
  for (const section of all("#sections > section")) {
    const mine = unseenIn(form, section).some((path) => form.mayEdit(path));
    one("[data-reviewed]", section).hidden = !mine;
  }
}
