import { once } from "node:events";
import { readFile } from "node:fs/promises";
import { createServer } from "node:http";
import type { AddressInfo } from "node:net";
import { extname, join } from "node:path";
import { onTestFinished } from "vitest";

const TYPES: Record<string, string> = { ".html": "text/html", ".js": "text/javascript" };

/** Serves a folder on the loopback address until the test ends, and returns its origin. */
export async function serve(folder: string): Promise<string> {
  const server = createServer(({ url = "/" }, response) => {
    readFile(join(folder, join("/", url))).then(
      (body) =>
        response.writeHead(200, { "content-type": TYPES[extname(url)] ?? "application/octet-stream" }).end(body),
      () => response.writeHead(404).end(),
    );
  });
  await once(server.listen(0, "127.0.0.1"), "listening");
  onTestFinished(() => void server.close());
  return `http://127.0.0.1:${(server.address() as AddressInfo).port}`;
}
