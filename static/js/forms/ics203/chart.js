/** The ICS 207 on screen. It is nested lists, which `ics203.css` draws as a chart. */

import { organizationOf, spanOf } from "../../ics/organization.js";
import { check } from "../../ics/rules/kinds.js";
import { link, make, one, redraw, setText } from "../../page/dom.js";
import { onChange, openForm } from "../open.js";

/** @import { Content, Copy } from "../../ics/content.js" */
/** @import { Holder, Position } from "../../ics/organization.js" */

const TRAINEE = / ?\(T\)$/;
const MOST_ABREAST = 5;

const form = await openForm();
const page = `/incidents/${form.address}`;

/** @type {(content: Content) => string[]} */
const overloadedIn = (content) =>
  form.declaration.rules
    .filter(({ kind }) => kind === "SpanOfControl")
    .flatMap((rule) => check(rule, content))
    .map(({ path }) => path);

/** @type {(holder: Holder) => HTMLElement} */
function holderLine({ names, agency, deputy }) {
  const people = names.map((name, at) =>
    make(
      "span.whole",
      deputy && at === 0 && make("small", "Deputy: "),
      name.replace(TRAINEE, ""),
      TRAINEE.test(name) && make("small", " (trainee)"),
      at < names.length - 1 && "\u00a0/",
    ),
  );
  const parts = agency ? [...people, make("small.whole", agency)] : people;
  return make("p", ...parts.flatMap((part) => [" ", part]).slice(1));
}

/** @type {(position: Position, overloaded: string[]) => HTMLElement} */
function box(position, overloaded) {
  const { path, title, holders } = position;
  const isFilled = holders.some(({ deputy }) => !deputy);
  return make(
    isFilled ? "div.position" : "div.position.unfilled",
    make("strong", title),
    !isFilled && make("p.hint", "Not filled"),
    ...holders.map(holderLine),
    overloaded.includes(path) && make("p.overloaded", `Span of control: ${spanOf(position)}`),
  );
}

/** @type {(label: string, kind: string, items: HTMLElement[]) => HTMLElement | false} */
function list(label, kind, items) {
  const made = make(kind, ...items);
  made.setAttribute("aria-label", label);
  // Safari announces no list that has lost its bullets, unless it is told that it is one.
  made.setAttribute("role", "list");
  return items.length > 0 && made;
}

/** @type {(position: Position, overloaded: string[]) => HTMLElement} */
function item(position, overloaded) {
  const { path, title, below } = position;
  const items = below.map((each) => item(each, overloaded));
  const isAbreast = path === "operations.chief";
  const made = make(
    below.length ? "li.leads" : "li",
    box(position, overloaded),
    list(`Under ${title}`, isAbreast ? "ul.abreast" : "ul", items),
  );
  if (isAbreast) {
    const branches = below.filter((each) => each.below.length).length;
    const columns = Math.min(Math.max(branches, below.length - branches, 1), MOST_ABREAST);
    made.style.setProperty("--columns", String(columns));
  }
  return made;
}

/** @type {(command: Position, overloaded: string[]) => HTMLElement | false} */
function chart(command, overloaded) {
  /** @type {(advises: boolean) => HTMLElement[]} */
  const items = (advises) =>
    command.below.filter((each) => each.advises === advises).map((each) => item(each, overloaded));
  const top = make(
    "li",
    box(command, overloaded),
    list("Command Staff", "ul.staff.abreast", items(true)),
    list("General Staff", "ul.sections", items(false)),
  );
  return list("Incident organization", "ul.chart", [top]);
}

/** @type {(copy: Copy | null) => string} */
function sourceOf(copy) {
  if (!copy) return "The chart appears here as soon as the ICS 203 is signed.";
  return copy.approved
    ? `Drawn from revision ${copy.revision} of the ICS 203.`
    : "Draft: drawn from the ICS 203 as it is being written.";
}

function draw() {
  const { visible } = form.now;
  const command = visible && organizationOf(visible.content);
  const overloaded = visible ? overloadedIn(visible.content) : [];
  const mayEdit = form.mayEdit();
  setText(one("#chart-source"), sourceOf(visible));
  Object.assign(one("#print-chart"), { href: `${page}/print?view=chart`, hidden: !visible });
  redraw(one("#chart"), [command, mayEdit], () => {
    if (!command) return [];
    if (command.holders.length || command.below.length) return [chart(command, overloaded)];
    const first = mayEdit && link("Name the Incident Commander on the ICS 203", `${page}/edit`);
    return [make("p.notice", "Nobody is named yet. ", first)];
  });
}

onChange(draw);
