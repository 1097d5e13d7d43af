/** The list in which the grid's columns are added, renamed and moved. */

import { counted, one, setText, targetIn } from "../../page/dom.js";

/** @import { Content } from "../../ics/content.js" */

/** A longer list starts folded, or it would push the grid off the screen. */
const SHOWN_AT_FIRST = 8;

/** @param {Content} content */
export function bindColumns({ rows: { resources = [] } }) {
  /** @type {HTMLDetailsElement} */
  const list = one("#columns");
  list.open = resources.length <= (matchMedia("(min-width: 44rem)").matches ? SHOWN_AT_FIRST : 0);
  one("#grid .headings").addEventListener("click", (event) => {
    const id = targetIn(event, "[data-resource]")?.dataset.resource;
    if (!id) return;
    list.open = true;
    one(`[name="resources.${id}.name"]`).focus();
  });
}

/** @param {Content} content */
export function showColumns({ rows: { resources = [] } }) {
  const words = `${counted(resources.length, "column")}: add, rename or move`;
  setText(one("#column-count"), resources.length ? words : "Choose the resources to plan with");
}
