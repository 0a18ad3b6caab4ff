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
    "ŗŠ‚„šŚśÁŤťÍŽžŪÓÔūŮÚůŰűŲųÝýķŻŁżĢˇ",
);

/** Mac OS Cyrillic, of fonts whose names end in "CY". */
export const macCyrillic: Charset = /* @__PURE__ */ singleByte(
  0x80,
  "АБВГДЕЖЗИЙКЛМНОПРСТУФХЦЧШЩЪЫЬЭЮЯ" +
    "†°Ґ£§•¶І®©™Ђђ≠Ѓѓ∞±≤≥іµґЈЄєЇїЉљЊњ" +
    "јЅ¬√ƒ≈∆«»…\u00a0ЋћЌќѕ–—“”‘’÷„ЎўЏџ№Ёёя" +
    "абвгдежзийклмнопрстуфхцчшщъыьэю€",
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
    "\u0660\u0661\u0662\u0663\u0664\u0665\u0666\u0667\u0668\u0669:\u061b<=>\u061f" +
    "❊\u0621\u0622\u0623\u0624\u0625\u0626\u0627\u0628\u0629\u062a\u062b\u062c\u062d\u062e\u062f" +
    "\u0630\u0631\u0632\u0633\u0634\u0635\u0636\u0637\u0638\u0639\u063a[\\]^_" +
    "\u0640\u0641\u0642\u0643\u0644\u0645\u0646\u0647\u0648\u0649\u064a\u064b\u064c\u064d\u064e\u064f" +
    "\u0650\u0651\u0652\u067e\u0679\u0686\u06d5\u06a4\u06af\u0688\u0691{|}\u0698\u06d2",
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
    "\u05d0\u05d1\u05d2\u05d3\u05d4\u05d5\u05d6\u05d7\u05d8\u05d9\u05da\u05db\u05dc\u05dd\u05de\u05df" +
    "\u05e0\u05e1\u05e2\u05e3\u05e4\u05e5\u05e6\u05e7\u05e8\u05e9\u05ea}]{[|",
);

/** Mac OS Thai. */
export const macThai: Charset = /* @__PURE__ */ singleByte(
  0x80,
  "«»…\u0e48\u0e49\u0e4a\u0e4b\u0e4c\u0e48\u0e49\u0e4a\u0e4b\u0e4c“”\u0e4d" +
    "\ufffd•\u0e31\u0e47\u0e34\u0e35\u0e36\u0e37\u0e48\u0e49\u0e4a\u0e4b\u0e4c‘’\ufffd" +
    "\u00a0กขฃคฅฆงจฉชซฌญฎฏ" +
    "ฐฑฒณดตถทธนบปผฝพฟ" +
    "ภมยรฤลฦวศษสหฬอฮฯ" +
    "ะ\u0e31าำ\u0e34\u0e35\u0e36\u0e37\u0e38\u0e39\u0e3a\u2060\u200b–—฿" +
    "เแโใไๅๆ\u0e47\u0e48\u0e49\u0e4a\u0e4b\u0e4c\u0e4d™๏" +
    "๐๑๒๓๔๕๖๗๘๙®©\ufffd\ufffd\ufffd\ufffd",
);
