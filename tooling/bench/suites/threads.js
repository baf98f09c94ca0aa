import { availableParallelism } from "node:os";
import { join } from "node:path";
import { writeAssets } from "../inputs.js";
import { COMMAND, duration, execute, typical, risk, times } from "../processes.js";

export const title = `Threads on ${availableParallelism()} cores, by the clock`;
export const columns = ["Work", "`--jobs 1`", "Default", "Gain", "Same bytes", "Two processes"];

/** The same command twice at once. On half of the work, that shows what the machine can gain. */
const twice = (args) =>
  execute("sh", ["-c", '"$@" & "$@"; wait', "sh", process.execPath, COMMAND, ...args]);

export function* run({ prices, market, folder }) {
  const garch = (series) => [
    writeAssets(join(folder, `assets-${series}.csv`), market, series, 1501),
    ...["--window", 500, "--model", "garch:dist=t", "--model", "fhs"],
  ];
  const backtest = (args) => ["backtest", ...args, "--format", "json"];
  const alone = (args) => [...backtest(args), "--jobs", 1];
  for (const [name, args, half] of [
    [`The default models, 1 series × ${market.length - 500} days`, [prices]],
    ["`garch:dist=t` and `fhs`, 30 series × 1,000 days", garch(30), garch(15)],
  ]) {
    const [one, all, halves] = typical(7, [
      () => risk(alone(args)),
      () => risk(backtest(args)),
      ...(half ? [() => twice(alone(half))] : []),
    ]);
    if (one.stdout !== all.stdout) process.exitCode = 1;
    yield [
      name,
      duration(one.seconds),
      duration(all.seconds),
      times(one.seconds / all.seconds),
      one.stdout === all.stdout ? "yes" : "NO",
      halves ? times(one.seconds / halves.seconds) : "",
    ];
  }
}
