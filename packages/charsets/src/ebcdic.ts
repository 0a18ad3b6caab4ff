import { type Charset, singleByte } from "./charset.js";

// Every EBCDIC page has the same control characters in its first 64 codes.
const CONTROLS =
  "\u0000\u0001\u0002\u0003\u009c\u0009\u0086\u007f\u0097\u008d\u008e\u000b\u000c\u000d\u000e\u000f" +
  "\u0010\u0011\u0012\u0013\u009d\u0085\u0008\u0087\u0018\u0019\u0092\u008f\u001c\u001d\u001e\u001f" +
  "\u0080\u0081\u0082\u0083\u0084\u000a\u0017\u001b\u0088\u0089\u008a\u008b\u008c\u0005\u0006\u0007" +
  "\u0090\u0091\u0016\u0093\u0094\u0095\u0096\u0004\u0098\u0099\u009a\u009b\u0014\u0015\u009e\u001a";

const ebcdic = (graphics: string): Charset => singleByte(0, CONTROLS + graphics);

/** EBCDIC code page 037: United States. */
export const cp037: Charset = /* @__PURE__ */ ebcdic(
  " \u00a0âäàáãåçñ¢.<(+|&éêëèíîïìß!$*);¬" +
    "-/ÂÄÀÁÃÅÇÑ¦,%_>?øÉÊËÈÍÎÏÌ`:#@'=\"" +
    "Øabcdefghi«»ðýþ±°jklmnopqrªºæ¸Æ¤" +
    "µ~stuvwxyz¡¿ÐÝÞ®^£¥·©§¶¼½¾[]¯¨´×" +
    "{ABCDEFGHI\u00adôöòóõ}JKLMNOPQR¹ûüùúÿ" +
    "\\÷STUVWXYZ²ÔÖÒÓÕ0123456789³ÛÜÙÚ\u009f",
);

/** EBCDIC code page 273: Germany and Austria. */
export const cp273: Charset = /* @__PURE__ */ ebcdic(
  " \u00a0â{àáãåçñÄ.<(+!&éêëèíîïì~Ü$*);^" +
    "-/Â[ÀÁÃÅÇÑö,%_>?øÉÊËÈÍÎÏÌ`:#§'=\"" +
    "Øabcdefghi«»ðýþ±°jklmnopqrªºæ¸Æ¤" +
    "µßstuvwxyz¡¿ÐÝÞ®¢£¥·©@¶¼½¾¬|¯¨´×" +
    "äABCDEFGHI\u00adô¦òóõüJKLMNOPQR¹û}ùúÿ" +
    "Ö÷STUVWXYZ²Ô\\ÒÓÕ0123456789³Û]ÙÚ\u009f",
);

/** EBCDIC code page 277: Denmark and Norway. */
export const cp277: Charset = /* @__PURE__ */ ebcdic(
  " \u00a0âäàáã}çñ#.<(+!&éêëèíîïìß¤Å*);^" +
    "-/ÂÄÀÁÃ$ÇÑø,%_>?¦ÉÊËÈÍÎÏÌ`:ÆØ'=\"" +
    "@abcdefghi«»ðýþ±°jklmnopqrªº{¸[]" +
    "µüstuvwxyz¡¿ÐÝÞ®¢£¥·©§¶¼½¾¬|¯¨´×" +
    "æABCDEFGHI\u00adôöòóõåJKLMNOPQR¹û~ùúÿ" +
    "\\÷STUVWXYZ²ÔÖÒÓÕ0123456789³ÛÜÙÚ\u009f",
);

/** EBCDIC code page 278: Finland and Sweden. */
export const cp278: Charset = /* @__PURE__ */ ebcdic(
  " \u00a0â{àáã}çñ§.<(+!&`êëèíîïìß¤Å*);^" +
    "-/Â#ÀÁÃ$ÇÑö,%_>?øÉÊËÈÍÎÏÌé:ÄÖ'=\"" +
    "Øabcdefghi«»ðýþ±°jklmnopqrªºæ¸Æ]" +
    "µüstuvwxyz¡¿ÐÝÞ®¢£¥·©[¶¼½¾¬|¯¨´×" +
    "äABCDEFGHI\u00adô¦òóõåJKLMNOPQR¹û~ùúÿ" +
    "\\÷STUVWXYZ²Ô@ÒÓÕ0123456789³ÛÜÙÚ\u009f",
);

/** EBCDIC code page 280: Italy. */
export const cp280: Charset = /* @__PURE__ */ ebcdic(
  " \u00a0âä{áãå\\ñ°.<(+!&]êë}íîï~ßé$*);^" +
    "-/ÂÄÀÁÃÅÇÑò,%_>?øÉÊËÈÍÎÏÌù:£§'=\"" +
    "Øabcdefghi«»ðýþ±[jklmnopqrªºæ¸Æ¤" +
    "µìstuvwxyz¡¿ÐÝÞ®¢#¥·©@¶¼½¾¬|¯¨´×" +
    "àABCDEFGHI\u00adôö¦óõèJKLMNOPQR¹ûü`úÿ" +
    "ç÷STUVWXYZ²ÔÖÒÓÕ0123456789³ÛÜÙÚ\u009f",
);

