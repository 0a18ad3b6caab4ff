// A published manifest leaves out what only a checkout can use: scripts, tools and the condition that resolves to source.
const WORKSPACE_ONLY = new Set(["scripts", "devDependencies", "paleopix-source"]);

module.exports = {
  hooks: {
    beforePacking: (manifest) =>
      JSON.parse(JSON.stringify(manifest, (key, value) => (WORKSPACE_ONLY.has(key) ? undefined : value))),
  },
};
