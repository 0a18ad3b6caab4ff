import { inflateSync } from "node:zlib";
import * as s from "@paleopix/scene";
import { lacksProgram, runProgram } from "@paleopix/testing";
import { describe, expect, it, vi } from "vitest";
import { renderPdf } from "../src/index.js";

const latin1 = (bytes: Uint8Array): string => Buffer.from(bytes).toString("latin1");

/** A file as text, with its streams inflated and its lines joined. */
function readable(bytes: Uint8Array): string {
  const inflated = latin1(bytes).replace(/(\/FlateDecode\n>>\nstream\n)(.*?)(?=\nendstream)/gs, (_, head, data) =>
    String(head).concat(latin1(inflateSync(Buffer.from(String(data), "latin1")))),
  );
  return inflated.replaceAll("\n", " ");
}

const sceneOf = (...children: s.SceneNode[]): s.Scene => ({ ...new s.SceneBuilder(80, 60).build(), children });
const pdfOf = (...children: s.SceneNode[]): string => readable(renderPdf([sceneOf(...children)]).bytes);
const count = (pdf: string, part: string): number => pdf.split(part).length - 1;

const BLUE = s.rgb(0, 0, 255);
const bar: s.ShapeNode = { kind: "shape", geometry: s.rectRegion(s.rectOfSize(30, 4, 1, 2)), paint: s.solid(BLUE) };
const arch = new s.PathBuilder().moveTo({ x: 0, y: 0 }).quadraticTo({ x: 3, y: 6 }, { x: 6, y: 0 }).build("evenodd");
const stripes = (...palette: s.Color[]): s.IndexedImage => {
  return { format: "indexed", depth: 1, palette, width: 8, height: 1, stride: 1, data: Uint8Array.of(0x55) };
};
const placed = (image: s.Image, smooth?: boolean): s.SceneNode => ({
  kind: "image",
  image,
  transform: s.IDENTITY,
  smooth,
});
const label = (text: string, family = "Any"): s.SceneNode =>
  new s.SceneBuilder(1, 1).text(text, 2, 30, { family, size: 5 }).build().children[0];

describe("pages", () => {
  const sized = (width: number, dpi: number): s.Scene => new s.SceneBuilder(width, width / 2, dpi).build();

  it("have each scene's physical size, scaled by any width asked for", () => {
    const pdf = readable(renderPdf([sized(600, 300), { scene: sized(96, 96), width: 192 }, sized(10, 72)]).bytes);
    const boxes = Array.from(pdf.matchAll(/MediaBox \[(.*?)\]/g), ([, box]) => box);
    expect(boxes).toEqual(["0 0 144 72", "0 0 144 72", "0 0 10 5"]);
  });

  it("use larger units where a side would pass the 200 inches that viewers allow", () => {
    const pdf = readable(renderPdf([sized(30_000, 72)]).bytes);
    expect(pdf).toContain("/MediaBox [0 0 10000 5000]");
    expect(pdf).toContain("/UserUnit 3");
  });

  it("are white unless another background is asked for", () => {
    const paper = (background?: s.Color) =>
      /\S+ \S+ \S+ rg/.exec(readable(renderPdf([sceneOf()], { background }).bytes))?.[0];
    expect([paper(), paper(BLUE), paper(s.TRANSPARENT)]).toEqual(["1 1 1 rg", "0 0 1 rg", undefined]);
  });

  it("cannot be none", () => {
    expect(() => renderPdf([])).toThrow(RangeError);
  });

  it("give the same bytes on any day", () => {
    const on = (day: string): Uint8Array => {
      vi.setSystemTime(day);
      try {
        return renderPdf([sceneOf(bar, label("ж"), placed(stripes(BLUE, s.WHITE)))]).bytes;
      } finally {
        vi.useRealTimers();
      }
    };
    expect(on("1999-12-31")).toEqual(on("2031-06-01"));
  });
});

