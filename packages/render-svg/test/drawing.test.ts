import * as s from "@paleopix/scene";
import { describe, expect, it, vi } from "vitest";
import { renderSvg } from "../src/index.js";
import { elementsOf, svgOf } from "./support.js";

const RED = s.rgb(255, 0, 0);
const SQUARE = s.rectRegion(s.rectOfSize(10, 10, 20, 30));
const square: s.ShapeNode = { kind: "shape", geometry: SQUARE, paint: s.solid(RED) };
const wedge = (rule?: s.FillRule): s.Path =>
  new s.PathBuilder().moveTo({ x: 1, y: 2 }).lineTo({ x: 11, y: 2 }).lineTo({ x: 6, y: 9.5 }).close().build(rule);
const CHECKS: s.Image = {
  format: "indexed",
  depth: 1,
  palette: [s.WHITE, s.BLACK],
  width: 2,
  height: 2,
  stride: 1,
  data: Uint8Array.of(0x80, 0x40),
};
const fileOf = (image: Record<string, string>): Buffer => Buffer.from(image["xlink:href"].split(",")[1], "base64");

describe("the page", () => {
  const rootOf = (scene: s.Scene, options?: s.RenderOptions) =>
    elementsOf(new TextDecoder().decode(renderSvg(scene, options).bytes), "svg")[0];
  const scene = { width: 600, height: 100, resolution: { x: 300, y: 100 }, children: [] };

  it("has the scene's physical size, even with pixels that are not square", () => {
    expect(rootOf(scene)).toMatchObject({ width: "144pt", height: "72pt", viewBox: "0 0 600 100" });
    expect(rootOf(scene).preserveAspectRatio).toBe("none");
  });

  it("grows with the width asked for, and keeps its coordinates", () => {
    expect(rootOf(scene, { width: 1200 })).toMatchObject({ width: "288pt", height: "144pt", viewBox: "0 0 600 100" });
  });

  it("is white, or the colour asked for, or nothing", () => {
    expect(elementsOf(svgOf([]), "rect")).toEqual([{ width: "100", height: "50", fill: "#fff" }]);
    expect(elementsOf(svgOf([], { background: s.hexColor(0x123456) }), "rect")[0].fill).toBe("#123456");
    expect(elementsOf(svgOf([], { background: s.TRANSPARENT }), "rect")).toEqual([]);
  });

  it("costs nothing for being huge", () => {
    expect(renderSvg({ ...scene, width: 1e6, height: 1e6, children: [square] }).bytes.length).toBeLessThan(1000);
  });
});

