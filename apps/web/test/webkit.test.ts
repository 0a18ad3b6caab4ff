// Drives WebKitGTK, which shares its engine with Safari, through the WebDriver protocol on a screen of its own.
import { type ChildProcess, spawn, type SpawnOptions } from "node:child_process";
import { once } from "node:events";
import { type AddressInfo, createServer } from "node:net";
import { lacksProgram } from "@paleopix/testing";
import { decode } from "fast-png";
import { expect, onTestFinished, test } from "vitest";
import { eventually } from "./actions.js";
import { BARE_SQUARES, BLUE, example, RED, SQUARES, textOf, thesis } from "./files.js";
import { startHost } from "./site.js";

type Command = (path: string, body: object) => Promise<unknown>;

/** The program and those that it starts end with the test. */
function start(program: string, args: string[], options: SpawnOptions): ChildProcess {
  const child = spawn(program, args, { ...options, detached: true });
  onTestFinished(async () => {
    if (child.exitCode !== null || child.signalCode !== null) return;
    process.kill(-child.pid!);
    await once(child, "exit");
  });
  return child;
}

async function freePort(): Promise<number> {
  const server = createServer();
  await once(server.listen(0, "127.0.0.1"), "listening");
  const { port } = server.address() as AddressInfo;
  await once(server.close(), "close");
  return port;
}

async function startWebKit(): Promise<Command> {
  const screen = start("Xvfb", ["-displayfd", "1", "-nolisten", "tcp"], { stdio: ["ignore", "pipe", "ignore"] });
  const display = String(await once(screen.stdout!, "data")).trim();
  const port = await freePort();
  const env = { ...process.env, DISPLAY: `:${display}` };
  start("WebKitWebDriver", [`--port=${port}`, "--host=127.0.0.1"], { env, stdio: "ignore" });
  const driver = `http://127.0.0.1:${port}`;
  const send: Command = async (path, body) => {
    const response = await fetch(driver + path, { method: "POST", body: JSON.stringify(body) });
    const { value } = (await response.json()) as { value: unknown };
    if (!response.ok) throw new Error(`${path}: ${JSON.stringify(value)}`);
    return value;
  };
  await eventually(() => fetch(`${driver}/status`).then(({ ok }) => ok)).toBe(true);
  const capabilities = { alwaysMatch: { timeouts: { script: 250_000 } } };
  const { sessionId } = (await send("/session", { capabilities })) as { sessionId: string };
  return (path, body) => send(`/session/${sessionId}${path}`, body);
}

test.skipIf(lacksProgram("WebKitWebDriver", "Xvfb"))(
  "WebKit opens, shows, downloads and repairs",
  { timeout: 900_000 },
  async () => {
    const { url, complaints } = await startHost();
    const send = await startWebKit();
    const run = (script: string, ...args: unknown[]): Promise<unknown> => send("/execute/sync", { script, args });
    const click = (selector: string) => run("document.querySelector(arguments[0]).click()", selector);
    const waitFor = (selector: string) =>
      eventually(() => run("return document.querySelector(arguments[0]) !== null", selector)).toBe(true);
    async function saved(name: string): Promise<Uint8Array> {
      await eventually(() => run("return arguments[0] in saved", name)).toBe(true);
      return Uint8Array.from((await run("return saved[arguments[0]]", name)) as number[]);
    }

    await send("/url", { url });
    // This browser asks where to save each download, so the file is taken as the page hands it over.
    await run(`
      const blobs = new Map();
      const makeUrl = URL.createObjectURL;
      window.saved = {};
      URL.createObjectURL = (blob) => {
        const url = makeUrl(blob);
        blobs.set(url, blob);
        return url;
      };
      HTMLAnchorElement.prototype.click = async function () {
        saved[this.download] = [...new Uint8Array(await blobs.get(this.href).arrayBuffer())];
      };`);
    const files = [SQUARES, thesis(BARE_SQUARES), example("pictures.dsk")];
    await run(
      `const transfer = new DataTransfer();
      for (const [name, content] of arguments[0]) transfer.items.add(new File([Uint8Array.from(content)], name));
      const picker = document.querySelector("#files");
      picker.files = transfer.files;
      picker.dispatchEvent(new Event("change"));`,
      files.map(({ name, buffer }) => [name, [...buffer]]),
    );
    await waitFor("#summary[aria-busy=false]");
    expect(await run("return document.querySelector('#summary').innerText.trim()")).toBe("5 pictures in 3 files");

    await click(".card.file .primary");
    expect(textOf(await saved("thesis-repaired.rtf"))).toContain("\\pngblip");

    await click("button.card[title='squares.pict']");
    await waitFor("#problems .whole");
    const colors = await run(`
      const canvas = document.querySelector("canvas");
      const at = (across) => canvas.getContext("2d").getImageData(canvas.width / 2 + across, canvas.height / 2, 1, 1);
      return [[...at(-20).data], [...at(20).data]];`);
    expect(colors).toEqual([RED, BLUE]);

    await click("[data-to=png]");
    expect(decode(await saved("squares.png"))).toMatchObject({ width: 64, height: 48 });
    expect(complaints).toEqual([]);
  },
);
