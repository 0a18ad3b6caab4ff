import { bytes } from "@paleopix/testing";
import { expect, test } from "vitest";
import { picture, rtf } from "../../containers/test/builders.js";
import { open, png, refusalOf, replaceAll } from "./support.js";

const PICT = Buffer.from(picture()).toString("hex");
const PNG = Buffer.from(png(1)).toString("hex");
const group = (words = ""): string => `{\\pict\\macpict${words} ${PICT}}`;
const file = (body: string): Uint8Array => bytes(`{\\rtf1 ${body}}`);
const repaired = (body: string): string => Buffer.from(replaceAll(file(body))).toString("latin1");

test("keeps the size, scale, crop and properties, and drops what described the PICT", () => {
  const kept = "{\\*\\picprop{\\sp 1}}\\picscalex50\\piccropl-20";
  const old = "\\picw16\\pich16\\picwgoal900\\pichgoal600\\bliptag-5\\blipupi72{\\*\\blipuid 00ff}";
  expect(repaired(`caf\\'8e \\{ ${group(kept + old)} end`)).toBe(
    `{\\rtf1 caf\\'8e \\{ {\\pict${kept}\\picw1\\pich7\\picwgoal900\\pichgoal600\\pngblip \n${PNG}} end}`,
  );
});

test.each([
  ["its size in points", "\\picw40\\pich30", "\\picwgoal800\\pichgoal600"],
  ["its frame", "", "\\picwgoal320\\pichgoal320"],
])("gives a picture with no goal size that of %s", (_, words, goal) => {
  expect(repaired(group(words))).toContain(goal);
});

test("replaces binary data, and passes over that of other pictures", () => {
  const other = "{\\pict\\jpegblip\\bin4 }}{\\}";
  const copy = Buffer.from(replaceAll(bytes("{\\rtf1", other, rtf([picture()], true), "}"))).toString("latin1");
  expect(copy).toContain(other);
  expect(copy.match(/\\bin/g)).toHaveLength(1);
  expect(copy).toContain(`\n${PNG}}`);
});

test("is shown at its goal size times its scale, or at its floating shape's", () => {
  const scaled = group("\\picwgoal1440\\pichgoal720\\picscalex200\\picscaley50");
  const floating = `{\\shp{\\*\\shpinst\\shpleft-100\\shptop0\\shpright1900\\shpbottom1000{\\sp{\\sn pib}{\\sv ${group()}}}}}`;
  expect(open(file(scaled + floating)).pictures.map(({ shown }) => shown)).toEqual([
    { width: 144, height: 18 },
    { width: 100, height: 50 },
  ]);
});

test("a copy for old readers shares its picture's place, and is left if that is no PICT", () => {
  const pair = (shown: string): string => `{\\*\\shppict${shown}}{\\nonshppict${group()}}`;
  const { pictures } = open(file(pair(group()) + pair("{\\pict\\pngblip 00}") + group()));
  expect(pictures.map(({ id, place }) => [id, place.order])).toEqual([
    ["1", 1],
    ["2", 1],
    ["4", 2],
  ]);
});

test("replaces a picture and the one that fills it", () => {
  const copy = repaired(group(`{\\*\\picprop{\\sp{\\sn fillBlip}{\\sv ${group()}}}}`));
  expect(copy.match(/\\pngblip|\\macpict/g)).toEqual(["\\pngblip", "\\pngblip"]);
});

test("refuses a file that is cut off", () => {
  expect(refusalOf(file(group()).subarray(0, -1))).toMatchObject({ code: "truncated", remedy: "convert" });
});