describe("shapes", () => {
  it("writes a rectangular region as a crisp rect", () => {
    const rect = { x: "20", y: "30", width: "10", height: "10", fill: "#f00", "shape-rendering": "crispEdges" };
    expect(elementsOf(svgOf([square]), "rect")[1]).toEqual(rect);
  });

  it("does not snap a region that is turned, or reduced until it could vanish", () => {
    for (const transform of [s.rotation(0.5), s.scaling(0.05)]) {
      expect(svgOf([{ kind: "group", transform, children: [square] }])).not.toContain("crispEdges");
    }
  });

  it("writes a path in short relative steps, with its fill rule and opacity", () => {
    const svg = svgOf((page) => page.path(wedge("evenodd"), { fill: "#0000ff33" }));
    const path = { d: "m1 2h10l-5 7.5z", fill: "#00f", "fill-opacity": ".2", "fill-rule": "evenodd" };
    expect(elementsOf(svg, "path")).toEqual([path]);
  });

  it("keeps curves as curves", () => {
    const curve = new s.PathBuilder()
      .moveTo({ x: 1, y: 1 })
      .quadraticTo({ x: 2, y: 5 }, { x: 3, y: 1 })
      .cubicTo({ x: 4, y: 0 }, { x: 5, y: 0 }, { x: 6, y: 1 });
    expect(svgOf((page) => page.path(curve))).toContain('d="m1 1q1 4 2 0c1-1 2-1 3 0"');
  });

  it("makes one element of a fill and its outline, with every property of the stroke", () => {
    const line = { strokeWidth: 3, cap: "round", join: "bevel", dash: [4, 2], dashOffset: 1 } as const;
    const paths = elementsOf(
      svgOf((page) => page.path(wedge(), { fill: RED, stroke: "#0f0", ...line })),
      "path",
    );
    expect(paths).toMatchObject([
      {
        fill: "#f00",
        stroke: "#0f0",
        "stroke-width": "3",
        "stroke-linecap": "round",
        "stroke-linejoin": "bevel",
        "stroke-dasharray": "4 2",
        "stroke-dashoffset": "1",
      },
    ]);
  });

  it("keeps a hairline one pixel wide under any transform", () => {
    const hairline = { ...square, geometry: wedge(), stroke: { width: 0 } };
    const [path] = elementsOf(svgOf([{ kind: "group", transform: s.scaling(4), children: [hairline] }]), "path");
    expect(path).toMatchObject({ d: "m4 8h40l-20 30z", transform: "matrix(.25 0 0 .25 0 0)" });
    expect(path["stroke-width"]).toBeUndefined();
  });

  it("makes a hairline of a stroke that asks for one, only where it would be thinner", () => {
    const thin = { ...square, geometry: wedge(), stroke: { width: 1, atLeastHairline: true } };
    const effectAt = (scale: number) =>
      elementsOf(svgOf([{ kind: "group", transform: s.scaling(scale), children: [thin] }]), "path")[0]["vector-effect"];
    expect([effectAt(0.5), effectAt(1)]).toEqual(["non-scaling-stroke", undefined]);
  });

  it("writes only numbers that a viewer can read", () => {
    const wild = new s.PathBuilder().moveTo({ x: NaN, y: 1e300 }).lineTo({ x: -Infinity, y: 1e-30 });
    expect(svgOf((page) => page.path(wild, { stroke: RED, strokeWidth: Infinity }))).not.toMatch(
      /NaN|Infinity|\de[+-]/,
    );
  });

  it("defines a node that is drawn many times only once", () => {
    const oval: s.SceneNode = { ...square, geometry: new s.PathBuilder().ellipse(s.rectOfSize(33, 17)).build() };
    const svg = svgOf([1, 2, 3].map((x) => ({ kind: "group", transform: s.translation(x, 0), children: [oval] })));
    expect([elementsOf(svg, "path").length, elementsOf(svg, "use").length]).toEqual([1, 3]);
  });
});

describe("paints", () => {
  it("shares one pattern of shapes among equal tiles", () => {
    const tiled = (): s.SceneNode => ({
      ...square,
      paint: { kind: "tile", image: { ...CHECKS }, transform: s.translation(3, 0) },
    });
    const svg = svgOf([tiled(), tiled()]);
    const patterns = elementsOf(svg, "pattern");
    expect(patterns).toMatchObject([{ width: "2", height: "2", patternTransform: "translate(3 0)" }]);
    expect(svg.split(`fill="url(#${patterns[0].id})"`)).toHaveLength(3);
    expect(svg).not.toContain("<image");
  });

  it("puts a large tile in its pattern as an image", () => {
    const paint = { kind: "tile", image: s.enlargeImage(CHECKS, 16, 16), transform: s.IDENTITY } as const;
    expect(elementsOf(svgOf([{ ...square, paint }]), "image")).toMatchObject([{ width: "32", height: "32" }]);
  });

  it.each([
    [
      { kind: "linear", from: { x: 1, y: 2 }, to: { x: 3, y: 4 } },
      { x1: "1", y1: "2", x2: "3", y2: "4" },
    ],
    [
      { kind: "radial", center: { x: 5, y: 6 }, radius: 7 },
      { cx: "5", cy: "6", r: "7" },
    ],
  ] as const)("keeps a $kind gradient as a gradient", (shape, placement) => {
    const stops = [
      { position: 0.25, color: RED },
      { position: 1, color: s.TRANSPARENT },
    ];
    const svg = svgOf([{ ...square, paint: { kind: "gradient", shape, stops } }]);
    expect(elementsOf(svg, `${shape.kind}Gradient`)).toMatchObject([{ gradientUnits: "userSpaceOnUse", ...placement }]);
    expect(elementsOf(svg, "stop")).toEqual([
      { offset: ".25", "stop-color": "#f00" },
      { offset: "1", "stop-color": "#000", "stop-opacity": "0" },
    ]);
  });
});

