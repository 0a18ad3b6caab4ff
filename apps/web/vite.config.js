import { defaultClientConditions, defineConfig } from "vite";
import { licenses } from "./licenses.js";
import { offline } from "./offline.js";

// The page can load its own code and nothing else: it cannot connect anywhere, or turn a string into markup.
const POLICY = [
  "default-src 'none'",
  "script-src 'self'",
  "worker-src 'self' blob:",
  "style-src 'self'",
  "img-src 'self' blob:",
  "manifest-src 'self'",
  "base-uri 'none'",
  "form-action 'none'",
  "require-trusted-types-for 'script'",
  "trusted-types workers",
].join("; ");

/** Only in the build, as the development server needs inline styles and a socket. */
const contentSecurityPolicy = {
  name: "content-security-policy",
  apply: "build",
  transformIndexHtml: () => [
    { tag: "meta", attrs: { "http-equiv": "Content-Security-Policy", content: POLICY }, injectTo: "head-prepend" },
  ],
};

// Advice on tuning the build, not faults.
const rolldownOptions = { checks: { bundlerTimings: false, ineffectiveChunkOptimization: false } };

export default defineConfig(({ command }) => ({
  base: "./",
  logLevel: command === "build" ? "warn" : "info",
  plugins: [contentSecurityPolicy, offline()],
  resolve: { conditions: ["paleopix-source", ...defaultClientConditions] },
  worker: { format: "es", plugins: () => [licenses()], rolldownOptions },
  server: { host: "127.0.0.1" },
  build: {
    target: "es2022",
    assetsInlineLimit: 0,
    modulePreload: false,
    reportCompressedSize: false,
    // The large chunks are fonts and the PDF writer, which load on demand.
    chunkSizeWarningLimit: 1000,
    rolldownOptions,
  },
}));
