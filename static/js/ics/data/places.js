/**
 * How people write positions, areas and distances.
 * Python reads this file too: keep to the forms that `webapp/ics/values/twin_data.py` lists.
 */

import { joined } from "../values/spelling.js";

// ---- Latitudes and longitudes

export const DECIMAL_COMMA = /(\d),(?=\d)/g;
export const HYPHENATED = /(^|[^\d.])(\d{1,3}-\d\d?(?:-\d\d?)?)(?!\d)/g;
export const NEXT_POINT = /(\d[ew])-(?=\d)/gi;
const UNIT = /(?<unit>[°*":]|''?|(?:o|d|deg|degrees?|min(?:utes?)?|sec(?:onds?)?)(?![a-z]))/;
export const TOKEN = joined(
  "gi",
  /(?<dotted>\d+(?:\.\d+){2,})|(?<number>[-+]?\d+(?:\.\d+)?)/,
  // "Sec 22" is a section of a township.
  joined("", "(?:", / ?(?!sec\.? \d\d?\b(?! ?[d°]))/, UNIT, ")?"),
  /|(?<hemisphere>north|south|east|west|[nsew])(?![a-z]| (?:of|side)\b)\.?/,
  /|(?<label>lat(?:itude)?|lon(?:g|gitude)?|lng)(?![a-z])[.:=]?/,
  /|[-,;/.]|\((?=\d)|(?:by|x|and)(?![a-z])/,
  /|(?<word>wgs ?-?84|nad ?-?83|[a-z]+(?:'s\b|-?\d{1,3}(?![\d.]))?|[^ ()])/,
);
/** How the marks for degrees, minutes and seconds begin. */
export const UNITS = [/^[°*od:]/i, /^(?:'$|m|:)/i, /^(?:''|"|s|:)/i];
export const PACKED = /^(\d{2,3})(\d\d)(\d\d(?:\.\d+)?)$|^(\d{2,3})(\d\d(?:\.\d+)?)$/;
// A shape has a letter for each token: `h` a hemisphere, `n` a number, `,` a gap, `w` a word.
export const AROUND = /([w,]{0,9})([hn](?:[hn,]*[hn])?)[w,]*/g;
export const HALVES = [
  /^(hn{1,3}),*(hn{1,3})$/,
  /^(n{1,3}h),*(n{1,3}h)$/,
  /^(hn{1,3}|n{1,3}h?),+(hn{1,3}|n{1,3}h?)$/,
  /^(hnn)(nnh?)$/,
  /^(hnnn)(nnnh?)$/,
  /^(n{1,3}h|hn)(n{1,3})$/,
  /^(n{1,3})(\1)$/,
];
/** A number that could be a latitude's degrees, or minutes, or seconds. */
export const SMALL = /^[-+]?\d\d?(?:\.\d+)?$/;
export const BROKEN_OFF = /^[.,]?[a-z\d]/i;

// ---- UTM and USNG

const EASTING = /(?:(?:e(?:asting)?|x)[:=]? ?)?(0?[1-8]\d\d,?\d{3}(?:\.\d{1,4})?)(?: ?m)?/;
const NORTHING = /(?:(?:n(?:orthing)?|y)[:=]? ?)?(\d,?\d{3},?\d{3}(?:\.\d{1,4})?)(?: ?m)?/;
const EAST_FIRST = joined("", EASTING, /(?: ?e[ ,;/x]{0,3}|[ ,;/x]{1,3})/, NORTHING, /(?: ?n)?/);
const NORTH_FIRST = joined("", NORTHING, /(?: ?n[ ,;/]{0,3}|[ ,;/]{1,3})/, EASTING, /(?: ?e)?/);
// Older iPads have no lookbehind, so each pattern first takes the character before it.
export const METERS = joined(
  "gi",
  /(^|[^a-z\d.])/,
  "(?:",
  EAST_FIRST,
  "|",
  NORTH_FIRST,
  ")",
  /(?![a-z\d])/,
);
const ZONE = /(utm:? ?(?:zone:? ?|z)?|zone:? ?|z)?(\d\d?) ?(north|south|[a-z])?/;
const DATUM = /(?:\(?(?:wgs|nad)[ -]?8[34]\)?[ ,:]{1,2})?/;
export const ZONE_BEFORE = joined("i", /(^|[^a-z\d.-])/, ZONE, /[ ,;:/-]{1,3}/, DATUM, /$/);
export const ZONE_AFTER = joined("i", /^([ ,;(]{1,3})/, ZONE, /(?![a-z\d])/);
export const USNG = joined(
  "gi",
  /(^|[^a-z\d])(\d\d?) ?([a-z])[ -]?([a-z]) ?([a-z])[ -]?/,
  /(\d{5}[ ,-]{0,2}\d{5}|\d{4}[ ,-]{0,2}\d{4}|\d{3}[ ,-]{0,2}\d{3})(?![a-z\d])/,
);
/** Eight degrees of latitude each, from 80° south. */
export const BANDS = "CDEFGHJKLMNPQRSTUVWX";
export const COLUMNS = ["STUVWXYZ", "ABCDEFGH", "JKLMNPQR"];
export const ROWS = "ABCDEFGHJKLMNPQRSTUV";

// ---- A position field

export const EXAMPLE = "N 44° 21.500' W 121° 45.250'";
const PAIR = /([-+]?\d{1,3}(?:\.\d+)?)(?:,|%2c)(?: |%20)?([-+]?\d{1,3}(?:\.\d+)?)(?![\d.])/;
const PIN = joined("", /[^ ?]{0,60}\?(?:[^ ]{0,60}&)?q=/, PAIR);
export const GEO_LINK = joined("gi", /\bgeo: ?/, PAIR, "(?:", PIN, ")?");
export const GRID_LIKE = joined(
  "i",
  /\b(?:utm|usng|mgrs)\b\D{0,9}\d|\b\d\d?[c-x] ?\d{5}|\b[a-z]{2} \d{5} \d{5}\b/,
  /|(?:^|[^\d.])(?:\d{6} ?m?e|\d{7} ?m?n|\d{6,7}[ ,/]{1,3}\d{6,7})\b/,
  /|\b\d\d?[c-x] ?(?!rd|f[rs]|cr|mp)[a-z]{2} ?\d{2,5} ?\d\d/,
);
export const ANGLE_LIKE = joined(
  "i",
  /\bgeo:|\b(?:lat|latitude|longitude)\b[.:= ]{0,3}[ns-]? ?\d|\d ?° ?\d\d?(?:[.,]\d+)? ?'/,
  /|(?:^|[^\d.])(?:\d\d\.\d{4}|\d{2,3}[ °]{1,2}\d\d?\.\d{3}|\d\d\.\d\d\.\d{3})/,
  /|(?:^|[^\d.])\d{6,7}[nw](?![a-z])/,
  /|(?:^|[^a-z\d])(?:-\d{2,3}\.\d{3}|[nw] ?\d{2,3}(?:[ °]{1,2}\d\d?)?\.\d\d(?!\d* ?mi))/,
  /|\b[ns] ?\d\d?[^\d,]{1,3}\d.{0,14}[^a-z][ew] ?-?\d{2,3}[^\d,]{0,3}\d/,
  /|\d[ .°:d-]{1,2}\d[\d.'" ms]{0,9}[ns][ ,/]{0,3}\d{2,3}[ .°:d-]{1,2}\d[\d.'" ms]{0,9}[ew]\b/,
);
export const STRAY_ANGLE = /(?:^|[^\d.]|-\d)\d\d\.\d/;

// ---- Distances

export const RADIUS = /^(?:radius:? ?)?(\d{0,4}[.,]?\d{1,4}) ?-?([a-z. ]*?) ?(?:radius)?$/i;
/** @type {[string[], number][]} Each unit's spellings, and its length in metres. */
export const LENGTH_UNITS = [
  [["", "nm", "nmi", "nauticalmile"], 1852],
  [["mi", "sm", "mile", "statutemile"], 1609.344],
  [["km", "kilometer", "kilometre"], 1000],
];

// ---- A TFR's area

export const NO_AREA = /^(?:n\/?a|none|tbd|-*)\.?$/i;
export const LINE_BREAK = /[\r\n]+/;
export const RADIAL = /\(\s?[a-z\d]{2,4}\s?\d{3}[\s/]?\d{1,3}(?:\.\d\d?)?\s?\)/gi;
export const OPENING = /^[a-z\s]{0,40}?\b(?:defined\sas|bounded\sby|beginning\sat|from)\b:?/i;
export const CLOSING =
  /(?:\b(?:thence\s|back\s)?to\s)?(?:\bthe\s)?(?:\bpoint\sof\s)?\b(?:origin|beginning)\b/i;
export const CEILING = /\bsfc\s?-\s?(?:fl\s?)?[\d,]{1,7}\s?(?:ft|')?(?:\s?(?:msl|agl))?/gi;
export const UNSUPPORTED =
  /\b(?:arc|(?:counter|anti)?-?clockwise|c?cw|along|following|either side|exc|excl\w*|except)\b/i;
export const CIRCLE = joined(
  "i",
  /^(?:(?:wi|within) )?(?:an? )?((?:radius:? (?:of )?)?[\d.,]{1,9}[a-z. -]{0,24}?) /,
  /(?:of|around|from|cent(?:er|re)e?d (?:on|at)) (.+)$/,
);
export const RADIUS_WORD = /\bradius\b/i;
export const TO = /\b(?:thence\s(?:direct\s)?)?to\b|\bthence\b|->|→/i;
export const RUN_ON = /(\d{5}[ew])[ ,/-]{1,3}(?=\d{4,6}(?:\.\d{1,4})?[ns])/gi;
export const NUMBERING = /^(?:[-*•] |(?:(?:corner|point|pt) ?)?(?:\d{1,3}|[a-d])(?:[.:] |\) ?))/i;
/** Not one within a `geo:` link. */
export const SEMICOLON = /;(?![a-z]{1,3}=)/i;
/** As in "3 NM north of …", where the position is not the corner's own. */
export const RELATIVE = /\d ?(?:nm|mi|miles?|km) [a-z]{1,9} (?:of|from)\b/i;

// ---- What a person is told

export const MESSAGES = {
  tooLong: "Shorten this to {most} characters, or its position cannot be read.",
  severalPositions: "This holds figures of more than one position. Keep one.",
  brokenGrid:
    "This cannot be put on the map. Write a grid position whole, like 10T 597600E 5023600N or " +
    "10T ER 97600 23600.",
  brokenAngles: "This cannot be put on the map. Write the position like {example}, or in words.",
  wrongZone: "The UTM zone and its letter do not fit the figures. Check them.",
  northOrSouth:
    "This could be north or south of the equator: in UTM, S is also a band in the north. Write " +
    "North or South after the zone's number.",
  eastOrWest: "The longitude has no hemisphere. Add W or a minus for west, or E for east.",
  farAway: "This is far from the incident. Check the hemispheres and their order.",
  over60: "Minutes and seconds must be under 60. Check the figures.",
  latitudeFirst: "Put the latitude first.",
  offEarth: "Latitude goes up to 90° and longitude to 180°. Check the figures.",
  unsupported:
    "{corner} has an arc, a boundary or an exclusion, which cannot be drawn or checked. Use the " +
    "FAA's chart of this TFR.",
  afterOrigin: "{rest} follows the point of origin. Give each area a TFR of its own.",
  badCircle: "This circle cannot be read. Write one, like 5NM RADIUS OF 431230N1202430W.",
  brokenOff: "The area breaks off. Add the next corner, or POINT OF ORIGIN.",
  manyCorners: "An area of more than {most} corners cannot be drawn or checked.",
  badCorner:
    "{corner} cannot be read. Write corners like 431800N1224600W, joined by TO or one a line.",
  lastCorner: "{corner} is the last. ",
  fewCorners: "{last}An area needs at least three corners, or a radius.",
  strayCorner: "{corner} is far from the others. Check its figures.",
  crossing: "{corner} begins a side that crosses another. Check the corners and their order.",
  corner: "Corner {number}, {text},",
};
