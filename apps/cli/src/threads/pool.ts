import type { BacktestTask, TaskResult } from "@risk/engine";
import Tinypool from "tinypool";
import type { Reply, ThreadSetup } from "./worker.js";

// Results wait for their turn in memory, so threads may run only this many batches ahead each.
const BATCHES_AHEAD = 4;
const SERIES_FOR_BALANCE = 4;
const PROGRESS_MILLISECONDS = 100;

/** Models share fits only within a thread, so a series stays whole where there are enough to go round. */
function batchesOf(tasks: readonly BacktestTask[], threads: number): BacktestTask[][] {
  const bySeries: BacktestTask[][] = [];
  for (const task of tasks) {
    const last = bySeries.at(-1);
    if (last?.[0].series === task.series) last.push(task);
    else bySeries.push([task]);
  }
  return bySeries.length >= SERIES_FOR_BALANCE * threads ? bySeries : tasks.map((task) => [task]);
}

/** Runs one batch at a time. */
export type Runner = (tasks: readonly BacktestTask[]) => Promise<TaskResult[]>;

/** Gives each batch to the first runner that is free, and yields the results in order. */
async function* inOrder(waiting: BacktestTask[][], runners: Runner[]): AsyncGenerator<TaskResult> {
  const free = [...runners];
  const begun: Promise<TaskResult[]>[] = [];
  function handOut(): void {
    while (free.length > 0 && waiting.length > 0 && begun.length < BATCHES_AHEAD * runners.length) {
      const runner = free.shift() as Runner;
      const results = runner(waiting.shift() as BacktestTask[]);
      begun.push(results);
      results.then(
        () => {
          free.push(runner);
          handOut();
        },
        // The error is thrown in its turn, and no later batch is of use.
        () => waiting.splice(0),
      );
    }
  }
  for (handOut(); begun.length > 0; begun.shift(), handOut()) yield* await begun[0];
}

/**
 * Shares tasks between `here`, which takes the first, and further threads that load the same plugins.
 * `here` must let the event loop turn, or the others wait for their next batch.
 */
export async function* runOnThreads(
  tasks: readonly BacktestTask[],
  here: Runner,
  threads: number,
  plugins: readonly string[],
  advance: (forecasts: number) => void,
): AsyncGenerator<TaskResult> {
  const workerData: ThreadSetup = {
    plugins,
    progress: new BigInt64Array(new SharedArrayBuffer(8)),
  };
  const filename = new URL("./thread.js", import.meta.url).href;
  const others = threads - 1;
  const pool = new Tinypool({ filename, minThreads: others, maxThreads: others, workerData });
  const timer = setInterval(
    () => advance(Number(Atomics.exchange(workerData.progress, 0, 0n))),
    PROGRESS_MILLISECONDS,
  );
  const elsewhere: Runner = async (batch) => {
    const reply: Reply = await pool.run(batch).catch((error) => {
      throw new Error(`A thread stopped: ${error.message}. Try --jobs 1.`, { cause: error });
    });
    if ("error" in reply) throw Object.assign(Object(reply.error), { riskError: reply.riskError });
    return reply.results;
  };
  const waiting = batchesOf(tasks, threads);
  try {
    yield* inOrder(waiting, [here, ...Array<Runner>(others).fill(elsewhere)]);
  } finally {
    waiting.splice(0);
    clearInterval(timer);
    await pool.destroy();
  }
}
