/** The address of an incident, a period or a form. Mirrors `webapp/ics/addresses.py`. */

/** In place of a period's key, for a form that belongs to the whole incident. */
export const WHOLE_INCIDENT = "all";
/** In place of a period's key, for the incident's helibase log. */
export const HELIBASE = "helibase";

/**
 * A period's several forms of one kind are named `ics204-a`, and of the kind `ics204`.
 * @param {string} address `incident/period/name`, or as much of it as there is.
 */
export function parseAddress(address) {
  const [incident, period = "", name = ""] = address.split("/");
  return { incident, period, name, kind: name.split("-")[0] };
}

/**
 * That of the incident, period or form that a page's path lies under.
 * @param {string} pathname
 */
export const addressOfPage = (pathname) =>
  pathname.match(/^\/incidents\/(\w+(?:\/\w+(?:\/[\w-]+)?)?)/)?.[1] ?? "";
