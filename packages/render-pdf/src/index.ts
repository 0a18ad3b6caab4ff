export { type PdfOptions, type PdfPage, type PdfResult, renderPdf } from "./render-pdf.js";
