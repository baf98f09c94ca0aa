import { workerData } from "node:worker_threads";
import { errorKind } from "@risk/core";
import { createTaskRunner, type BacktestTask } from "@risk/engine";
import { loadPlugins } from "../plugins/load.js";
import { install, type Installed } from "../registry.js";
import { refuseExit } from "../threads/exit-guard.js";
import type { Reply } from "../threads/worker.js";

export interface ThreadJob {
  readonly tasks: readonly BacktestTask[];
  /** The run's. */
  readonly versions: Installed["versions"];
  /** A shared counter of the forecasts made. */
  readonly progress: Int32Array;
}

/** `changed` says what on the disk is no longer as it was when the worker started. */
export type ThreadReply = Reply | { readonly changed: string };

process.exit = refuseExit;

// Tinypool puts its own data first.
const [, specs] = workerData as [unknown, string[]];
const outside = await loadPlugins(specs, process.cwd()).catch(() => []);
let current: { key: string; runTask: ReturnType<typeof createTaskRunner> } | undefined;

export default function runJob({ tasks, versions, progress }: ThreadJob): ThreadReply {
  const key = JSON.stringify(versions);
  if (current?.key !== key) {
    // Only the run's plugins, in its order: any other could add a score to the results.
    const names = Object.keys(versions);
    const installed = install(
      names.flatMap((name) => outside.filter(({ plugin }) => plugin.name === name)),
    );
    const changed = names.find((name) => installed.versions[name] !== versions[name]);
    if (changed !== undefined) return { changed };
    current = { key, runTask: createTaskRunner(installed.registry) };
  }
  const { runTask } = current;
  try {
    return {
      results: tasks.map((task) => runTask(task, (made) => Atomics.add(progress, 0, made))),
    };
  } catch (error) {
    return { error, riskError: errorKind(error) };
  }
}
