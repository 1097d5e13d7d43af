/** Reads the text of the FAA's TFR NOTAMs. What a NOTAM does not say is left empty. */

import { scheduleIn, validityIn } from "../../ics/air/tfr-hours.js";
import { shapeOf } from "../../ics/values/areas.js";
import { spellPosition } from "../../ics/values/positions.js";
import { joined, plain } from "../../ics/values/spelling.js";

/** @import { Schedule, Validity } from "../../ics/air/tfr-hours.js" */

/**
 * One area of a NOTAM, which is one TFR of the form.
 * @typedef {object} Restriction
 * @property {Record<string, string>} values By the form's keys, all but the hours.
 * @property {Schedule | null} schedule
 * @property {Validity | null} validity
 */

const NUMBER = /\b(?:FDC|NOTAM)(?: NUMBER| NO\.?)? ?[:#]? ?(\d\/\d{4})\b|^!? ?(\d\/\d{4})\b/;
const HEADING = /(?=!FDC \d\/\d{4})/;
const SIGN_OF_A_NOTAM = /FLIGHT RESTRICTION|\b\d{10} ?- ?(?:\d{10}|PERM)/;
/** Where a long NOTAM is cut, each part repeats the validity and the heading. */
const BETWEEN_PARTS =
  /(?:\d{10}-\w{4,13} )?END PART \d\d? OF \d\d? .{0,120}?PART \d\d? OF \d\d?\b\.?/g;

const AREA_BEGINS = joined(
  "g",
  /\bDEFINED AS:? (?:AN? )?(?=[.\d])|/,
  /(?<![\w.])(?=[\d.]{1,5}[ -]?(?:NM|NAUTICAL[ -]MILES?) RADIUS|\d[\d.-]{3,12}[NS][ /]?\d)/,
);
const CEILING = joined(
  "",
  /\b(SFC|SURFACE|AT(?= AND BELOW)|FL ?\d{3}|[\d,]{3,6} ?FT(?: MSL| AGL)?)/,
  /(?: ?- ?| (?:UP )?TO (?:AND INCLUDING )?| AND BELOW )/,
  /(UNL|FL ?\d{3}|[\d,]{3,6} ?(?:FT|FEET|')?(?: ?(?:MSL|AGL))?)/,
);
const AREA_ENDS = joined(
  "",
  /(?<=\bORIGIN|\bOF BEGINNING)|\. |\.$|(?:\bAND )?(?:\bWI |\bWITHIN )?\bAN AREA\b|\bAREA \w\b|/,
  /\bAND (?=(?:WI |WITHIN )?(?:A )?[\d.]{1,5} ?NM RADIUS)|\b(?:FROM THE )?(?:SFC|SURFACE)\b|/,
  /\b(?:EFFECTIVE|DLY|TO PROVIDE|PURSUANT)\b|\b\d{10}\b|/,
  CEILING,
);
const EXCLUSION = /^[ ,.]{0,3}(EXCL(?:UDING|UDES)?\b.{0,400}?)(?=\. |\.?$| SFC| \d{10}\b)/;
const RADIO = /(?<![\w.])1(?:1[89]|2\d|3[0-6])\.\d{1,3}\b/;
const FAA_FACILITY = /\b(?:CDN|COORDINATION) FAC/;
const FAA_PART = /\b(?:IN CHARGE|ARTCC|A?FSS|TRACON)\b.*/;
const NAMED_RADIO = /\bFREQ(?:UENCY)?[.:]? ?(\d{3}\.\d{1,4})\b/;

/** @type {(text: string) => string} */
const shouted = (text) => plain(text).toUpperCase();

/** @type {(notam: string) => string} */
const numberIn = (notam) => NUMBER.exec(notam)?.slice(1).find(Boolean) ?? "";

/**
 * More than a number or some corners, which belong in the field that they are pasted into.
 * @param {string} text
 */
export function looksLikeNotam(text) {
  const notam = shouted(text);
  const isMarked = Boolean(numberIn(notam)) || SIGN_OF_A_NOTAM.test(notam);
  return isMarked && (notam.search(AREA_BEGINS) >= 0 || /!FDC .{40}/.test(notam));
}

/**
 * Each area of each NOTAM in the text. None if any of the NOTAMs has no area.
 * @type {(text: string) => Restriction[]}
 */
export function readNotams(text) {
  const pieces = shouted(text).replace(BETWEEN_PARTS, " ").split(HEADING);
  // What stands before the first heading is a web page's or a mail's own text.
  const notams = pieces.length > 1 ? pieces.filter((one) => one.startsWith("!FDC")) : pieces;
  const found = [...new Set(notams.map(plain))].map(restrictionsIn);
  return found.every((areas) => areas.length) ? found.flat() : [];
}

/** @type {(notam: string) => Restriction[]} */
function restrictionsIn(notam) {
  const { preamble, areas } = areasIn(notam);
  const closing = areas.at(-1)?.after ?? "";
  return areas.map(({ area, after }, index) => {
    /** @type {<T>(find: (text: string) => T) => T} Its own, or else what is said of all. */
    const said = (find) => find(after) || find(closing) || find(preamble);
    // Areas that are listed together share the ceiling that follows the last of them.
    const ceiling = areas.slice(index).find((one) => CEILING.test(one.after))?.after;
    const values = {
      number: numberIn(notam),
      altitude: altitudeIn(ceiling ?? (areas.length > 1 ? "" : preamble)),
      frequency: said(frequencyIn),
      ...shapeValues(area),
    };
    return { values, schedule: said(scheduleIn), validity: said(validityIn) };
  });
}

/**
 * The words of each area, and those that follow it up to the next.
 * @param {string} notam
 */
function areasIn(notam) {
  /** @type {{area: string, after: string}[]} */
  const areas = [];
  const [preamble, first] = cutAtArea(notam);
  let rest = first;
  while (rest) {
    const end = rest.slice(1).search(AREA_ENDS) + 1 || rest.length;
    let area = rest.slice(0, end).trim();
    rest = rest.slice(end);
    // What is taken out of an area stays in its text, so that it is not drawn as whole.
    const [ceiling = ""] = joined("", /^ ?(?:FROM THE )?/, CEILING).exec(rest) ?? [];
    const excluded = EXCLUSION.exec(rest.slice(ceiling.length));
    if (excluded) {
      area += ` ${excluded[1]}`;
      rest = ceiling + rest.slice(ceiling.length + excluded[0].length);
    }
    const [after, next] = cutAtArea(rest);
    const last = areas.at(-1);
    if (last && /\bEXCL[^.]{0,60}$/.test(`${last.area} ${last.after}`.slice(-80))) {
      const isWorded = /\bEXCL/.test(last.area);
      last.area += `${isWorded ? "" : " EXCLUDING"} ${area}`;
      last.after += after;
    } else areas.push({ area, after });
    rest = next;
  }
  return { preamble, areas };
}

/** @type {(text: string) => [before: string, fromTheArea: string]} */
function cutAtArea(text) {
  const [found] = text.matchAll(AREA_BEGINS);
  return found
    ? [text.slice(0, found.index), text.slice(found.index + found[0].length)]
    : [text, ""];
}

/**
 * A circle goes to the center and the radius. Anything else stays in the NOTAM's own words.
 * @type {(area: string) => Record<string, string>}
 */
function shapeValues(area) {
  const shape = shapeOf(area);
  if (!shape || "corners" in shape) return { area };
  return { center: spellPosition(shape.center), radius: `${Number(shape.radius.toFixed(2))} NM` };
}

/** @param {string} text */
function altitudeIn(text) {
  const [, floor = "", ceiling] = CEILING.exec(text) ?? [];
  return ceiling ? `${spellHeight(floor)}-${spellHeight(ceiling)}` : "";
}

/**
 * A NOTAM's heights are above sea level unless it says AGL.
 * @param {string} height
 */
function spellHeight(height) {
  if (!/^\d/.test(height)) return height.replace(/SURFACE|AT/, "SFC");
  const feet = Number(height.replace(/\D/g, "")).toLocaleString("en-US");
  return `${feet} ft ${height.endsWith("AGL") ? "AGL" : "MSL"}`;
}

/**
 * That of whoever is in charge. The FAA's coordinating facility, which comes after, has another.
 * @param {string} text
 */
function frequencyIn(text) {
  const ours = text
    .split(". ")
    .map((one) => (FAA_FACILITY.test(one) ? one.replace(FAA_PART, "") : one))
    .join(". ");
  const [whole, decimals] =
    (NAMED_RADIO.exec(ours)?.[1] ?? RADIO.exec(ours)?.[0])?.split(".") ?? [];
  return whole ? `${whole}.${decimals.padEnd(3, "0")}` : "";
}
