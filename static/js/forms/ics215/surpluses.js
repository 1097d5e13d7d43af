/** Surpluses that would cover a need. One tap moves them. */

import { say } from "../../editor/undo.js";
import { valueAt } from "../../ics/content.js";
import { beyond, cellPath, countOf, moves, plus, spell } from "../../ics/worksheet.js";
import { button, one, redraw } from "../../page/dom.js";
import { underTheCaret } from "./grid.js";
import { assignmentName, surplusNote } from "./wording.js";

/** @import { Change } from "../../device/edits.js" */
/** @import { Undo } from "../../editor/undo.js" */
/** @import { HeldForm } from "../../form/held-form.js" */
/** @import { Content } from "../../ics/content.js" */
/** @import { Move } from "../../ics/worksheet.js" */

/** @type {(content: Content, move: Move) => Change[]} */
const changesFor = (content, { resource, giver, taker, count }) =>
  [giver, taker].map((assignment) => {
    const path = cellPath(assignment, resource, "have");
    const base = valueAt(content, path);
    const [had, moved] = [base, count].map(countOf);
    const has = had && moved && (assignment === giver ? beyond : plus)(had, moved);
    return { op: "set", path, value: spell(has), base };
  });

/**
 * @param {HeldForm} form
 * @param {Undo} undo
 */
export function showSurpluses(form, undo) {
  const { content } = form.now;
  const mayMove = form.mayEdit("assignments");
  const found = moves(content);
  const names = (content.rows.assignments ?? []).map((id) => assignmentName(content, id));
  const columns = found.map(({ resource }) => valueAt(content, `resources.${resource}.name`));
  redraw(one("#moves"), [found, names, columns, mayMove], () =>
    found.map((move) => {
      const where = `${move.count} to ${assignmentName(content, move.taker)}`;
      const moveIt = () => {
        underTheCaret(() => undo.change(changesFor(form.now.content, move)));
        say(`Moved ${where}.`);
      };
      return surplusNote(content, move, mayMove && button(`Move ${where}`, moveIt));
    }),
  );
}
