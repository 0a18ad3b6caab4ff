import { spawnSync } from "node:child_process";
import { delimiter, join } from "node:path";
import { ROOT } from "./workspace.js";

export interface Outcome {
  readonly status: number | null;
  readonly stdout: string;
  readonly stderr: string;
}

/** A guard against hangs. */
const LONGEST_RUN_MS = 20 * 60_000;

/** Package managers point PATH and NODE_PATH at the checkout, where they would supply what a package forgot to declare. */
const USERS_ENVIRONMENT = {
  ...process.env,
  NODE_PATH: undefined,
  npm_config_loglevel: "warn",
  PATH: process.env.PATH?.split(delimiter)
    .filter((folder) => !folder.startsWith(ROOT))
    .join(delimiter),
};

/** The path of a development tool of the workspace, or of one of its packages. */
export const tool = (name: string, folder = "."): string => join(ROOT, folder, "node_modules/.bin", name);

/** Runs a program in a folder, as someone without the checkout would. */
export function attempt(cwd: string, program: string, ...args: string[]): Outcome {
  const result = spawnSync(program, args, { cwd, env: USERS_ENVIRONMENT, encoding: "utf8", timeout: LONGEST_RUN_MS });
  if (result.error) throw result.error;
  return result;
}

/** Like `attempt`, but returns the standard output, and throws with all that was printed if the program fails. */
export function run(cwd: string, program: string, ...args: string[]): string {
  const { status, stdout, stderr } = attempt(cwd, program, ...args);
  if (status !== 0) throw new Error(`${[program, ...args].join(" ")} ended with ${status}\n${stdout}${stderr}`);
  return stdout;
}
