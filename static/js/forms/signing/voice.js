/** The part of the signing dialog in which a preparer records an approval by voice. */

import { actingAs } from "../../ics/declaration.js";
import { DAY, toMoment, toNumber, wallClock } from "../../ics/periods.js";
import { minutesOf, readDatetime } from "../../ics/values/times.js";
import { now } from "../../page/device-state.js";
import { one } from "../../page/dom.js";

/** @import { Action } from "../../ics/declaration.js" */
/** @import { HeldForm } from "../held-form.js" */

/** A watch can be this far ahead of the device. */
const AHEAD = 10 * 60_000;

/** @type {(key: string) => HTMLInputElement} */
const input = (key) => one(`#by-voice [data-key=${key}]`);

/** @type {(form: HeldForm, voice: Action) => Action | undefined} */
const approvalFor = ({ declaration }, voice) =>
  declaration.actions.find((one) => one.releases && one !== voice);

/**
 * Whoever may approve the form signs it instead.
 * @type {(form: HeldForm, voice: Action) => boolean}
 */
export const mayRecord = (form, voice) =>
  Boolean(actingAs(form.positions, voice.positions)) &&
  !actingAs(form.positions, approvalFor(form, voice)?.positions ?? []);

/**
 * The approval by voice that this person could record right after an action.
 * @type {(form: HeldForm, action: Action) => Action | undefined}
 */
export const voiceActionFor = (form, { target }) =>
  form.declaration.actions.find(
    (one) => one.by_voice && one.sources.includes(target) && mayRecord(form, one),
  );

/** @type {(form: HeldForm) => string} */
const timeNow = (form) => wallClock(now(), form.now.plain.values["incident.time_zone"]);

/**
 * @param {HeldForm} form
 * @param {Action | undefined} voice
 * @param {boolean} alone The dialog is for nothing else.
 */
export function offerVoice(form, voice, alone) {
  const tick = input("given");
  const show = () => {
    one("#by-voice [data-details]").hidden = !tick.checked;
    const words = alone ? "Record and release" : tick.checked ? "Sign and release" : "Sign";
    one("#signing [type=submit]").textContent = words;
  };
  Object.assign(tick, { checked: alone, onchange: show });
  show();
  one("#by-voice").hidden = !voice;
  if (!voice) return;
  one("#by-voice .tick").hidden = alone;
  const title = form.titles[approvalFor(form, voice)?.positions[0] ?? ""];
  one("#by-voice [data-approver]").textContent = title;
  const earlier = [form, ...form.earlier()].map((one) => one.now.released?.signatures ?? {});
  const names = earlier.map((one) => one["approved_by.name"] || one[`${voice.signs}.name`]);
  // Only offered: another person may hold the position today.
  one("#approvers").replaceChildren(
    ...[...new Set(names)].filter(Boolean).map((name) => new Option("", name)),
  );
  input("name").value = "";
  input("position").value = title;
  input("at").value = timeNow(form).slice(-5).replace(":", "");
}

/**
 * @param {HeldForm} form
 * @returns {Record<string, string> | string | undefined} Its values, or what is wrong with them.
 */
export function spokenApproval(form) {
  if (!input("given").checked) return undefined;
  const [name, position, how, typed] = ["name", "position", "how", "at"].map((key) => {
    return input(key).value.trim();
  });
  if (!name) return "Enter who approved it.";
  const at = momentMeant(typed, toNumber(timeNow(form)) + AHEAD);
  return at
    ? { name, position, how, at }
    : "Enter when they approved it, such as 1430. It cannot be later than now.";
}

/**
 * A time alone is today's or, shortly after midnight, last evening's.
 * @type {(typed: string, latest: number) => string}
 */
function momentMeant(typed, latest) {
  const minutes = minutesOf(typed);
  if (minutes === null) {
    const { stored, problem } = readDatetime(typed);
    return !problem && toNumber(stored) <= latest ? stored : "";
  }
  const ago = (latest - minutes * 60_000) % DAY;
  return ago <= Math.max(latest % DAY, DAY / 2) ? toMoment(latest - ago) : "";
}
