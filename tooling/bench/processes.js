import { spawnSync } from "node:child_process";
import { fileURLToPath } from "node:url";

const ONE_THREAD = { OMP_NUM_THREADS: "1", OPENBLAS_NUM_THREADS: "1", MKL_NUM_THREADS: "1" };

export const beside = (path) => fileURLToPath(new URL(path, import.meta.url));
export const COMMAND = beside("../../apps/cli/dist/risk.js");

/** The default models but `auto`. */
export const CLASSIC_MODELS = [
  "historical",
  "normal",
  "student-t",
  "ewma",
  "garch:dist=t",
  "fhs",
].flatMap((spec) => ["--model", spec]);

/** Runs a program to its end, and times it by the clock. */
export function execute(program, args, input) {
  const start = performance.now();
  // Extra certificates slow every start of Node, which would flatter the ratio to a bare one.
  const env = { ...process.env, ...ONE_THREAD, NODE_EXTRA_CA_CERTS: "" };
  const { status, stdout, stderr, error } = spawnSync(program, args, {
    input,
    env,
    encoding: "utf8",
    maxBuffer: 2 ** 30,
  });
  if (status !== 0)
    throw new Error(`${program} ${args.join(" ")} failed: ${error?.message ?? stderr}`);
  return { seconds: (performance.now() - start) / 1000, stdout, stderr };
}

/** Sends a request to a script as JSON, and reads its reply likewise. */
export function ask(program, script, request, flags = []) {
  const { stdout, seconds } = execute(program, [...flags, beside(script)], JSON.stringify(request));
  return { wholeSeconds: seconds, ...JSON.parse(stdout) };
}

/** With V8's compiler and collector on the one thread too, so that all of their work counts. */
export const askNode = (script, request) =>
  ask(process.execPath, script, request, ["--single-threaded"]);

export const risk = (args, command = COMMAND) => execute(process.execPath, [command, ...args]);

/** Runs the command, and gives the CPU time of all its threads and its peak memory. */
export function measure(args, command = COMMAND) {
  const preload = ["--import", beside("peak-memory.js")];
  const { stdout, stderr, seconds } = execute(process.execPath, [...preload, command, ...args]);
  const [, kilobytes, microseconds] = /^peak (\d+) kB, (\d+) µs$/m.exec(stderr);
  const megabytes = Math.round(kilobytes / 1024);
  return { stdout, clockSeconds: seconds, seconds: microseconds / 1e6, megabytes };
}

/** Each work's runs, fastest first. They take turns, as other load on a machine comes and goes. */
function inTurns(rounds, works) {
  const runs = Array.from({ length: rounds }, () => works.map((work) => work()));
  return works.map((_, at) => runs.map((round) => round[at]).sort((a, b) => a.seconds - b.seconds));
}

export const fastest = (rounds, works) => inTurns(rounds, works).map(([run]) => run);

/** The median runs. On a shared machine a long run is seldom left alone, so its least time is down to luck. */
export const typical = (rounds, works) => inTurns(rounds, works).map((runs) => runs[rounds >> 1]);

export const medianSeconds = (runs, work) => typical(runs, [work])[0].seconds;

export function duration(seconds) {
  const [unit, factor] = seconds < 1e-3 ? ["µs", 1e6] : seconds < 1 ? ["ms", 1e3] : ["s", 1];
  return `${Number((seconds * factor).toPrecision(3))} ${unit}`;
}

export const times = (ratio) => `${Number(ratio.toPrecision(3)).toLocaleString("en")}×`;
