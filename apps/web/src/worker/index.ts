import { problemOf } from "../problems.js";
import type { Method, Reply, RequestOf, ResultOf } from "../protocol.js";
import { describe, frame, thumbnail } from "./draw.js";
import { fonts, next } from "./opened.js";
import { record, records } from "./records.js";
import { repair, save } from "./save.js";

type Handlers = { [Name in Method]: (request: RequestOf<Name>) => Promise<ResultOf<Name>> };

const reply = (message: Reply, transfer: Transferable[] = []): void => postMessage(message, { transfer });

const HANDLERS: Handlers = {
  next,
  fonts,
  describe,
  thumbnail,
  frame,
  records,
  record,
  save,
  repair,
  originals: async (request) => (await import("./zip.js")).originals(request),
  zip: async (request) => (await import("./zip.js")).zip(request, (progress) => reply({ progress })),
};

async function answer<Name extends Method>(method: Name, request: RequestOf<Name>): Promise<void> {
  try {
    const result: object = await HANDLERS[method](request);
    reply({ result }, "bitmap" in result ? [result.bitmap as ImageBitmap] : []);
  } catch (error) {
    reply({ problem: problemOf(error) });
  }
}

let queue = Promise.resolve();

onmessage = ({ data }: MessageEvent<{ method: Method; request: RequestOf<Method> }>) => {
  queue = queue.then(() => answer(data.method, data.request));
};