/** EBCDIC code page 284: Spain and Latin America. */
export const cp284: Charset = /* @__PURE__ */ ebcdic(
  " \u00a0âäàáãåç¦[.<(+|&éêëèíîïìß]$*);¬" +
    "-/ÂÄÀÁÃÅÇ#ñ,%_>?øÉÊËÈÍÎÏÌ`:Ñ@'=\"" +
    "Øabcdefghi«»ðýþ±°jklmnopqrªºæ¸Æ¤" +
    "µ¨stuvwxyz¡¿ÐÝÞ®¢£¥·©§¶¼½¾^!¯~´×" +
    "{ABCDEFGHI\u00adôöòóõ}JKLMNOPQR¹ûüùúÿ" +
    "\\÷STUVWXYZ²ÔÖÒÓÕ0123456789³ÛÜÙÚ\u009f",
);

/** EBCDIC code page 285: United Kingdom. */
export const cp285: Charset = /* @__PURE__ */ ebcdic(
  " \u00a0âäàáãåçñ$.<(+|&éêëèíîïìß!£*);¬" +
    "-/ÂÄÀÁÃÅÇÑ¦,%_>?øÉÊËÈÍÎÏÌ`:#@'=\"" +
    "Øabcdefghi«»ðýþ±°jklmnopqrªºæ¸Æ¤" +
    "µ‾stuvwxyz¡¿ÐÝÞ®¢[¥·©§¶¼½¾^]~¨´×" +
    "{ABCDEFGHI\u00adôöòóõ}JKLMNOPQR¹ûüùúÿ" +
    "\\÷STUVWXYZ²ÔÖÒÓÕ0123456789³ÛÜÙÚ\u009f",
);

/** EBCDIC code page 297: France. */
export const cp297: Charset = /* @__PURE__ */ ebcdic(
  " \u00a0âä@áãå\\ñ°.<(+!&{êë}íîïìß§$*);^" +
    "-/ÂÄÀÁÃÅÇÑù,%_>?øÉÊËÈÍÎÏÌµ:£à'=\"" +
    "Øabcdefghi«»ðýþ±[jklmnopqrªºæ¸Æ¤" +
    "`¨stuvwxyz¡¿ÐÝÞ®¢#¥·©]¶¼½¾¬|¯~´×" +
    "éABCDEFGHI\u00adôöòóõèJKLMNOPQR¹ûü¦úÿ" +
    "ç÷STUVWXYZ²ÔÖÒÓÕ0123456789³ÛÜÙÚ\u009f",
);

/** EBCDIC code page 500: international. */
export const cp500: Charset = /* @__PURE__ */ ebcdic(
  " \u00a0âäàáãåçñ[.<(+!&éêëèíîïìß]$*);^" +
    "-/ÂÄÀÁÃÅÇÑ¦,%_>?øÉÊËÈÍÎÏÌ`:#@'=\"" +
    "Øabcdefghi«»ðýþ±°jklmnopqrªºæ¸Æ¤" +
    "µ~stuvwxyz¡¿ÐÝÞ®¢£¥·©§¶¼½¾¬|¯¨´×" +
    "{ABCDEFGHI\u00adôöòóõ}JKLMNOPQR¹ûüùúÿ" +
    "\\÷STUVWXYZ²ÔÖÒÓÕ0123456789³ÛÜÙÚ\u009f",
);

/** EBCDIC code page 870: Latin 2. */
export const cp870: Charset = /* @__PURE__ */ ebcdic(
  " \u00a0âäţáăčçć[.<(+!&éęëůíîľĺß]$*);^" +
    "-/ÂÄ˝ÁĂČÇĆ|,%_>?ˇÉĘËŮÍÎĽĹ`:#@'=\"" +
    "˘abcdefghiśňđýřş°jklmnopqrłńš¸˛¤" +
    "ą~stuvwxyzŚŇĐÝŘŞ·ĄżŢŻ§žźŽŹŁŃŠ¨´×" +
    "{ABCDEFGHI\u00adôöŕóő}JKLMNOPQRĚűüťúě" +
    "\\÷STUVWXYZďÔÖŔÓŐ0123456789ĎŰÜŤÚ\u009f",
);

/** EBCDIC code page 871: Iceland. */
export const cp871: Charset = /* @__PURE__ */ ebcdic(
  " \u00a0âäàáãåçñþ.<(+!&éêëèíîïìßÆ$*);Ö" +
    "-/ÂÄÀÁÃÅÇÑ¦,%_>?øÉÊËÈÍÎÏÌð:#Ð'=\"" +
    "Øabcdefghi«»`ý{±°jklmnopqrªº}¸]¤" +
    "µöstuvwxyz¡¿@Ý[®¢£¥·©§¶¼½¾¬|¯¨\\×" +
    "ÞABCDEFGHI\u00adô~òóõæJKLMNOPQR¹ûüùúÿ" +
    "´÷STUVWXYZ²Ô^ÒÓÕ0123456789³ÛÜÙÚ\u009f",
);

/** EBCDIC code page 1026: Turkey. */
export const cp1026: Charset = /* @__PURE__ */ ebcdic(
  " \u00a0âäàáãå{ñÇ.<(+!&éêëèíîïìßĞİ*);^" +
    "-/ÂÄÀÁÃÅ[Ñş,%_>?øÉÊËÈÍÎÏÌı:ÖŞ'=Ü" +
    "Øabcdefghi«»}`¦±°jklmnopqrªºæ˛Æ¤" +
    "µöstuvwxyz¡¿]$@®¢£¥·©§¶¼½¾¬|—¨´×" +
    "çABCDEFGHI\u00adô~òóõğJKLMNOPQR¹û\\ùúÿ" +
    'ü÷STUVWXYZ²Ô#ÒÓÕ0123456789³Û"ÙÚ\u009f',
);
