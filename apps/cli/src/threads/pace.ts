import type { BacktestTask } from "@risk/engine";

// The pace before this time shows mostly the compiler's warm-up.
const TRIAL_MILLISECONDS = 400;
// A thread must load and warm up anew, and takes the core that the compiler had to itself.
const MILLISECONDS_PER_THREAD = 4000;
// Asking the system for the CPU time costs as much as several forecasts.
const READING_MILLISECONDS = 100;

/** Time worked, without that spent waiting for a core, which more threads would not save. */
function startStopwatch(): () => number {
  const [start, usage] = [performance.now(), process.cpuUsage()];
  let [readAt, worked] = [0, 0];
  return () => {
    const clock = performance.now() - start;
    if (clock - readAt > READING_MILLISECONDS)
      [readAt, worked] = [clock, Math.min(clock, process.cpuUsage(usage).user / 1000)];
    return worked;
  };
}

/**
 * Told of forecasts as they are made, gives the threads that the rest repays. No table can know a
 * plugin's cost, so it goes by the pace so far.
 */
export function watchPace(tasks: readonly BacktestTask[]): (forecasts: number) => number {
  const total = tasks.reduce((sum, { schedule }) => sum + schedule.forecasts, 0);
  const workedMilliseconds = startStopwatch();
  let done = 0;
  return (forecasts) => {
    done += forecasts;
    const elapsed = workedMilliseconds();
    if (elapsed < TRIAL_MILLISECONDS) return 1;
    return Math.floor((elapsed * (total - done)) / done / MILLISECONDS_PER_THREAD);
  };
}