describe("images", () => {
  it("are embedded as PNG, and ask to stay sharp unless they are smooth or reduced", () => {
    const at = (scale: number, smooth?: boolean) =>
      elementsOf(svgOf([{ kind: "image", image: CHECKS, transform: s.scaling(scale), smooth }]), "image")[0];
    expect(fileOf(at(1)).toString("latin1", 1, 4)).toBe("PNG");
    expect([at(4), at(4, true), at(0.5)].map(({ style }) => style)).toEqual([
      "image-rendering:pixelated",
      undefined,
      undefined,
    ]);
  });

  it("are stored once however often they are drawn", () => {
    const svg = svgOf((page) => page.image(CHECKS, 0, 0).image(CHECKS, 5, 5));
    expect([elementsOf(svg, "image").length, elementsOf(svg, "use").length]).toEqual([1, 2]);
  });

  it("keep their JPEG, without the Exif block that would turn them", () => {
    const start = Buffer.from("ffd8", "hex");
    const exif = Buffer.from("ffe1000645786966", "hex");
    const grey2x2 = Buffer.from("ffc0000b080002000201011100" + "ffda0002ffd9", "hex");
    const image = { ...CHECKS, jpeg: Buffer.concat([start, exif, grey2x2]) };
    const [element] = elementsOf(
      svgOf((page) => page.image(image, 0, 0)),
      "image",
    );
    expect(element["xlink:href"]).toMatch(/^data:image\/jpeg;base64,/);
    expect(fileOf(element)).toEqual(Buffer.concat([start, grey2x2]));
  });
});

describe("clips", () => {
  const clippedBy = (clip: s.Clip): string => svgOf([{ kind: "group", clip, children: [square] }]);

  it("are clip paths where they are geometry", () => {
    const svg = clippedBy({ geometry: wedge("evenodd") });
    expect(svg).toContain('<path d="m1 2h10l-5 7.5z" clip-rule="evenodd"/></clipPath>');
    expect(elementsOf(svg, "g")).toEqual([{ "clip-path": `url(#${elementsOf(svg, "clipPath")[0].id})` }]);
  });

  it("are inverted by a contour round the page", () => {
    expect(clippedBy({ geometry: wedge("evenodd"), inverse: true })).toMatch(
      /<clipPath[^>]*><path d="m-1-1h102v52h-102z/,
    );
  });

  it("are masks of white ink, or of black ink on white when inverted", () => {
    const fills = (inverse: boolean) =>
      elementsOf(/<mask.*<\/mask>/s.exec(clippedBy({ mask: [square], inverse }))![0], "rect").map(({ fill }) => fill);
    expect([fills(false), fills(true)]).toEqual([["#fff"], ["#fff", undefined]]);
  });
});

describe("blends", () => {
  const wrapping = { ...square, blend: { kind: "add" }, offset: 77 } as const;
  const scene = new s.SceneBuilder(100, 50).path(wedge()).add(wrapping).build();

  it("sit outside any clip, which would cut them off from the page", () => {
    const children = [{ ...square, blend: { kind: "darken" } }] as const;
    const [outer, inner] = elementsOf(svgOf([{ kind: "group", clip: { geometry: SQUARE }, children }]), "g");
    expect([outer.style, Object.keys(inner)]).toEqual(["mix-blend-mode:darken", ["clip-path"]]);
  });

  it("invert by a difference with white", () => {
    const svg = svgOf([{ ...square, blend: { kind: "bitwise", operation: "invert" } }]);
    expect(svg).toMatch(/mix-blend-mode:difference"><rect[^>]*fill="#fff"/);
  });

  it("that SVG lacks become an image of just their area", () => {
    const rasteriser = vi.fn<s.Rasteriser>((_nodes, _transform, { left, top, right, bottom }) => {
      const image = s.createRgbaImage(right - left, bottom - top);
      image.data.fill(255);
      return image;
    });
    const { bytes, diagnostics } = renderSvg(scene, { rasteriser });
    const svg = new TextDecoder().decode(bytes);
    expect(svg).toContain('<path d="m1 2h10l-5 7.5z"/>');
    expect(elementsOf(svg, "image")).toHaveLength(1);
    const [, transform, area] = rasteriser.mock.calls[0];
    const covered = s.transformRect(s.invert(transform)!, area);
    expect(s.containsRect(s.insetRect(s.regionBounds(SQUARE), -2), covered)).toBe(true);
    expect(diagnostics).toMatchObject([{ severity: "remark", offset: 77 }]);
  });

  it("that SVG lacks are approximated, as a loss, with no rasteriser", () => {
    const { bytes, diagnostics } = renderSvg(scene);
    expect(new TextDecoder().decode(bytes)).toContain("mix-blend-mode:screen");
    expect(diagnostics).toMatchObject([{ severity: "loss", code: "approximated", offset: 77 }]);
  });
});
