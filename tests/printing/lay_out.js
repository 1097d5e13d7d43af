import { readFileSync } from "node:fs";
import { useWidths } from "../../static/js/printing/lines.js";

const widths = new URL("../../static/vendor/arimo-widths.json", import.meta.url);
useWidths(JSON.parse(readFileSync(widths, "utf8")));

export { pagesOf } from "../../static/js/printing/views.js";
