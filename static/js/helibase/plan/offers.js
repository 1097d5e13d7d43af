/** In the ICS 220's editor: what the helibase's log offers, which is never taken unasked. */

import { changesToHold } from "../../forms/changes.js";
import { editor } from "../../forms/editor/editor.js";
import { say } from "../../forms/editor/undo.js";
import { board } from "../../ics/helibase/board.js";
import { MINUTE } from "../../ics/helibase/declaration.js";
import { button, make, one, redraw } from "../../page/dom.js";
import { logOf, nowSeconds, ready } from "../log.js";
import { proposalsFrom } from "./proposals.js";
import { keepShown } from "./standing.js";

/** @import { Json } from "../../ics/helibase/declaration.js" */

/** A mark of this name says that an offer was taken or dismissed. */
const ANSWERED = "helibase:";

const { form, undo } = editor;
const list = make("div.list");
const holder = make("section.notice", make("h2", "From the helibase"), list);
/** @type {{log?: Json, minute?: number, board: Json}} So that a keystroke does not make it again. */
let made = { board: {} };

function offers() {
  const [held, now, { period, mayEdit }] = [logOf(form.incidentId), nowSeconds(), form];
  if (!held || !period || !mayEdit() || (held.context.clock.instant(period.ends) ?? 0) <= now)
    return [];
  const [{ context, log }, minute] = [held, Math.floor(now / MINUTE)];
  if (made.log !== log || made.minute !== minute)
    made = { log, minute, board: board(context, log, now) };
  return proposalsFrom({ ...held, form, period, board: made.board }).filter(
    ({ key, content }) =>
      !form.now.draft?.marks[ANSWERED + key] &&
      Object.keys(content.values).every((path) => mayEdit(path)),
  );
}

/** @type {(key: string, isTaken: boolean) => void} */
function answer(key, isTaken) {
  const offer = offers().find((one) => one.key === key);
  if (!offer) return;
  const changes = isTaken ? changesToHold(form, offer.content) : [];
  undo.change([
    ...changes,
    { op: "mark", values: { [ANSWERED + key]: isTaken ? "taken" : "dismissed" } },
  ]);
  say(isTaken ? "It is on the form." : "Dismissed.");
}

function show() {
  const open = offers().map(({ content, ...words }) => words);
  holder.hidden = !open.length;
  redraw(list, open, () =>
    open.map(({ key, title, detail, action }) =>
      make(
        "div.entry",
        make("div", make("strong", title), make("p", detail)),
        action &&
          make(
            "span.buttons",
            button(action, () => answer(key, true)),
            button("Dismiss", () => answer(key, false)),
          ),
      ),
    ),
  );
}

one("#offers").after(Object.assign(holder, { id: "from-helibase", hidden: true }));
await ready;
keepShown(show);
