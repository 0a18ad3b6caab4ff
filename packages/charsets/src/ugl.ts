import { UNDEFINED } from "./charset.js";

// Indices 32 to 255 are code page 850. From 768 on, the list rests on a single source.
const GLYPH_LIST =
  "\ufffd☺☻♥♦♣♠•◘○◙♂♀♪♫☼" +
  "►◄↕‼¶§▬↨↑↓→←∟↔▲▼" +
  " !\"#$%&'()*+,-./" +
  "0123456789:;<=>?" +
  "@ABCDEFGHIJKLMNO" +
  "PQRSTUVWXYZ[\\]^_" +
  "`abcdefghijklmno" +
  "pqrstuvwxyz{|}~⌂" +
  "ÇüéâäàåçêëèïîìÄÅ" +
  "ÉæÆôöòûùÿÖÜø£Ø×ƒ" +
  "áíóúñÑªº¿®¬½¼¡«»" +
  "░▒▓│┤ÁÂÀ©╣║╗╝¢¥┐" +
  "└┴┬├─┼ãÃ╚╔╩╦╠═╬¤" +
  "ðÐÊËÈıÍÎÏ┘┌█▄¦Ì▀" +
  "ÓßÔÒõÕµþÞÚÛÙýÝ¯´" +
  "\u00ad±‗¾¶§÷¸°¨·¹³²■\u00a0" +
  "₧⌐╡╢╖╕╜╛╞╟╧╨╤╥╙╘" +
  "╒╓╫╪▌▐αΓπΣστΦΘΩδ" +
  "∞φε∩≡≥≤⌠⌡≈∙√ⁿˉ˘˙" +
  "˚˝˛ˇ‘’“”–—ˆı‚„…†" +
  "‡ˆ‰Š‹Œ˜™š›œŸğĞİş" +
  "ŞăĂąĄćĆčČďĎđěĚęĘ" +
  "ĺĹľĽłŁńŃňŇőŐŕŔřŘ" +
  "śŚťŤţŢűŰůŮźŹžŽżŻ" +
  "ЁЂЃЄЅІЇЈЉЊЋЌЎЏАБ" +
  "ВГДЕЖЗИЙКЛМНОПРС" +
  "ТУФХЦЧШЩЪЫЬЭЮЯаб" +
  "вгдежзийклмнопрс" +
  "туфхцчшщъыьэюя№ё" +
  "ђѓєѕіїјљњћќўџҐґŖ" +
  "ĮĀĒĖĢĶĪĻŅŌŲŪŗįāē" +
  "ėģķīļņōųū\ufffd≠◊⌘ℓ⁄∂" +
  "\u0300\u0301\u0302\u0308\u0303\u0327\u030c\u030b\u030a\u0306\u0328\u0307\ufffd\ufffd\ufffd\ufffd" +
  "\u0344\u0304\ufffd\u200c\u200d\u200e\u200f₪\u05d0\u05d1\u05d2\u05d3\u05d4\u05d5\u05d6\u05d7" +
  "\u05d8\u05d9\u05da\u05db\u05dc\u05dd\u05de\u05df\u05e0\u05e1\u05e2\u05e3\u05e4\u05e5\u05e6\u05e7" +
  "\u05e8\u05e9\u05ea\u05b0\u05b1\u05b2\u05b3\u05b4\u05b5\u05b6\u05b7\u05b8\u05b9\u05bb\u05bc\u05bd" +
  "\u05be\u05bf\u05c0\u05c1\u05c2\u05c3\u05f0\u05f1\u05f2―΄΅ΑΒΔΕ" +
  "ΖΗϑΙΚΛΜΝΞΟΠΡΤΥΦΧ" +
  "βγζηθικλμνξορςυφ" +
  "χψωΆΈΉΊΌΎΏΪΫάέήί" +
  "όύώϊϋΐΰ\ufef7\ufef8\ufefb\ufefc\uf8fc\ufe82\ufe84\ufe8e\u0628" +
  "\u062a\u062b،\u062c\u062d\u062e\u0660\u0661\u0662\u0663\u0664\u0665\u0666\u0667\u0668\u0669" +
  "\u0641\u061b\uf8f6\uf8f5\uf8f4\u061f\u0621\u0622\u0623\u0624\ufeca\u0626\u0627\ufe91\u0629\ufe97" +
  "\ufe9b\ufe9f\ufea3\ufea7\u062f\u0630\u0631\u0632\ufeb3\ufeb7\ufebb\ufec0\u0637\u0638\ufecb\ufecf" +
  "\u0639\u0640\ufed3\ufed7\ufed8\ufedf\ufee3\ufee7\ufeeb\u0648\u0649\ufef3\uf8f7\ufecc\ufece\u063a" +
  "\u0645\ufe7d\u0651\u0646\u0647\ufeec\ufef0\ufef2\ufed0\u0642\ufef5\ufef6\u0644\u0643\u064a\u0686" +
  "\u06af\u067e\u0698\u0625\u064b\u064c\u064d\u064e\u064f\u0650\u0652\u0698\u202a\u202b\u202c\u202d" +
  "\u202e◅\u2007\uf8ffﬀﬁﬂﬃﬄĳ∫⅛⅜⅝⅞\uf8b3" +
  "〿↵。「」、・ヲァィゥェォャュョ" +
  "ッーアイウエオカキクケコサシスセ" +
  "ソタチツテトナニヌネノハヒフヘホ" +
  "マミムメモヤユヨラリルレロワン゛" +
  "゜ぁぃぅぇぉゃゅぉっあいうえおか" +
  "きくけこさしすせそたちつてとなに" +
  "ぬねのはひふへほまみむめもやゆよ" +
  "らりるれろわをん『』ヶ々\ufffd\ufffd\ufffd\ufffd" +
  "ㄱㄲㄳㄴㄵㄶㄷㄸㄹㄺㄻㄼㄽㄾㄿㅀ" +
  "ㅁㅂㅃㅄㅅㅆㅇㅈㅉㅊㅋㅌㅍㅎㅏㅐ" +
  "ㅑㅒㅓㅔㅕㅖㅗㅘㅙㅚㅛㅜㅝㅞㅟㅠ" +
  "ㅡㅢㅣ₩\ufffdㅤ฿กขฃคฅฆงจฉ" +
  "ชซฌญฎฏฐฑฒณดตถทธน" +
  "บปผฝพฟภมยรฤลฦวศษ" +
  "สหฬอฮฯะ\u0e31าำ\u0e34\u0e35\u0e36\u0e37\u0e38\u0e39" +
  "\u0e3aเแโใไๅๆ\u0e47\u0e48\u0e49\u0e4a\u0e4b\u0e4c\u0e4d\u0e4e" +
  "๏๚๛๐๑๒๓๔๕๖๗๘๙";

/**
 * The character at an index of OS/2's Universal Glyph List. Index 213 is the dotless i, as in the classic list;
 * fonts of more than 504 glyphs have the euro there.
 */
export function uglCodePoint(index: number): number | undefined {
  const character = GLYPH_LIST[index] as string | undefined;
  return character === UNDEFINED ? undefined : character?.charCodeAt(0);
}
