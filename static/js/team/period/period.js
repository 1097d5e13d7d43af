/** A period's page, which is home: its forms, what waits for me, and starting the next period. */

import { carrying, comesAlong, mayBeCarriedInto } from "../../forms/carrying.js";
import { changesToFill, DRAWN } from "../../forms/changes.js";
import { showRefused } from "../../forms/refused.js";
import { actionsFor } from "../../forms/signing/steps.js";
import { showUpdated } from "../../forms/unread.js";
import { showPlanCard } from "../../iap/card.js";
import { addressOfPage, parseAddress } from "../../ics/addresses.js";
import { describe } from "../../ics/declaration.js";
import { keyOf as divisionKey } from "../../ics/divisions.js";
import * as periods from "../../ics/periods.js";
import { overlap, periodAfter, periodBefore, periodToStart } from "../../ics/shifts.js";
import {
  held,
  incidentWith,
  loaded,
  news,
  now,
  ownEdits,
  submit,
} from "../../page/device-state.js";
import { button, counted, link as linkTo, make, one, redraw, setText } from "../../page/dom.js";
import { link, synchronize } from "../../page/sync-loop.js";
import { approvedSinceEdition, archiving, publishingAgain } from "./duties.js";
import { formEntry, summaryOf, taskEntry } from "./entries.js";
import { formAt, formsOf } from "./plan.js";
import { offerRemoval } from "./removing.js";

/** @import { Incident } from "../../sync/documents.js" */
/** @import { Period } from "../../ics/periods.js" */
/** @import { Advice, HeldForm, Offer } from "../../forms/held-form.js" */
/** @import { Task } from "./duties.js" */

/**
 * From `webapp/store/sync/advice.py`.
 * @typedef {object} PeriodAdvice
 * @property {Record<string, Advice["findings"]>} findings By form.
 * @property {{name: string, label: string, offers: Offer[]}[]} missing
 */

const address = addressOfPage(location.pathname);
const { incident: incidentId, period: periodKey } = parseAddress(address);

/** @type {(period: Period) => string} */
const urlOf = ({ starts }) => `/incidents/${incidentId}/${periods.keyOf(starts)}`;

async function show() {
  const incident = incidentWith(incidentId);
  const every = incident ? periods.periodsOf(incident, ownEdits()) : [];
  const index = every.findIndex(({ starts }) => periods.keyOf(starts) === periodKey);
  const period = every[index];
  const forms = period ? await formsOf(incidentId, period) : [];
  const isHeld = forms.some(({ periodKey: key }) => key === periodKey);
  one("#period").hidden = !isHeld;
  one("#not-held").hidden = isHeld || link.state === "unknown";
  setText(one("#not-held"), whyNotHeld(incident, period));
  if (!incident || !isHeld) return;

  const time = periods.wallClock(now(), incident.header["incident.time_zone"]);
  setText(one("#incident-link"), incident.header["incident.name"]);
  one("#incident-link").setAttribute("href", `/incidents/${incidentId}`);
  setText(one("#period-label"), periods.spellPeriod(period));
  setText(one("[data-when]"), periods.standing(period, time) || "Over");
  one("[data-when]").hidden = false;
  const helibase = one("#helibase-link");
  helibase.setAttribute("href", `/incidents/${incidentId}/helibase`);
  if (incident.runs_helibase && helibase.previousElementSibling) one("#plan").before(helibase);
  one("#closed").hidden = !incident.closed;
  const [before, after] = [periodBefore(every, period), periodAfter(every, period)];
  showOtherShifts(every, period, after, time);
  offerRemoval(incident, period, forms, before ? urlOf(before) : `/incidents/${incidentId}`);
  redraw(one("#neighbours"), [before, after], () => [
    before && linkTo("Previous", urlOf(before), "a.button"),
    after && linkTo("Next", urlOf(after), "a.button"),
    linkTo("All periods", `/incidents/${incidentId}`, "a.button"),
  ]);
  const isOpen = time < period.ends && !incident.closed;
  const newer = approvedSinceEdition(incident, periodKey, forms);
  showPlanCard(incident, periodKey, newer);
  const lately = every.filter((one) => [before, every[index - 1], period].includes(one));
  const ended = incident.closed ? [] : lately.filter(({ ends }) => ends <= time);
  const duties = [
    ...(isOpen && newer.length ? publishingAgain(incident, periodKey) : []),
    ...(await archiving(incident, ended)),
  ];
  const next = periodToStart(every, period, time);
  const coming = every.includes(next) ? await formsOf(incidentId, next) : [];
  const isStarted = coming.some((form) => form.period?.starts && form.now.started);
  const past = before?.held === false || !before ? [] : await formsOf(incidentId, before);
  showForms(forms, isOpen, isStarted ? coming : [], [...duties, ...owed(past)]);
  showRefused(forms);
  const left = forms.filter(
    (form) => form.period?.starts && comesAlong(form) && isLeft(form, coming),
  );
  const what = isStarted ? left.map(({ number }) => number).join(", ") : "every form";
  one("#next-period").hidden = !incident.plans || (isStarted && !left.length);
  setText(
    one("#next-period p"),
    `Carry ${what} forward to ${periods.spellPeriod(next)}, as drafts with no signatures.`,
  );
  one("#next-period button").onclick = () => startNextPeriod(incident, forms, next);
}

