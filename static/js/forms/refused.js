/** Edits that the server refused. They stay in view until their author decides what to do. */

import { forgetRefused, held, submit } from "../page/device-state.js";
import { button, make, one, redraw } from "../page/dom.js";
import { runsOf } from "../sync/edits.js";
import { operationOf } from "../sync/operations.js";
import { changeList, inWords, whatIsAdded } from "./wording.js";

/** @import { Kept } from "../sync/outbox.js" */
/** @import { HeldForm } from "./held-form.js" */

/** Sending these again as they are would end the same way. */
const FINAL = ["malformed", "too_long", "too_large", "other_period", "signed"];

/** @param {HeldForm[]} forms */
export function showRefused(forms) {
  /** @type {Map<string, Kept[]>} */
  const groups = new Map();
  for (const kept of held.kept.filter(({ status }) => status === "refused")) {
    const { edit, refusal } = kept;
    const key = edit.op === "act" ? edit.id : `${edit.form} ${refusal?.code}`;
    groups.set(key, [...(groups.get(key) ?? []), kept]);
  }
  const boxes = [...groups.values()].flatMap((group) => {
    const { edit, refusal } = group[0];
    const form = forms.find(({ address }) => address === edit.form);
    if (!form && !operationOf(edit.op).scope) return [];
    const allowed = group.every(
      ({ edit }) => edit.op !== "act" && (form?.mayEdit(edit.path) ?? true),
    );
    return [{ group, form, again: allowed && !FINAL.includes(refusal?.code ?? "") }];
  });
  const shape = boxes.map(({ group, again }) => [group.map(({ key }) => key), again]);
  redraw(one("#refused"), shape, () =>
    boxes.map(({ group, form, again }) => box(group, form, again)),
  );
}

/**
 * @param {Kept[]} group Refused for one reason.
 * @param {HeldForm | undefined} form There is none for a period or an incident.
 * @param {boolean} again Whether this person can make these edits now.
 */
function box(group, form, again) {
  const { edit, refusal } = group[group.length - 1];
  const edits = runsOf(group.map((kept) => kept.edit)).map((one) => ({
    ...one,
    retries: one.retries ?? one.id,
    ...(refusal?.removal && { base: refusal.removal }),
  }));
  const words = form ? edits.map((one) => inWords(form, one)) : [];
  const title =
    edit.op === "act" ? `“${words[0].label}” did not go through` : "Changes not applied";
  const inHistory = ["archived", "not_allowed"].includes(refusal?.code ?? "") && edit.op !== "act";
  const { done = "added" } = operationOf(edit.op);
  const apply = refusal?.code === "approved" ? "Apply as an update" : "Apply now";
  const forget = () => forgetRefused(group);
  const resend = async () => {
    if (await (form ? form.change(...edits) : submit(edits))) await forget();
  };
  const listed = edit.op === "act" ? words.filter(({ after }) => after) : words;
  return make(
    "section.notice.warning",
    make("h2", form ? `${title}: ${form.title}` : `${whatIsAdded(edit)} was not ${done}`),
    make("p", refusal?.message),
    changeList(refusal?.differences ?? listed),
    inHistory &&
      !again &&
      make("p", "They are in the form's history, where an editor can apply them."),
    make(
      "p.buttons",
      again && button(refusal?.removal ? "Add it again" : apply, resend, true),
      button("Dismiss", forget),
    ),
  );
}
