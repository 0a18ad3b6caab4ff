// The dependency arrows of docs/architecture.md, for dependency-cruiser.
const BASE = ["bytes", "packbits", "charsets", "scene"];
const FORMATS = ["pict", "gx-stream", "bpicture", "os2-bitmap", "os2-font", "os2-metafile"];
const SUPPORT = ["quicktime-image", "documents", "disk-images", "mac-archives", "fonts", "report"];
const OUTPUTS = ["render-pixels", "render-canvas", "render-svg", "render-pdf", "png"];

const PICT_DECODE = "^packages/pict/src/decode\\.ts$";

const layer = (name, members, allowed) => ({
  name,
  severity: "error",
  from: { path: `^packages/(${members.join("|")})/src/`, pathNot: PICT_DECODE },
  to: { path: "^packages/", pathNot: `^packages/($1|${allowed.join("|")})/` },
});

export default {
  forbidden: [
    layer("base-formats-and-support-use-only-base", [...BASE, ...FORMATS, ...SUPPORT], BASE),
    {
      name: "decode-also-uses-render-pixels",
      severity: "error",
      from: { path: PICT_DECODE },
      to: { path: "^packages/", pathNot: `^packages/(pict|render-pixels|${BASE.join("|")})/` },
    },
    layer("element-uses-only-convert", ["element"], ["convert"]),
    layer("containers-also-use-documents", ["containers"], [...BASE, "documents"]),
    layer("outputs-know-no-format", OUTPUTS, [...BASE, "render-pixels", "png"]),
    { name: "packages-know-no-app", severity: "error", from: { path: "^packages/" }, to: { path: "^(apps|tooling)/" } },
    {
      name: "node-only-behind-a-condition",
      severity: "error",
      from: { path: "^packages/", pathNot: "\\.node\\.ts$" },
      to: { dependencyTypes: ["core"] },
    },
    {
      name: "no-cycles",
      severity: "error",
      from: {},
      // Types and lazy imports play no part in the order of loading. PICT and GX can each embed the other.
      to: { circular: true, viaOnly: { dependencyTypesNot: ["type-only", "dynamic-import"] } },
    },
    { name: "every-import-resolves", severity: "error", from: {}, to: { couldNotResolve: true } },
  ],
  options: {
    doNotFollow: { path: "node_modules" },
    exclude: { path: "^(packages|apps)/[^/]+/(dist/|test/|scripts/|bin/|[^/]+\\.config\\.)" },
    tsPreCompilationDeps: true,
    enhancedResolveOptions: {
      exportsFields: ["exports"],
      conditionNames: ["paleopix-source", "import", "types", "default"],
    },
  },
};
