/** On the page about this device: the edits of someone whose account a restore has taken away. */

import { HeldForm } from "../forms/held-form.js";
import { changeList, inWords } from "../forms/wording.js";
import { gist } from "../ics/references.js";
import { held, me } from "../page/device-state.js";
import { button, counted, make, offerFile, one, redraw } from "../page/dom.js";
import { fileOf } from "../page/rescue.js";
import { runsOf } from "../sync/edits.js";
import { operationOf } from "../sync/operations.js";
import { strandedEdits } from "../sync/restores.js";

/** @import { Stranded } from "../sync/restores.js" */

const MOST_LISTED = 50;
const isAdministrator = "administrator" in one("#stranded").dataset;

export async function showStranded() {
  const people = held.stranded ? await strandedEdits(me.id) : [];
  const boxes = await Promise.all(people.map(box));
  redraw(
    one("#stranded"),
    people.map(({ id, edits }) => [id, edits.length]),
    () => boxes,
  );
}

/**
 * Only that person, under their new account, and an administrator see what the changes were.
 * @param {Stranded} person
 */
async function box(person) {
  const { name, edits } = person;
  const runs = runsOf(edits);
  const maySee = isAdministrator || gist(name) === gist(me.name);
  const typed = maySee ? runs.filter(({ op }) => !operationOf(op).scope).slice(-MOST_LISTED) : [];
  const words = await Promise.all(
    typed.map(async (edit) => inWords(await HeldForm.at(edit.form), edit)),
  );
  const advice = maySee
    ? "Save them to a file. An administrator loads it on this page, and adopts them under the right name."
    : `${name} or an administrator must sign in here to rescue them.`;
  return make(
    "section.notice.warning",
    make("h2", `${counted(runs.length, "change")} by ${name} that the server lacks`),
    make("p", `The server was restored from a backup that is older than their account. ${advice}`),
    changeList(words),
    maySee && button("Save these changes to a file", () => offerFile(fileOf(person)), true),
  );
}