describe("shapes and paints", () => {
  it("fills a region, and sets a colour only when it changes", () => {
    expect(pdfOf(bar, { ...bar })).toContain("0 0 1 rg 1 2 30 4 re f 1 2 30 4 re f");
  });

  it("raises a quadratic to the equal cubic, and keeps the fill rule", () => {
    expect(pdfOf({ ...bar, geometry: arch })).toContain("0 0 m 2 4 4 4 6 0 c f*");
  });

  it("strokes with every property, and moves a negative dash offset on by whole periods", () => {
    const stroke = { width: 2, cap: "square", join: "round", miterLimit: 4, dash: [3, 1], dashOffset: -1 } as const;
    expect(pdfOf({ ...bar, stroke })).toContain("2 w 2 J 1 j 4 M [3 1] 7 d 0 0 1 RG 1 2 30 4 re S");
  });

  it("gives a see-through colour its opacity", () => {
    expect(pdfOf({ ...bar, paint: s.solid({ ...BLUE, a: 51 }) })).toContain("/ca 0.2 /CA 0.2");
  });

  it("draws a hatch as shapes", () => {
    const pdf = pdfOf({ ...bar, paint: { kind: "tile", image: stripes(s.TRANSPARENT, BLUE), transform: s.IDENTITY } });
    expect([count(pdf, "/PatternType 1"), count(pdf, "/Subtype /Image")]).toEqual([1, 0]);
    expect(pdf).toContain("0 0 1 rg 1 0 m");
  });

  it("shares one tiling pattern, of an enlarged image, among equal dithers", () => {
    const dither = { height: 4, data: Uint8Array.of(0x55, 0xaa, 0x55, 0xaa) };
    const tiled = () =>
      ({
        ...bar,
        paint: { kind: "tile", image: { ...stripes(BLUE, s.BLACK), ...dither }, transform: s.IDENTITY },
      }) as const;
    const pdf = pdfOf(tiled(), bar, tiled());
    expect([count(pdf, "/PatternType 1"), count(pdf, "/Width 64 /Height 32"), count(pdf, " scn")]).toEqual([1, 1, 2]);
    expect(pdf).toContain("/XStep 8 /YStep 4 /Matrix [1 0 0 -1 0 60]");
  });

  it("makes shadings of gradients, with a mask only where they have alpha", () => {
    const shaded = (shape: s.GradientPaint["shape"], last: s.Color): string => {
      const stops = [BLUE, last].map((color, position) => ({ color, position }));
      return pdfOf({ ...bar, paint: { kind: "gradient", shape, stops } });
    };
    const linear = shaded({ kind: "linear", from: { x: 1, y: 2 }, to: { x: 3, y: 4 } }, s.WHITE);
    expect(linear).toMatch(/ShadingType 2 .*Coords \[1 2 3 4\]/);
    expect(linear).toContain("/C0 [0 0 1] /C1 [1 1 1]");
    expect(linear).not.toContain("Luminosity");
    const radial = shaded({ kind: "radial", center: { x: 5, y: 6 }, radius: 7 }, s.TRANSPARENT);
    expect(radial).toMatch(/ShadingType 3 .*Coords \[5 6 0 5 6 7\]/);
    expect(radial).toContain("/S /Luminosity");
  });

  it("writes only numbers that a viewer can read", () => {
    const geometry = s.transformPath(s.scaling(1e300, NaN), arch);
    expect(pdfOf({ ...bar, geometry, stroke: { width: Infinity } })).not.toMatch(/NaN|Infinity|\de\+/);
  });
});

describe("images", () => {
  it("keep their palette and depth, and are stored once", () => {
    const image = stripes(BLUE, s.BLACK);
    const pdf = pdfOf(placed(image), placed(image));
    expect([count(pdf, "/Subtype /Image"), count(pdf, " Do")]).toEqual([1, 2]);
    expect(pdf).toMatch(/\[\/Indexed \/DeviceRGB 1 <(0000ff000000|0000000000ff)>\] \/BitsPerComponent 1/);
  });

  it("ask for interpolation only when smooth", () => {
    const asks = (smooth: boolean) => pdfOf(placed(stripes(BLUE, s.BLACK), smooth)).includes("/Interpolate true");
    expect([asks(false), asks(true)]).toEqual([false, true]);
  });

  it("give the holes of a stencil its colour, so that scaling does not pale it", () => {
    expect(pdfOf(placed(stripes(s.TRANSPARENT, BLUE)))).toMatch(/<0000ff0000ff>\] \/BitsPerComponent 1 \/SMask/);
  });

  it("give a transparent pixel the colour next to it, so that no dark fringe shows", () => {
    const image = s.createRgbaImage(300, 1);
    for (let x = 1; x < 300; x++) image.data.set([x, 65 + (x >> 8), 66, 255], 4 * x);
    const rowTag = "\x02";
    expect(pdfOf(placed(image))).toContain(`stream ${rowTag}\x01AB\x01AB\x02AB`);
  });

  it("carry the scene's colour profile", () => {
    const iccProfile = Buffer.from(`${".".repeat(16)}RGB profile`);
    const pdf = readable(renderPdf([{ ...sceneOf(placed(stripes(BLUE, s.BLACK))), iccProfile }]).bytes);
    expect(pdf).toMatch(/RGB profile.*\/Indexed \[\/ICCBased/s);
  });
});

