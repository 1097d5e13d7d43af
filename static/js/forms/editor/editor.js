/**
 * The editor. It is the same for every form: the declaration and the template say the rest. A form
 * that needs more imports `editor` from a script of its own.
 *
 * This is what typing needs. `guidance.js` is fetched once the form is on the screen.
 */

import { announce } from "../../page/device-state.js";
import { afterPaint, all, one, setText } from "../../page/dom.js";
import { reportIfUnexpected } from "../../sync/errors.js";
import { onChange, openForm } from "../open.js";
import { showWhatIsUsed } from "./folding.js";
import { Inputs } from "./inputs.js";
import { Rows } from "./rows.js";
import { showStanding } from "./standing.js";
import { Undo } from "./undo.js";

const HALF_LOADED =
  "The link broke while this page was loading. What you type is kept. Reload to check and sign it.";

const form = await openForm();
if (!form.now.draft) location.replace(`/incidents/${form.address}`);
const template = /** @type {HTMLTemplateElement} */ (one("#editor"));
template.replaceWith(document.importNode(template.content, true));

putOwnSectionsFirst();

const undo = new Undo(form);
const inputs = new Inputs(form, undo);
const rows = new Rows(form, undo, inputs);
const drawers = [() => rows.show()];

export const editor = {
  form,
  undo,
  inputs,
  rows,
  /** @param {() => void} draw It runs on every change, before the inputs are filled. */
  drawWith(draw) {
    drawers.push(draw);
    announce();
  },
};

onChange(() => {
  // Someone who has lost their position keeps what was on their screen.
  for (const draw of form.now.draft ? drawers : []) draw();
  inputs.show();
});
showWhatIsUsed(form);
showStanding(form);

afterPaint()
  .then(() => import("./guidance/guidance.js"))
  .then(
    ({ guide }) => guide(form, undo, inputs),
    (error) => {
      reportIfUnexpected(error);
      one("#not-held").hidden = false;
      setText(one("#not-held"), HALF_LOADED);
    },
  );

/** Someone who may edit only some sections lands on those. The rest follow, to be read. */
function putOwnSectionsFirst() {
  const { sections } = form.declaration;
  const others = sections.filter(({ paths }) => !paths.some((path) => form.mayEdit(path)));
  for (const { key } of others.length < sections.length ? others : []) {
    for (const part of all(`#${key}, .index [href="#${key}"]`)) part.parentElement?.append(part);
  }
}
