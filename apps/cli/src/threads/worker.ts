import { workerData } from "node:worker_threads";
import { errorKind } from "@risk/core";
import { createTaskRunner, type BacktestTask, type TaskResult } from "@risk/engine";
import { loadRegistry } from "../registry.js";
import { refuseExit } from "./exit-guard.js";

export interface ThreadSetup {
  readonly plugins: readonly string[];
  /** One shared counter: the forecasts made so far by all threads. */
  readonly progress: BigInt64Array;
}

/** An error loses its kind on the way out of a thread, so the kind travels beside it. */
export type Reply =
  | { readonly results: TaskResult[] }
  | { readonly error: unknown; readonly riskError: ReturnType<typeof errorKind> };

process.exit = refuseExit;

// Tinypool puts its own data first.
const [, { plugins, progress }] = workerData as [unknown, ThreadSetup];
const runTask = createTaskRunner((await loadRegistry(plugins)).registry);
const advance = (forecasts: number): void => void Atomics.add(progress, 0, BigInt(forecasts));

export default function runBatch(tasks: readonly BacktestTask[]): Reply {
  try {
    return { results: tasks.map((task) => runTask(task, advance)) };
  } catch (error) {
    return { error, riskError: errorKind(error) };
  }
}
