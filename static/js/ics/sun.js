/**
 * Sunrise and sunset at the incident, by NOAA's equations. Mirrors `webapp/ics/sun.py`, and
 * takes the steps of the astral library that it uses, so that both give the same minute.
 */

import { valueAt } from "./content.js";
import { coordinatesOf } from "./values/positions.js";
import { momentOf } from "./values/times.js";

/** @import { Content, Sun } from "./content.js" */

const RADIAN = Math.PI / 180;
const ZENITH = 90.833 * RADIAN;
const MINUTE = 60_000;
const HOUR = 60 * MINUTE;
const DAY = 24 * HOUR;
const EPOCH = Date.UTC(2000, 0, 1, 12);
const REMEMBERED = 64;
const { sin, cos, tan, asin, acos } = Math;

/** @type {Map<string, Sun | null>} */
const known = new Map();

/**
 * The sun of the day on which the form's period starts. Unlike the server, a device cannot find
 * the zone from the position, so there is no sun without one.
 * @param {Content} content
 * @returns {Sun | null}
 */
export function sunFor(content) {
  const start = momentOf(valueAt(content, "period.from"));
  if (start === null) return null;
  const location = valueAt(content, "incident.location");
  const timeZone = valueAt(content, "incident.time_zone").trim();
  const key = JSON.stringify([location, timeZone, midnight(start)]);
  if (!known.has(key)) {
    if (known.size >= REMEMBERED) known.clear();
    known.set(key, sunOn(location, timeZone, midnight(start)));
  }
  return known.get(key) ?? null;
}

/** @type {(location: string, timeZone: string, day: number) => Sun | null} */
function sunOn(location, timeZone, day) {
  const coordinates = coordinatesOf(location);
  const wallClock = clockIn(timeZone);
  if (!coordinates || !wallClock) return null;
  const latitude = Math.max(-89.8, Math.min(89.8, coordinates[0])) * RADIAN;
  const aheadOfUtc = (coordinates[1] / 15) * HOUR;
  // The equations count days by longitude, and near the date line a zone's calendar is a day apart.
  const midday = day + 12 * HOUR;
  const solarDay = midnight(midday - (wallClock(midday) - midday) + aheadOfUtc);
  const noon = solarDay + 12 * HOUR - aheadOfUtc;

  /** @type {(rising: boolean, on: number) => string} */
  const crossing = (rising, on) => {
    const moment = transit(latitude, aheadOfUtc, on, rising);
    if (Number.isNaN(moment)) return "";
    // Where the sun rises before midnight UTC, as on Guam, the next day's sunrise comes out.
    if (rising && moment > noon + HOUR) return crossing(rising, on - DAY);
    return new Date(wallClock(moment + MINUTE / 2)).toISOString().slice(11, 16).replace(":", "");
  };

  const [rises, sets] = [crossing(true, solarDay), crossing(false, solarDay)];
  const { declination, fast } = sunAt(noon);
  const hourAngle = (fast / DAY) * 360 * RADIAN;
  const zenithAtNoon = acos(
    cos(latitude) * cos(declination) * cos(hourAngle) + sin(latitude) * sin(declination),
  );
  return {
    sunrise: rises || "No sunrise",
    sunset: sets || "No sunset",
    rises_and_sets: Boolean(rises && sets),
    // Without a crossing the sun either skims the horizon at noon at best, or stands high.
    always_down: !(rises && sets) && zenithAtNoon > ZENITH - RADIAN,
  };
}

/**
 * The instant at which the sun crosses the horizon, or NaN if it does not that day.
 * @type {(latitude: number, aheadOfUtc: number, day: number, rising: boolean) => number}
 */
function transit(latitude, aheadOfUtc, day, rising) {
  let sinceMidnight = 0;
  for (let pass = 0; pass < 2; pass++) {
    const { declination, fast } = sunAt(day + sinceMidnight);
    const hourAngle = acos(
      (cos(ZENITH) - sin(latitude) * sin(declination)) / (cos(latitude) * cos(declination)),
    );
    const fromNoon = (hourAngle / RADIAN / 360) * DAY;
    sinceMidnight = 12 * HOUR - aheadOfUtc - fast + (rising ? -fromNoon : fromNoon);
    if (sinceMidnight < 0) sinceMidnight += DAY;
  }
  return day + sinceMidnight;
}

/**
 * The sun's declination in radians, and the equation of time: how many milliseconds a sundial
 * runs fast.
 * @param {number} instant
 */
function sunAt(instant) {
  const t = (instant - EPOCH) / DAY / 36_525;
  const longitude = (280.46646 + t * (36000.76983 + 0.0003032 * t)) * RADIAN;
  const anomaly = (357.52911 + t * (35999.05029 - 0.0001537 * t)) * RADIAN;
  const eccentricity = 0.016708634 - t * (0.000042037 + 0.0000001267 * t);
  const node = (125.04 - 1934.136 * t) * RADIAN;
  const center =
    sin(anomaly) * (1.914602 - t * (0.004817 + 0.000014 * t)) +
    sin(2 * anomaly) * (0.019993 - 0.000101 * t) +
    sin(3 * anomaly) * 0.000289;
  const apparent = longitude + (center - 0.00569 - 0.00478 * sin(node)) * RADIAN;
  const seconds = 21.448 - t * (46.815 + t * (0.00059 - t * 0.001813));
  const obliquity = (23 + (26 + seconds / 60) / 60 + 0.00256 * cos(node)) * RADIAN;
  const y = tan(obliquity / 2) ** 2;
  const equation =
    y * sin(2 * longitude) -
    2 * eccentricity * sin(anomaly) +
    4 * eccentricity * y * sin(anomaly) * cos(2 * longitude) -
    0.5 * y * y * sin(4 * longitude) -
    1.25 * eccentricity ** 2 * sin(2 * anomaly);
  return {
    declination: asin(sin(obliquity) * sin(apparent)),
    fast: (equation / RADIAN / 360) * DAY,
  };
}

/** @type {(instant: number) => number} */
const midnight = (instant) => Math.floor(instant / DAY) * DAY;

/**
 * What the zone's clocks show at an instant, as `momentOf` counts it. Null for an unknown zone.
 * @param {string} timeZone
 * @returns {((instant: number) => number) | null}
 */
export function clockIn(timeZone) {
  try {
    // Swedish writes dates and times the ISO way.
    const format = new Intl.DateTimeFormat("sv-SE", {
      timeZone,
      dateStyle: "short",
      timeStyle: "medium",
    });
    return (instant) => Date.parse(`${format.format(instant).replace(" ", "T")}Z`);
  } catch {
    return null;
  }
}
