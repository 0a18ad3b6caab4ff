export { type PdfPage, type PdfResult, renderPdf } from "./render-pdf.js";
