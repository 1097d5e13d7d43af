/** What typed text means, for each type of field. Mirrors `webapp/ics/values/__init__.py`. */

import { FIELD_CHARACTERS } from "../content.js";
import { MESSAGES } from "../data/entries.js";
import { readArea } from "./areas.js";
import { readDate } from "./dates.js";
import { readFrequency, readTone } from "./frequencies.js";
import { readNNumber, readTfrNumber } from "./identifiers.js";
import { readContact, readPhone } from "./phones.js";
import { readPosition } from "./positions.js";
import { accepted, error } from "./reading.js";
import {
  readChoice,
  readCount,
  readDrawing,
  readEmail,
  readFlag,
  readName,
  readSwitch,
} from "./simple.js";
import { filled, isBlank, longerThan } from "./spelling.js";
import { readDatetime, readTime } from "./times.js";

/** @import { Field } from "../declaration.js" */
/** @import { Reading } from "./reading.js" */

const INCIDENT_NAME_CHARACTERS = 100;

/**
 * Any other type is text, also one that a newer server declares.
 * @type {Record<string, ((text: string, field: Field, near: string) => Reading) | undefined>}
 */
const TYPES = {
  flag: readFlag,
  switch: readSwitch,
  email: readEmail,
  choice: (text, field) => readChoice(text, field.choices ?? {}),
  time: readTime,
  time_or_words: readTime,
  date: readDate,
  datetime: readDatetime,
  n_number: readNNumber,
  tfr_number: readTfrNumber,
  phone: readPhone,
  contact: readContact,
  am: (text) => readFrequency(text, "am"),
  fm: (text) => readFrequency(text, "fm"),
  frequency: (text) => readFrequency(text, "either"),
  tone: readTone,
  position: (text, _field, near) => readPosition(text, near),
  area: readArea,
  name: readName,
  count: readCount,
  drawing: readDrawing,
};

/**
 * @param {Field} field
 * @param {string} text
 * @param {string} near The incident's position, which settles a missing hemisphere.
 * @returns {Reading}
 */
export function read(field, text, near = "") {
  const limit = field.key === "incident.name" ? INCIDENT_NAME_CHARACTERS : FIELD_CHARACTERS;
  if (longerThan(text, limit)) {
    const [most, has] = [limit, [...text].length].map((count) => count.toLocaleString("en-US"));
    return error(text, "V-LENGTH", filled(MESSAGES.tooLong, { most, has }));
  }
  const reader = TYPES[field.type];
  if (!reader) return accepted(text);
  if (isBlank(text)) return accepted("");
  const reading = reader(text, field, near);
  return longerThan(reading.stored, limit) ? { ...reading, stored: text } : reading;
}
