import { inflateSync } from "node:zlib";
import { Flaw } from "../trial.js";

/** How many operands each operator of a content stream takes; -1 where it varies. */
const OPERANDS = new Map(
  Object.entries({
    0: "q Q h S s f f* B B* b b* n W W* BT ET T* EMC",
    1: "w J j M ri i gs CS cs G g sh Do Tc Tw Tz TL Tr Ts Tj TJ BMC",
    2: "d m l Tf Td TD BDC d0",
    3: "RG rg",
    4: "v y re K k",
    6: "cm c Tm d1",
    "-1": "SC SCN sc scn",
  }).flatMap(([count, operators]) => operators.split(" ").map((operator) => [operator, Number(count)] as const)),
);
const STRING = /\((?:\\[^]|[^\\()])*\)/g;
const OPERAND = /^(?:[+-]?(?:\d+\.?\d*|\.\d+)|\/\S+|_)$/;
const ACTIVE = /\/(?:JS|JavaScript|Launch|URI|OpenAction|AA|EmbeddedFile|GoToR)\b/;

function fail(message: string, evidence = ""): never {
  throw new Flaw("output", `PDF ${message}`, evidence.slice(0, 200));
}

/** Throws unless the file's table, objects, streams and drawing operators are sound, and it only draws. */
export function checkPdf(bytes: Uint8Array): void {
  const file = Buffer.from(bytes.buffer, bytes.byteOffset, bytes.length);
  const text = file.toString("latin1");
  if (!text.startsWith("%PDF-1.")) fail("has no header");
  const table = Number(/startxref\s+(\d+)\s+%%EOF\s*$/.exec(text.slice(-64))?.[1] ?? fail("has no end"));
  if (!text.startsWith("xref", table)) fail("has no table where it says");
  const offsets = [...text.slice(table).matchAll(/(\d{10}) \d{5} n/g)].map(([, offset]) => Number(offset));
  const contents = new Set([...text.matchAll(/\/Contents (\d+) 0 R/g)].map(([, id]) => Number(id)));
  if (contents.size === 0) fail("has no page");
  offsets.forEach((offset, index) => {
    if (!text.startsWith(`${index + 1} 0 obj`, offset)) fail("has an object that is not where its table says");
    const end = /\n(stream\n|endobj)/g;
    end.lastIndex = offset;
    const ending = end.exec(text) ?? fail("has an object with no end");
    const dictionary = text.slice(offset, ending.index).replace(STRING, "_");
    checkDictionary(dictionary, offsets.length);
    if (ending[1] === "endobj") return;
    const stop = end.lastIndex + Number(/\/Length (\d+)/.exec(dictionary)?.[1]);
    if (!text.startsWith("\nendstream", stop)) fail("has a stream of the wrong length");
    if (!contents.has(index + 1) && !/\/Subtype \/Form|\/PatternType 1/.test(dictionary)) return;
    const stored = file.subarray(end.lastIndex, stop);
    checkContent((dictionary.includes("/FlateDecode") ? inflateSync(stored) : stored).toString("latin1"));
  });
}

function checkDictionary(dictionary: string, objectCount: number): void {
  if (/[\s[]-?(?:NaN|Infinity|undefined|[\d.]+e[+-]\d)/.test(dictionary))
    fail("has no number in an object", dictionary);
  if (ACTIVE.test(dictionary)) fail("has an action", dictionary);
  if (dictionary.split("<<").length !== dictionary.replace(/<[\da-f]*>/gi, "").split(">>").length) {
    fail("has a broken dictionary", dictionary);
  }
  for (const [, id] of dictionary.matchAll(/(\d+) 0 R\b/g)) if (Number(id) > objectCount) fail("lacks an object");
  const box = /\/MediaBox \[0 0 (\S+) (\S+)\]/.exec(dictionary);
  if (box && !(Number(box[1]) > 0 && Number(box[2]) > 0)) fail("has a page of no size", box[0]);
}

/** Throws unless each operator is known and has its operands, and states and texts are closed. */
export function checkContent(content: string): void {
  const tokens = content
    .replace(STRING, " _ ")
    .replace(/<[\da-f]*>/gi, " _ ")
    .replace(/<<.*?>>|\[[\d\s._+-]*\]/gs, " _ ")
    .split(/\s+/);
  let operands = 0;
  let depth = 0;
  for (const token of tokens) {
    if (token === "") continue;
    if (OPERAND.test(token)) {
      operands++;
      continue;
    }
    const wanted = OPERANDS.get(token) ?? fail("has an unknown operator", token);
    if (wanted >= 0 && wanted !== operands) fail(`gives ${token} the wrong operands`);
    if (token === "q" || token === "BT") depth++;
    if ((token === "Q" || token === "ET") && --depth < 0) fail("closes more than it opens");
    operands = 0;
  }
  if (depth > 0 || operands > 0) fail("leaves its content unfinished");
}