/** @type {(incident?: Incident, period?: Period) => string} */
function whyNotHeld(incident, period) {
  if (!period && incident?.removed?.[periodKey]) return "This operational period was removed.";
  if (!period && link.state === "up") return "There is no such operational period.";
  return "This period is not on this device yet. It opens by itself when there is signal.";
}

/**
 * Previous and Next keep to one shift, so these links lead to the other.
 * @param {Period[]} every
 * @param {Period} period
 * @param {Period | undefined} after
 * @param {string} time
 */
function showOtherShifts(every, period, after, time) {
  const running = periods.underWay(every, time);
  const following = every[every.indexOf(period) + 1];
  const others = every
    .filter(
      (one) => one !== period && (overlap(one, period) || (one === following && one !== after)),
    )
    .map((other) => {
      const isRunning = running.includes(other) && running.includes(period);
      const words = overlap(other, period) ? "Overlaps" : "Next shift:";
      return { other, words: isRunning ? "Also under way:" : words };
    });
  one("#other-shifts").hidden = !others.length;
  redraw(one("#other-shifts"), others, () =>
    others.map(({ other, words }) =>
      make("p", `${words} `, linkTo(periods.spellPeriod(other), urlOf(other), "a.roomy")),
    ),
  );
}

/**
 * Whether the next period's form of its name has yet to be carried over.
 * @type {(form: HeldForm, coming: HeldForm[]) => boolean}
 */
function isLeft({ name }, coming) {
  const next = coming.find((form) => form.name === name)?.now;
  return !next || (next.state === "draft" && !next.draft?.carriedFrom && !next.snapshot.is_carried);
}

/**
 * The signatures that this person still owes on the period before.
 * @param {HeldForm[]} past
 */
const owed = (past) =>
  past
    .filter((form) => actionsFor(form).mine.some(({ after }) => after))
    .map((form) => ({ ...summaryOf(form, 0), number: `Previous period's ${form.number}` }));

/**
 * @param {HeldForm[]} forms
 * @param {boolean} isOpen
 * @param {HeldForm[]} coming The next period's, which are written while this one is home.
 * @param {Task[]} duties
 */
