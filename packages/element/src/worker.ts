// Decodes and draws, away from the page's thread.
import { DecodeError, drawOnCanvas } from "@paleopix/convert";
import { failure, type Reply, type Request } from "./protocol.js";

async function draw({ file, options }: Request): Promise<Reply["result"]> {
  try {
    const canvas = new OffscreenCanvas(1, 1);
    const result = await drawOnCanvas(canvas, file, options);
    return { ...result, bitmap: canvas.transferToImageBitmap() };
  } catch (error) {
    if (error instanceof DecodeError) return { status: "failed", diagnostics: [error.diagnostic] };
    return failure("internal", String(error));
  }
}

// One picture at a time, so that a page of many needs the memory of one.
let queue = Promise.resolve();

addEventListener("message", ({ data }: MessageEvent<Request>) => {
  queue = queue.then(async () => {
    const reply: Reply = { id: data.id, result: await draw(data) };
    postMessage(reply, { transfer: "bitmap" in reply.result ? [reply.result.bitmap] : [] });
  });
});
