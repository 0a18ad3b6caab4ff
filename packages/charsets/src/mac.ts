import { type Charset, singleByte } from "./charset.js";

/** Mac OS Roman, with the euro at $DB and the Apple logo (U+F8FF) at $F0. */
export const macRoman: Charset = /* @__PURE__ */ singleByte(
  0x80,
  "ÄÅÇÉÑÖÜáàâäãåçéèêëíìîïñóòôöõúùûü" +
    "†°¢£§•¶ß®©™´¨≠ÆØ∞±≤≥¥µ∂∑∏π∫ªºΩæø" +
    "¿¡¬√ƒ≈∆«»…\u00a0ÀÃÕŒœ–—“”‘’÷◊ÿŸ⁄€‹›ﬁﬂ" +
    "‡·‚„‰ÂÊÁËÈÍÎÏÌÓÔ\uf8ffÒÚÛÙıˆ˜¯˘˙˚¸˝˛ˇ",
);

/** Mac OS Central European, of fonts whose names end in "CE". */
export const macCentralEuropean: Charset = /* @__PURE__ */ singleByte(
  0x80,
  "ÄĀāÉĄÖÜáąČäčĆćéŹźĎíďĒēĖóėôöõúĚěü" +
    "†°Ę£§•¶ß®©™ę¨≠ģĮįĪ≤≥īĶ∂∑łĻļĽľĹĺŅ" +
    "ņŃ¬√ńŇ∆«»…\u00a0ňŐÕőŌ–—“”‘’÷◊ōŔŕŘ‹›řŖ" +
    "ŗŠ‚„šŚśÁŤťÍŽžŪÓÔūŮÚů‥ųÝýķŻŁżĢˇ",
);

/** Mac OS Cyrillic, of fonts whose names end in "CY". */
export const macCyrillic: Charset = /* @__PURE__ */ singleByte(
  0x80,
  "А‥Я" + "†°Ґ£§•¶І®©™Ђђ≠Ѓѓ∞±≤≥іµґЈЄєЇїЉљЊњ" + "јЅ¬√ƒ≈∆«»…\u00a0ЋћЌќѕ–—“”‘’÷„ЎўЏџ№Ёёя" + "а‥ю€",
);

/** Mac OS Greek. */
export const macGreek: Charset = /* @__PURE__ */ singleByte(
  0x80,
  "Ä¹²É³ÖÜ΅àâä΄¨çéèêë£™îï•½‰ôö¦€ùûü" +
    "†ΓΔΘΛΞΠß®©ΣΪ§≠°·Α±≤≥¥ΒΕΖΗΙΚΜΦΫΨΩ" +
    "άΝ¬ΟΡ≈Τ«»…\u00a0ΥΧΆΈœ–―“”‘’÷ΉΊΌΎέήίόΏ" +
    "ύαβψδεφγηιξκλμνοπώρστθωςχυζϊϋΐΰ\u00ad",
);

/** Mac OS Turkish, a variant within the Roman script. */
export const macTurkish: Charset = /* @__PURE__ */ singleByte(
  0x80,
  "ÄÅÇÉÑÖÜáàâäãåçéèêëíìîïñóòôöõúùûü" +
    "†°¢£§•¶ß®©™´¨≠ÆØ∞±≤≥¥µ∂∑∏π∫ªºΩæø" +
    "¿¡¬√ƒ≈∆«»…\u00a0ÀÃÕŒœ–—“”‘’÷◊ÿŸĞğİıŞş" +
    "‡·‚„‰ÂÊÁËÈÍÎÏÌÓÔ\uf8ffÒÚÛÙ\uf8a0ˆ˜¯˘˙˚¸˝˛ˇ",
);

/** Mac OS Arabic. Its right-to-left copies of ASCII punctuation decode as ASCII. */
export const macArabic: Charset = /* @__PURE__ */ singleByte(
  0x80,
  "Ä\u00a0ÇÉÑÖÜáàâä\u06ba«çéè" +
    "êëí…îïñó»ôö÷úùûü" +
    " !\"#$٪&'()*+،-./" +
    "\u0660‥\u0669:\u061b<=>\u061f" +
    "❊\u0621‥\u063a[\\]^_" +
    "\u0640‥\u0652\u067e\u0679\u0686\u06d5\u06a4\u06af\u0688\u0691{|}\u0698\u06d2",
);

/** Mac OS Hebrew. Its right-to-left copies of ASCII punctuation decode as ASCII. */
export const macHebrew: Charset = /* @__PURE__ */ singleByte(
  0x80,
  "Ä\ufb1fÇÉÑÖÜáàâäãåçéè" +
    "êëíìîïñóòôöõúùûü" +
    " !\"#$%₪')(*+,-./" +
    "0123456789:;<=>?" +
    "\ufffd„\uf89b\uf89c\uf89d\uf89e\u05bc\ufb4b\ufb35…\u00a0\u05b8\u05b7\u05b5\u05b6\u05b4" +
    "–—“”‘’\ufb2a\ufb2b\u05bf\u05b0\u05b2\u05b1\u05bb\u05b9\u05b8\u05b3" +
    "\u05d0‥\u05ea}]{[|",
);

/** Mac OS Thai. */
export const macThai: Charset = /* @__PURE__ */ singleByte(
  0x80,
  "«»…\u0e48‥\u0e4c\u0e48‥\u0e4c“”\u0e4d" +
    "\ufffd•\u0e31\u0e47\u0e34\u0e35\u0e36\u0e37\u0e48‥\u0e4c‘’\ufffd" +
    "\u00a0ก‥\u0e3a\u2060\u200b–—฿" +
    "เ‥\u0e4d™๏" +
    "๐‥๙®©\ufffd\ufffd\ufffd\ufffd",
);