function showForms(forms, isOpen, coming, duties) {
  /** @type {PeriodAdvice} */
  const { findings, missing } = held.documents.get(`advice/${address}`) ?? {
    findings: {},
    missing: [],
  };
  const summaries = forms.map((form) => summaryOf(form, findings[form.name]?.length ?? 0));
  const ahead = coming
    .filter((form) => form.period?.starts)
    .map((form) => ({ ...summaryOf(form, 0), number: `Next period's ${form.number}` }));
  const tasks = [
    ...duties,
    ...[...summaries, ...ahead].filter(({ task, isOwed }) => task && (isOpen || isOwed)),
  ];
  showUpdated(isOpen ? forms : []);
  redraw(one("#forms"), summaries, () => summaries.map(formEntry));
  redraw(one("#waiting .list"), tasks, () => tasks.map(taskEntry));
  one("#waiting").hidden = !tasks.length;

  const disagreements = forms.flatMap((form) =>
    (findings[form.name] ?? []).map((finding) => ({ form, ...finding })),
  );
  one("#disagreements").hidden = !disagreements.length;
  redraw(one("#disagreements .list"), findings, () => disagreements.map(disagreementEntry));

  const lacking = missing.filter(({ name }) => !forms.some((form) => form.name === name));
  one("#missing").hidden = !lacking.length;
  redraw(one("#missing"), lacking, () => [
    make("p", `There is no ICS 204 yet for ${lacking.map(({ label }) => label).join(", ")}.`),
    button(
      `Draft ${counted(lacking.length, "ICS 204")} from the plan`,
      () => lacking.forEach(draft),
      true,
    ),
  ]);
  const incident = forms[0].incident;
  one("#add-division").hidden = !incident?.editing.includes("ics204");
  one("#import-link").hidden = !incident?.editing.length;
  one("#import-link").setAttribute("href", `/incidents/${address}/import`);
}

/** @param {Advice["findings"][number] & {form: HeldForm}} finding */
function disagreementEntry({ form, path, message, fix, value }) {
  const { declaration, now: state } = form;
  const place = describe(declaration, path, state.visible?.content ?? state.content);
  const href = `/incidents/${form.address}${state.draft ? `/edit#at=${path}` : ""}`;
  const mend = (/** @type {Event} */ event) => {
    form.change({ op: "set", path, value: fix, base: value });
    /** @type {HTMLElement} */ (event.currentTarget).closest(".entry")?.remove();
  };
  return make(
    "div.entry",
    make("span", linkTo(`${form.number}, ${place}`, href), make("small", message)),
    fix && form.mayEdit(path) && button(`Use ${fix}`, mend),
  );
}

/** @param {PeriodAdvice["missing"][number]} missing */
async function draft({ name, label, offers }) {
  const form = await formAt(`${address}/${name}`);
  for (const { content } of offers) {
    const drawn = Object.entries(content.values).map(([path, value]) => [DRAWN + path, value]);
    form.change(...changesToFill(form, content), { op: "mark", values: Object.fromEntries(drawn) });
  }
  await form.change(
    ...changesToFill(form, { values: { [form.declaration.one_for_each]: label }, rows: {} }),
  );
  return form;
}

/**
 * This device carries over what it may edit, with its unsent edits, so that its person can go on
 * with no signal. The server then does the same for the rest.
 * @param {Incident} incident
 * @param {HeldForm[]} forms
 * @param {Period} next
 */
async function startNextPeriod(incident, forms, next) {
  const period = periods.adding(incident, ownEdits(), next);
  submit([period]);
  for (const source of forms.filter((form) => form.period?.starts && comesAlong(form))) {
    const form = await formAt(`${period.form}/${source.name}`);
    if (mayBeCarriedInto(form)) form.change(carrying(source, form));
  }
  if (await submit([{ ...period, source: periodKey }])) location.assign(urlOf(next));
}

one("#add-division form").addEventListener("submit", async (event) => {
  event.preventDefault();
  const label = /** @type {HTMLInputElement} */ (one("#add-division input")).value.trim();
  const form = label && (await draft({ name: `ics204-${divisionKey(label)}`, label, offers: [] }));
  if (form) location.assign(`/incidents/${form.address}/edit`);
});

link.watched.push(address);
await loaded;
synchronize();
news.addEventListener("change", show);
show();
