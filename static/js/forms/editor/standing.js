/** Where the form stands: what a change would mean, the approver's note, and who has signed. */

import { spellMoment } from "../../ics/values/times.js";
import { fact, make, one, redraw, setText } from "../../page/dom.js";
import { ARCHIVED, UPDATED } from "../../sync/overlay.js";

/** @import { HeldForm } from "../held-form.js" */

/** @param {HeldForm} form */
function meaning(form) {
  const { state, released, isAsSigned, draft } = form.now;
  if (form.cutOff) return "";
  if (state === ARCHIVED) return "This form is archived, and cannot be changed.";
  const mine = form.declaration.sections.filter(({ paths }) =>
    paths.some((path) => form.mayEdit(path)),
  );
  if (!draft || !mine.length) return "Your position no longer lets you edit this form.";
  const last = released ? " Until then, readers see the last approved revision." : "";
  if (state === UPDATED)
    return `It has changed since it was signed, and needs signing again.${last}`;
  if (isAsSigned && form.declaration.actions.some((one) => one.after && form.now.allows(one)))
    return "It is approved by voice, and released. The approver has yet to sign.";
  if (isAsSigned) return "It is signed. A change starts a new revision, which needs signing again.";
  return "";
}

/** @param {HeldForm} form */
export function showStanding(form) {
  const { note, latest, draft, archived } = form.now;
  const partly =
    draft &&
    !archived &&
    !form.cutOff &&
    !form.mayEdit() &&
    "Your sections come first. The greyed ones are to read.";
  const words = [meaning(form), partly].filter(Boolean).join(" ");
  setText(one("#standing"), words);
  redraw(one("#sent-back"), note, () => [
    note &&
      make(
        "div.notice.warning",
        make("h2", `Sent back by ${[note.who, note.when].filter(Boolean).join(", ")}`),
        make("p.remark", note.text),
      ),
  ]);
  const blocks = Object.entries(form.declaration.signatures).map(([block, label]) => {
    const [name, position, time] = ["name", "position", "signed_at"].map((key) => {
      return latest.content.values[`${block}.${key}`];
    });
    return [label, name ? `${name}, ${position}, ${spellMoment(time)}` : "Not signed"];
  });
  const [name, position, how, at, by] = ["name", "position", "how", "at", "recorded_by"].map(
    (key) => latest.content.values[`voice_approval.${key}`],
  );
  const spoken = `${[name, position, how, spellMoment(at ?? "")].filter(Boolean).join(", ")}. Recorded by ${by}`;
  if (name) blocks.splice(1, 0, ["Approved by voice", spoken]);
  redraw(one("#signatures"), blocks, () => blocks.map(([label, who]) => fact(label, who)));
}
