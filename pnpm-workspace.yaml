packages:
  - packages/*
  - apps/*
  - tooling/*
  - examples
engineStrict: true
ignoredBuiltDependencies:
  - esbuild
overrides:
  # Only two font files are taken from pdfjs-dist, so its own copy of Skia need not be downloaded.
  pdfjs-dist>@napi-rs/canvas: "-"
