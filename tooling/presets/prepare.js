// Builds the command line when npm installs this repository from a git URL, since npm knows nothing of the workspace.
import { execSync } from "node:child_process";

// pnpm runs `prepare` too, and would recurse.
if (process.env.npm_execpath?.endsWith("npm-cli.js")) {
  const options = { stdio: "inherit", env: { ...process.env, TURBO_TELEMETRY_DISABLED: "1" } };
  // Under `npm install -g` the nested npm must still work on this folder.
  execSync("npm run setup --global=false -- --ignore-scripts --config.confirmModulesPurge=false", options);
  execSync("npm run build:cli --global=false", options);
}
