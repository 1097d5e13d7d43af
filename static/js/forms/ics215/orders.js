/** What Logistics has to order: resource, count, where and when. */

import { orders } from "../../ics/worksheet.js";
import { make, offerFile, one, redraw, setText } from "../../page/dom.js";
import { onChange, openForm } from "../open.js";
import { orderFile } from "./order-file.js";
import { showSurpluses } from "./surpluses.js";
import { countInWords, standingOf } from "./wording.js";

/** @import { Order } from "../../ics/worksheet.js" */

/** @param {Order[]} needs */
function table(needs) {
  const headings = ["Resource", "Count", "Where", "When"].map((words) => make("th", words));
  const lines = needs.map(({ resource, count, where, when }) => {
    const cells = [resource || "Unnamed resource", countInWords(count), where, when];
    return make("tr", ...cells.map((words) => make("td", words)));
  });
  return make("table.orders", make("thead", make("tr", ...headings)), make("tbody", ...lines));
}

const form = await openForm();

onChange(() => {
  const copy = form.now.visible;
  const needs = copy && orders(copy.content);
  setText(one("#showing"), standingOf(copy));
  one("#hand-over").hidden = !needs?.length;
  redraw(one("#orders"), needs, () => [
    needs && make("div.card", needs.length ? table(needs) : "Nothing needs to be ordered."),
  ]);
  showSurpluses(copy?.content);
});

one("#export").addEventListener("click", () => {
  const copy = form.now.visible;
  const name = `ics215-need-to-order-${form.periodKey}.csv`;
  if (copy) offerFile(new File([orderFile(copy)], name, { type: "text/csv" }));
});
