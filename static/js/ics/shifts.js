/**
 * Which period follows which. An incident can run a day and a night shift side by side, and the
 * day shift's next period is tomorrow's day shift, not tonight's.
 */

import { DAY, nextPeriod, toNumber } from "./periods.js";

/** @import { Period } from "./periods.js" */

/** Periods of one shift start at about the same time of day. */
const SAME_START = DAY / 6;

/** @type {(span: number) => number} */
const withinDay = (span) => ((span % DAY) + DAY) % DAY;

/** @type {(one: Period, other: Period) => boolean} */
export const overlap = (one, other) => one.starts < other.ends && other.starts < one.ends;

/** @type {(earlier: Period, later: Period) => boolean} */
function isSameShift(earlier, later) {
  const apart = toNumber(later.starts) - toNumber(earlier.starts);
  return apart > DAY / 2 && Math.min(withinDay(apart), withinDay(-apart)) < SAME_START;
}

/**
 * A first period often starts at an odd hour, and the next one then takes in its hours of the day.
 * @type {(earlier: Period, later: Period) => boolean}
 */
function takesOver(earlier, later) {
  const middle = (toNumber(earlier.starts) + toNumber(earlier.ends)) / 2;
  const into = withinDay(middle - toNumber(later.starts));
  const length = toNumber(later.ends) - toNumber(later.starts);
  return middle < toNumber(later.starts) && (length >= DAY || (into > 0 && into < length));
}

/**
 * The newest period of each shift that is still being run, and some before them.
 * @param {Period[]} periods In order.
 */
const lastRound = (periods) =>
  periods.filter(({ ends }) => toNumber(ends) > toNumber(periods.at(-1)?.starts ?? "") - DAY);

/**
 * The last period of its shift. A shift's first period has the one that started before it.
 * @type {(periods: Period[], period: Period) => Period | undefined}
 */
export function periodBefore(periods, period) {
  const earlier = lastRound(periods.filter(({ starts }) => starts < period.starts));
  return (
    earlier.findLast((one) => isSameShift(one, period)) ??
    earlier.findLast((one) => takesOver(one, period)) ??
    earlier.at(-1)
  );
}

/**
 * The next period of its shift, if that has been added.
 * @type {(periods: Period[], period: Period) => Period | undefined}
 */
export const periodAfter = (periods, period) =>
  periods.find(
    (one) =>
      (isSameShift(period, one) || takesOver(period, one)) &&
      periodBefore(periods, one)?.starts === period.starts,
  );

/**
 * Where "Start next period" carries a period's forms to. It may have to be added.
 * @type {(periods: Period[], period: Period, now: string) => Period}
 */
export function periodToStart(periods, period, now) {
  const fresh = nextPeriod([period], now);
  const there = periods.find(({ starts }) => starts === fresh.starts);
  return periodAfter(periods, period) ?? there ?? fresh;
}

/**
 * What "Add the next period" proposes: the next of whichever shift is due first.
 * @type {(periods: Period[], now: string) => Period}
 */
export function periodToAdd(periods, now) {
  const due = lastRound(periods)
    .filter((period) => !periodAfter(periods, period))
    .map((period) => nextPeriod([period], now))
    .filter(({ starts }) => periods.every((period) => period.starts < starts))
    .sort((one, other) => (one.starts < other.starts ? -1 : 1));
  return due[0] ?? nextPeriod(periods, now);
}
