/** The incidents that a device knows: the server's, and those started here that it lacks so far. */

/** @import { Incident, Manifest } from "./documents.js" */
/** @import { Edit } from "./edits.js" */

const DETAILS = ["name", "number", "location", "time_zone"];

/** @type {WeakMap<Edit, Incident>} */
const started = new WeakMap();

/** @type {(manifest: Manifest | undefined, edits: Edit[]) => Incident[]} */
export function incidentsOf(manifest, edits) {
  const listed = manifest?.incidents ?? [];
  const own = edits.filter(
    ({ op, form }) => op === "incident" && !listed.some(({ id }) => id === form),
  );
  return [...new Map(own.map((edit) => [edit.form, startedBy(edit)])).values(), ...listed];
}

/** @param {Edit} edit */
function startedBy(edit) {
  const { form: id, values = {}, rights } = edit;
  const incident =
    started.get(edit) ??
    /** @type {Incident} */ ({
      ...rights,
      id,
      header: Object.fromEntries(DETAILS.map((key) => [`incident.${key}`, values[key] ?? ""])),
      layout: values.layout,
      periods: [],
    });
  started.set(edit, incident);
  return incident;
}
