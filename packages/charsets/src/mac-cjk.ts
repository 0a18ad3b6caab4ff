import { allBytes, type Charset, UNDEFINED, withEncoder } from "./charset.js";

interface DoubleByteScheme {
  /** The `TextDecoder` that knows the pairs. */
  readonly label: string;
  readonly isLead: (byte: number) => boolean;
  /** Single bytes that are not ASCII. Apple's differ from the platform's, so they never reach the decoder. */
  readonly single: (byte: number) => string | undefined;
}

const FIRST_TRAIL = 0x40;
const LAST_TRAIL = 0xfe;
/** Decoders put vendors' additions in the private use area or nowhere, and disagree about which. */
const ONE_STANDARD_CHARACTER = /^[^\p{Co}\p{ASCII}]$/u;

function doubleByte({ label, isLead, single }: DoubleByteScheme): Charset {
  let decoder: TextDecoder | undefined;

  function decode(bytes: Uint8Array): string {
    let text = "";
    for (let at = 0; at < bytes.length; at++) {
      const byte = bytes[at];
      if (isLead(byte) && bytes[at + 1] >= FIRST_TRAIL) {
        decoder ??= new TextDecoder(label);
        const character = decoder.decode(bytes.subarray(at, at + 2));
        at++;
        text += ONE_STANDARD_CHARACTER.test(character) ? character : UNDEFINED;
      } else {
        text += single(byte) ?? (byte < 0x80 ? String.fromCharCode(byte) : UNDEFINED);
      }
    }
    return text;
  }

  function* codes(): Iterable<number> {
    yield* allBytes();
    for (const lead of allBytes()) {
      if (isLead(lead)) for (let trail = FIRST_TRAIL; trail <= LAST_TRAIL; trail++) yield (lead << 8) | trail;
    }
  }

  return withEncoder(decode, codes);
}

type Singles = Partial<Record<number, string>>;
const APPLE_SINGLES: Singles = { 0x80: "\\", 0xa0: "\u00a0", 0xfd: "©", 0xfe: "™", 0xff: "…" };
const KOREAN_SINGLES: Singles = { 0x80: "\u00a0", 0x81: "₩", 0x82: "–", 0x83: "©", 0x84: "＿", 0xff: "…" };
const HALF_WIDTH_KATAKANA_SHIFT = 0xfec0;

/** Mac OS Japanese: Shift-JIS, with the yen sign at $5C. */
export const macJapanese: Charset = /* @__PURE__ */ doubleByte({
  label: "shift_jis",
  isLead: (byte) => (byte >= 0x81 && byte <= 0x9f) || (byte >= 0xe0 && byte <= 0xfc),
  single(byte) {
    if (byte >= 0xa1 && byte <= 0xdf) return String.fromCharCode(byte + HALF_WIDTH_KATAKANA_SHIFT);
    return byte === 0x5c ? "¥" : APPLE_SINGLES[byte];
  },
});

/** Mac OS Traditional Chinese: Big5. */
export const macChineseTraditional: Charset = /* @__PURE__ */ doubleByte({
  label: "big5",
  isLead: (byte) => byte >= 0xa1 && byte <= 0xfc,
  single: (byte) => APPLE_SINGLES[byte],
});

/** Mac OS Simplified Chinese: GB 2312. */
export const macChineseSimplified: Charset = /* @__PURE__ */ doubleByte({
  label: "gbk",
  isLead: (byte) => byte >= 0xa1 && byte <= 0xfc,
  single: (byte) => (byte === 0x80 ? "ü" : APPLE_SINGLES[byte]),
});

/** Mac OS Korean: EUC-KR. */
export const macKorean: Charset = /* @__PURE__ */ doubleByte({
  label: "euc-kr",
  isLead: (byte) => byte >= 0xa1 && byte <= 0xfe,
  single: (byte) => KOREAN_SINGLES[byte],
});
