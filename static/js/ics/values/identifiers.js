/** The numbers that name an aircraft or a TFR. Mirrors `webapp/ics/values/identifiers.py`. */

import {
  CANADIAN,
  DRONE,
  HOLDS_TFR_NUMBER,
  MARK,
  MESSAGES,
  MILITARY,
  NEARLY_A_MARK,
  NEARLY_A_NOTAM,
  NOTAM,
  OLD_CANADIAN,
  REQUEST,
  SEPARATORS,
} from "../data/entries.js";
import { accepted, warning } from "./reading.js";
import { plain } from "./spelling.js";

/** @param {string} text */
export function readNNumber(text) {
  const typed = plain(text);
  const joined = typed.replace(SEPARATORS, "");
  if (OLD_CANADIAN.test(typed)) return accepted(typed.toUpperCase());
  if (CANADIAN.test(joined)) return accepted(`C-${joined.slice(1).toUpperCase()}`);
  if (DRONE.test(joined)) return accepted(joined.toUpperCase());
  if (MILITARY.test(typed)) return accepted(typed);
  const mark = NEARLY_A_MARK.exec(joined)?.[1].toUpperCase();
  if (!mark) {
    return warning(text, "V-N-NUMBER", MESSAGES.notRegistered);
  }
  if (!MARK.test(mark)) {
    const meant = mark.replaceAll("O", "0").replaceAll("I", "1").replace(/^0+/, "");
    return warning(text, "V-N-NUMBER", MESSAGES.badMark, MARK.test(meant) ? `N${meant}` : "");
  }
  if (joined.length === mark.length && mark.length <= 3) {
    return warning(text, "V-N-NUMBER", MESSAGES.callSign);
  }
  return accepted(`N${mark}`);
}

/** @param {string} text */
export function readTfrNumber(text) {
  const typed = plain(text);
  if (NOTAM.test(typed)) return accepted(typed.replace(NOTAM, "$1/$2"));
  if (REQUEST.test(typed)) return accepted(typed.replace(REQUEST, "A-$1"));
  if (HOLDS_TFR_NUMBER.test(typed)) return accepted(text);
  const nearly = NEARLY_A_NOTAM.exec(typed);
  const meant = nearly ? `${nearly[1]}/${(nearly[2] ?? nearly[3]).padStart(4, "0")}` : "";
  return warning(text, "V-TFR-NUMBER", MESSAGES.notATfrNumber, meant);
}