describe("groups and blends", () => {
  it("transform and clip only their own children", () => {
    const group = { kind: "group", transform: s.translation(5, 6), clip: { geometry: arch }, children: [bar] } as const;
    expect(pdfOf(group, bar)).toContain("q 1 0 0 1 5 6 cm 0 0 m 2 4 4 4 6 0 c W* n 0 0 1 rg 1 2 30 4 re f Q 0 0 1 rg");
  });

  it("show nothing through an empty clip", () => {
    expect(pdfOf({ kind: "group", clip: { geometry: s.EMPTY_REGION }, children: [bar] })).toContain("0 0 0 0 re W n");
  });

  it("put a mask within a mask in a form, where it cannot replace the outer one", () => {
    const masked = (child: s.SceneNode): s.SceneNode => ({ kind: "group", clip: { mask: [bar] }, children: [child] });
    expect([count(pdfOf(masked(bar)), " Do"), count(pdfOf(masked(masked(bar))), " Do")]).toEqual([0, 1]);
  });

  it("use PDF's own blend mode where one is equal", () => {
    const { bytes, diagnostics } = renderPdf([sceneOf({ ...bar, blend: { kind: "bitwise", operation: "and" } })]);
    expect(readable(bytes)).toContain("/BM /Multiply");
    expect(diagnostics).toEqual([]);
  });

  it("report any other as a loss when there is no rasteriser", () => {
    const { diagnostics } = renderPdf([sceneOf({ ...bar, blend: { kind: "subtract" }, offset: 9 })]);
    expect(diagnostics).toMatchObject([{ severity: "loss", code: "approximated", offset: 9 }]);
  });
});

describe.skipIf(lacksProgram("pdftotext"))("text", () => {
  const textOf = (bytes: Uint8Array): string =>
    new TextDecoder().decode(runProgram("pdftotext", ["-", "-"], bytes)).trim();

  it("falls back on the viewer's Helvetica with no fonts, and says so", () => {
    const { bytes, diagnostics } = renderPdf([sceneOf(label("Café"))]);
    expect(textOf(bytes)).toBe("Café");
    expect(diagnostics).toMatchObject([{ severity: "remark", code: "font-substituted" }]);
  });

  it("reports a character that no font has as a loss, and can still be searched for it", () => {
    const { bytes, diagnostics } = renderPdf([sceneOf(label("𝄞"))]);
    expect(textOf(bytes)).toBe("𝄞");
    expect(diagnostics).toMatchObject([{ severity: "loss" }]);
  });

  it("is drawn from outlines when its font file cannot be embedded", () => {
    const source = { file: { family: "Broken", bytes: Uint8Array.of(0, 1, 0, 0) }, glyphId: 1 };
    const glyph = () => ({ advance: 3, outline: arch, transform: s.IDENTITY, source });
    const fonts: s.FontProvider = { strikes: () => [], resolve: (request) => ({ ...s.resolveFont(request), glyph }) };
    const { bytes } = renderPdf([sceneOf(label("ok"))], { fonts });
    expect(readable(bytes)).toContain("2 30 m 4 34 6 34 8 30 c f*");
    expect(textOf(bytes)).toBe("ok");
  });

  it("can be searched where bitmap glyphs draw it", () => {
    const glyphs = [10, 16].map((x) => ({ x, y: 20, ink: s.rectRegion(s.rectOfSize(5, 9, 0, -9)) }));
    expect(textOf(renderPdf([sceneOf({ kind: "glyphs", text: "Hi", glyphs, paint: bar.paint })]).bytes)).toBe("Hi");
  });

  it.each([") Tj /JavaScript (a\\", "> ET /URI <ж"])("stays text when it, and its font's name, is %j", (text) => {
    const { bytes } = renderPdf([sceneOf(label(text, text))]);
    expect(readable(bytes)).not.toMatch(/JavaScript|URI/);
    expect(textOf(bytes)).toBe(text);
  });
});
