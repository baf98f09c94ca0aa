import { availableParallelism } from "node:os";
import { setImmediate } from "node:timers/promises";
import { setFlagsFromString } from "node:v8";
import type { Registry } from "@risk/core";
import { createTaskStepper, type BacktestTask, type Executor, type TaskResult } from "@risk/engine";
import type { Settings } from "@risk/study/settings";
import { withoutExit } from "./exit-guard.js";
import { watchPace } from "./pace.js";
import type { Runner } from "./pool.js";

// At its default of 920, V8 compiles a day's long chain of calls again inside each link. This saves
// a short run about 7% of its time; 150 saved no more, and slowed long ones.
const LESS_INLINING = "--max-inlined-bytecode-size-cumulative=300";

/** Uses `--jobs` threads, or by default as many cores as the work repays. Results are the same either way. */
export function threadExecutor(registry: Registry, { jobs, plugins = [] }: Settings): Executor {
  return {
    async *run(tasks, advance) {
      setFlagsFromString(LESS_INLINING);
      const stepsOf = createTaskStepper(registry);
      const repaid = watchPace(tasks);
      const cores = availableParallelism();
      let [index, threads, ended] = [0, 1, false];
      let steps: ReturnType<typeof stepsOf> | undefined;

      /** Takes a task one step on, and gives its result at the end. */
      function step(task: BacktestTask): TaskResult | undefined {
        const next = withoutExit(() => (steps ??= stepsOf(task)).next());
        if (next.done) {
          steps = undefined;
          return next.value;
        }
        advance(next.value);
        threads = Math.min(tasks.length - index, jobs ?? Math.min(cores, repaid(next.value)));
        return undefined;
      }

      while (index < tasks.length && !(threads > 1)) {
        const result = step(tasks[index]);
        if (!result) continue;
        index++;
        yield result;
      }
      if (index === tasks.length) return;

      const here: Runner = async (batch) => {
        const results: TaskResult[] = [];
        while (results.length < batch.length) {
          await setImmediate();
          if (ended) break;
          const result = step(batch[results.length]);
          if (result) results.push(result);
        }
        return results;
      };
      const { runOnThreads } = await import("./pool.js");
      try {
        yield* runOnThreads(tasks.slice(index), here, threads, plugins, advance);
      } finally {
        ended = true;
      }
    },
  };
}
