/** Values that a form works out until someone types over them. Mirrors `webapp/ics/computed.py`. */

import { valueAt, withValues } from "./content.js";
import { sunFor } from "./sun.js";
import { isBlank, plain } from "./values/spelling.js";
import { DAY, minutesOf, spellTime } from "./values/times.js";
import { withSums } from "./worksheet.js";

/** @import { Content } from "./content.js" */
/** @import { Declaration } from "./declaration.js" */

/** @type {(content: Content, minutes: number) => string} */
function fromSunset(content, minutes) {
  const sunset = minutesOf(plain(valueAt(content, "sunset")) || COMPUTED.sunset(content));
  return sunset === null ? "" : spellTime((sunset + minutes + DAY) % DAY);
}

/** @type {Record<string, (content: Content) => string>} */
const COMPUTED = {
  sunrise: (content) => sunFor(content)?.sunrise ?? "",
  sunset: (content) => sunFor(content)?.sunset ?? "",
  cutoff: (content) => fromSunset(content, -30),
  shutdown: (content) => fromSunset(content, 30),
};

/** @type {Record<string, (content: Content) => Content>} */
const SUMS = { worksheet: withSums };

/**
 * By path, whether or not something is typed there.
 * @type {(form: Declaration, content: Content) => [path: string, value: string][]}
 */
export const computedValues = (form, content) =>
  Object.keys(COMPUTED)
    .filter((path) => form.fields[path]?.computed)
    .map((path) => [path, COMPUTED[path](content)]);

/** @type {(form: Declaration, content: Content) => Content} */
export function withComputed(form, typed) {
  const content = form.sums ? SUMS[form.sums](typed) : typed;
  const open = computedValues(form, content).filter(([path]) => isBlank(valueAt(content, path)));
  return open.length ? withValues(content, Object.fromEntries(open)) : content;
}
