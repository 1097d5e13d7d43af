/** What a data module exports, with each pattern as its source and flags. */
export async function constantsOf(name) {
  const module = await import(`../../static/js/ics/data/${name}.js`);
  const written = (_, value) => (value instanceof RegExp ? [value.source, value.flags] : value);
  return JSON.parse(JSON.stringify({ ...module }, written));
}
