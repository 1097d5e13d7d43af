import "./lay_out.js";
import { recordPages } from "../../static/js/helibase/record/pages.js";
import { contextOf } from "../../static/js/ics/helibase/context.js";
import { fold } from "../../static/js/ics/helibase/fold.js";

export function pagesOnDevice(declaration, record, plans, header, events, date) {
  const context = contextOf(declaration, plans, header["incident.time_zone"]);
  const day = { record, context, log: fold(context, events), events, date };
  return recordPages(day, header, Object.keys(record.sheets), "letter", "Now");
}
