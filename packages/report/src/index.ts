export { csvReport } from "./csv.js";
export { htmlReport } from "./html.js";
export type { PassedOver, Report, ReportRow } from "./rows.js";
