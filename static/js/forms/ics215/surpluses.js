/** Surpluses that would cover a need. In the editor, one tap moves them. */

import { valueAt } from "../../ics/content.js";
import { beyond, cellPath, countOf, moves, plus, spell } from "../../ics/worksheet.js";
import { button, make, one, redraw } from "../../page/dom.js";
import { assignmentName, resourceName } from "./wording.js";

/** @import { Change } from "../../sync/edits.js" */
/** @import { Content } from "../../ics/content.js" */
/** @import { Move } from "../../ics/worksheet.js" */

/** @type {(content: Content, move: Move) => Change[]} */
export const changesFor = (content, { resource, giver, taker, count }) =>
  [giver, taker].map((assignment) => {
    const path = cellPath(assignment, resource, "have");
    const base = valueAt(content, path);
    const [had, moved] = [base, count].map(countOf);
    const has = had && moved && (assignment === giver ? beyond : plus)(had, moved);
    return { op: "set", path, value: spell(has), base };
  });

/**
 * Each resource's notes stand together, so that a keystroke draws only those again.
 * @param {Content | undefined} content
 * @param {(move: Move) => void} [makeMove]
 */
export function showSurpluses(content = { values: {}, rows: {} }, makeMove = undefined) {
  const notes = moves(content).map((move) => {
    const [from, to] = [move.giver, move.taker].map((id) => assignmentName(content, id));
    const name = resourceName(content, move.resource);
    const words = `${name}: ${from} can spare ${move.count} for ${to}.`;
    return { move, words, offer: makeMove && `Move ${move.count} to ${to}` };
  });
  const { resources = [] } = content.rows;
  const list = one("#moves");
  list.hidden = !notes.length;
  redraw(list, resources, () => resources.map(() => make("div")));
  for (const [index, resource] of resources.entries()) {
    const own = notes.filter(({ move }) => move.resource === resource);
    redraw(list.children[index], own, () =>
      own.map(({ move, words, offer }) =>
        make("p.surplus", make("span", words), offer && button(offer, () => makeMove?.(move))),
      ),
    );
  }
}
