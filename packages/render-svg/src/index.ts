export { renderSvg, type SvgResult } from "./render-svg.js";
