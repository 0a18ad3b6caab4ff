import type { Objects } from "./objects.js";
import { type PdfKitDocument, Verbatim } from "./pdfkit.js";
import { srgbProfile } from "./srgb-profile.js";

const MAX_TEXT_LENGTH = 1000;

/** Text that PDF and XML both hold unchanged, since PDF/A wants the two to agree. */
function plain(text: string): string {
  return text.slice(0, MAX_TEXT_LENGTH).replace(/[\p{Cc}\p{Cs}\ufffe\uffff]/gu, " ");
}

/** Call it before any object is written. The comment lets a program find the source without parsing the file. */
export function nameSource(document: PdfKitDocument, source: string): void {
  document._write(`%paleopix ${encodeURI(plain(source))}`);
  document.info.Subject = plain(source);
}

export function nameTitle(document: PdfKitDocument, title: string): void {
  document.info.Title = plain(title);
}

/** Adds what PDF/A-2b asks of the file as a whole: the meaning of its colours, and its metadata as XMP. */
export function declareArchival(objects: Objects): void {
  const { document } = objects;
  const intent = {
    Type: "OutputIntent",
    S: "GTS_PDFA1",
    OutputConditionIdentifier: new Verbatim("(sRGB)"),
    DestOutputProfile: objects.add({ N: 3 }, srgbProfile()),
  };
  const metadata = document.ref({ Type: "Metadata", Subtype: "XML" });
  // Programs that know no PDF find the packet by searching for it.
  metadata.compress = false;
  metadata.end(new TextEncoder().encode(xmpPacket(document.info)));
  Object.assign(document._root.data, { OutputIntents: [intent], Metadata: metadata });
}

function xmpPacket({ Title, Subject }: PdfKitDocument["info"]): string {
  return `<?xpacket begin="\ufeff" id="W5M0MpCehiHzreSzNTczkc9d"?>
<x:xmpmeta xmlns:x="adobe:ns:meta/"><rdf:RDF xmlns:rdf="http://www.w3.org/1999/02/22-rdf-syntax-ns#">
<rdf:Description rdf:about="" xmlns:pdfaid="http://www.aiim.org/pdfa/ns/id/" xmlns:dc="http://purl.org/dc/elements/1.1/"
 xmlns:pdf="http://ns.adobe.com/pdf/1.3/" xmlns:xmp="http://ns.adobe.com/xap/1.0/">
<pdfaid:part>2</pdfaid:part><pdfaid:conformance>B</pdfaid:conformance>
<pdf:Producer>paleopix</pdf:Producer><xmp:CreatorTool>paleopix</xmp:CreatorTool>
${textProperty("dc:title", Title)}${textProperty("dc:description", Subject)}
</rdf:Description></rdf:RDF></x:xmpmeta>
<?xpacket end="r"?>`;
}

function textProperty(name: string, value: unknown): string {
  if (typeof value !== "string") return "";
  const text = value.replace(/[&<>]/g, (special) => `&#${special.charCodeAt(0)};`);
  return `<${name}><rdf:Alt><rdf:li xml:lang="x-default">${text}</rdf:li></rdf:Alt></${name}>`;
}
