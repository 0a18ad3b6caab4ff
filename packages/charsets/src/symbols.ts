import { type Charset, partlyKnown, singleByte } from "./charset.js";

/** The Symbol font. $60, the bar that extends a radical, becomes the overline U+203E. */
export const symbol: Charset = /* @__PURE__ */ singleByte(
  0x20,
  " !∀#∃%&∍()∗+,−./" +
    "0123456789:;<=>?" +
    "≅ΑΒΧΔΕΦΓΗΙϑΚΛΜΝΟ" +
    "ΠΘΡΣΤΥςΩΞΨΖ[∴]⊥_" +
    "‾αβχδεφγηιϕκλμνο" +
    "πθρστυϖωξψζ{|}∼\ufffd" +
    "\ufffd\ufffd\ufffd\ufffd\ufffd\ufffd\ufffd\ufffd\ufffd\ufffd\ufffd\ufffd\ufffd\ufffd\ufffd\ufffd" +
    "\ufffd\ufffd\ufffd\ufffd\ufffd\ufffd\ufffd\ufffd\ufffd\ufffd\ufffd\ufffd\ufffd\ufffd\ufffd\ufffd" +
    "€ϒ′≤⁄∞ƒ♣♦♥♠↔←↑→↓" +
    "°±″≥×∝∂•÷≠≡≈…⏐⎯↵" +
    "ℵℑℜ℘⊗⊕∅∩∪⊃⊇⊄⊂⊆∈∉" +
    "∠∇®©™∏√⋅¬∧∨⇔⇐⇑⇒⇓" +
    "◊⟨®©™∑⎛⎜⎝⎡⎢⎣⎧⎨⎩⎪" +
    "\uf8ff⟩∫⌠⎮⌡⎞⎟⎠⎤⎥⎦⎫⎬⎭\ufffd",
);

/** The Zapf Dingbats font. */
export const zapfDingbats: Charset = /* @__PURE__ */ singleByte(
  0x20,
  " ✁‥✄☎✆‥✉☛☞✌‥✧★✩‥❋●❍■❏‥❒▲▼◆❖◗❘‥❞\ufffd" +
    "❨‥❵\ufffd\ufffd" +
    "\ufffd\ufffd\ufffd\ufffd\ufffd\ufffd\ufffd\ufffd\ufffd\ufffd\ufffd\ufffd\ufffd\ufffd\ufffd\ufffd" +
    "\ufffd❡‥❧♣♦♥♠①‥⑩❶‥➔→↔↕➘‥➯\ufffd➱‥➾\ufffd",
);

/** MT Extra, the font of Equation Editor and MathType. The pieces of horizontal braces have no characters. */
export const mtExtra: Charset = /* @__PURE__ */ partlyKnown({
  0x24: "ˆ˜˙",
  0x3a: "∼≃⊲≪⊳≫",
  0x42: "≐∐ƛ",
  0x49: "⋂",
  0x4b: "…⋯⋮⋰⋱∥∵∡∢",
  0x55: "⋃△□▭▱↗↙",
  0x5d: "↘↖",
  0x61: "↦↕⇕○⊙≻∙ℏ",
  0x6c: "ℓ∓",
  0x6f: "∘≺",
  0x72: "\u20d7\u20d6\u20e1",
  0x76: "\u20d1\u20d0",
  0x7b: "⏟",
  0x7d: "⏞",
  0xa1: "ℝℤℂℚℕ",
});

/** The Wingdings font: its bullets, arrows, ticks and the other signs that have a common character. */
export const wingdings: Charset = /* @__PURE__ */ partlyKnown({
  0x21: "✏✂✁",
  0x28: "☎✆✉",
  0x36: "⌛⌨",
  0x3e: "✇✍",
  0x41: "✌",
  0x45: "☜☞☝☟",
  0x4a: "☺",
  0x4c: "☹",
  0x4e: "☠⚐",
  0x51: "✈☼",
  0x54: "❄",
  0x56: "✞",
  0x58: "✠✡☪☯",
  0x5d: "☸♈‥♓",
  0x6c: "●❍■□◻❑❒⬧⧫◆❖⬥⌧⍓⌘❀✿❝❞",
  0x80: "⓪①‥⑩⓿❶‥❿",
  0x9e: "·•▪○",
  0xa4: "◉◎",
  0xa7: "▪◻",
  0xaa: "✦★✶✴✹✵",
  0xb5: "✪✰",
  0xd5: "⌫⌦",
  0xd8: "➢",
  0xdc: "➲",
  0xdf: "←→↑↓↖↗↙↘⬅➔⬆⬇",
  0xef: "⇦⇨⇧⇩⬄⇳",
  0xfb: "✗✓☒☑",
});
