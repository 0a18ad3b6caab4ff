export { renderSvg, type SvgOptions, type SvgResult } from "./render-svg.js";
