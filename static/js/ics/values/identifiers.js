/** The numbers that name an aircraft or a TFR. Mirrors `webapp/ics/values/identifiers.py`. */

import { accepted, warning } from "./reading.js";
import { plain } from "./spelling.js";

const MARK = /^(?=.{1,5}$)[1-9]\d*[A-HJ-NP-Z]{0,2}$/;
const NEARLY_A_MARK = /^n?([\doi][\da-z]{0,5})$/i;
const CANADIAN = /^c[fgi][a-z]{3}$/i;
const OLD_CANADIAN = /^cf-[a-z]{3}$/i;

const DRONE = /^fa[3-9][a-z\d]{7}$/i;
const MILITARY = /^(?:[a-z]{2,6} )?(?:\d\d-\d{4,5}|1[5-7]\d{4})$/i;
const NOTAM = /^(\d) ?\/ ?(\d{4})$/;
const REQUEST = /^a ?-? ?(\d{1,5})$/i;
const HOLDS_TFR_NUMBER = /(?:^|[^\d/])\d\/\d{4}(?![\d/])|\ba-\d|^\D*$/i;
const NEARLY_A_NOTAM = /^(\d)(?:[ ./_-]{1,3}(\d{1,4})|(\d{4}))$/;

/** @param {string} text */
export function readNNumber(text) {
  const typed = plain(text);
  const joined = typed.replace(/[ .#-]/g, "");
  if (OLD_CANADIAN.test(typed)) return accepted(typed.toUpperCase());
  if (CANADIAN.test(joined)) return accepted(`C-${joined.slice(1).toUpperCase()}`);
  if (DRONE.test(joined)) return accepted(joined.toUpperCase());
  if (MILITARY.test(typed)) return accepted(typed);
  const mark = NEARLY_A_MARK.exec(joined)?.[1].toUpperCase();
  if (!mark) {
    const message = "This is not a US or Canadian registration. Check it, unless it is military.";
    return warning(text, "V-N-NUMBER", message);
  }
  if (!MARK.test(mark)) {
    const meant = mark.replaceAll("O", "0").replaceAll("I", "1").replace(/^0+/, "");
    const message =
      "An N-number has up to five characters after the N: digits, then at most two " +
      "letters, with no leading zero, I or O. Check it against the tail.";
    return warning(text, "V-N-NUMBER", message, MARK.test(meant) ? `N${meant}` : "");
  }
  if (joined.length === mark.length && mark.length <= 3) {
    const message = "This may be a call sign. Enter the whole N-number, with its N.";
    return warning(text, "V-N-NUMBER", message);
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
  const message = "Enter the NOTAM number, like 6/0243, or the request number, like A-18.";
  return warning(text, "V-TFR-NUMBER", message, meant);
}
