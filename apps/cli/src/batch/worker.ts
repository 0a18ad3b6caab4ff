import { parentPort, workerData } from "node:worker_threads";
import { Board } from "./board.js";
import { runLane } from "./lane.js";
import type { WorkerData, WorkerMessage } from "./pool.js";

export async function runWorker(): Promise<void> {
  const { batch, cells, lane } = workerData as WorkerData;
  await runLane(batch, new Board(cells), lane, (index, report) =>
    parentPort?.postMessage({ index, report } satisfies WorkerMessage),
  );
}
