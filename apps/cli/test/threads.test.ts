import { existsSync, readFileSync } from "node:fs";
import { availableParallelism } from "node:os";
import { join } from "node:path";
import { expect, test } from "vitest";
import { pricesCsv, workspace } from "./fixtures.js";

const { cwd, write, run } = workspace();
write("nine.csv", pricesCsv([..."ABCDEFGHI"]));
write(
  "outside.mjs",
  `import { writeFileSync } from "node:fs";
  import { isMainThread } from "node:worker_threads";
  import { definePlugin, fromScenarios, InputError } from "@risk/core";
  const model = (name, before) => ({ name, description: name, fit({ returns }, options, { random }) {
    before();
    const noise = new Float64Array(returns.length);
    random.fillUniform(noise);
    return { parameters: {}, forecast: () => fromScenarios(returns.map((value, i) => -value * (1 + noise[i]))) };
  } });
  const pause = () => {
    if (!process.env.SLOW) return;
    if (!isMainThread) return writeFileSync("moved", "");
    // The command goes by CPU time, so this holds on a busy machine too.
    const start = process.cpuUsage();
    while (process.cpuUsage(start).user < 100_000) new Float64Array(1000).fill(1).sort();
  };
  export default definePlugin({ name: "outside", estimators: [
    model("noisy", pause),
    model("broken", () => JSON.parse("{")),
    model("picky", () => { if (!isMainThread) throw new InputError("Not on this thread."); }),
    model("fatal", () => process.exit(1)),
  ] });`,
);

let files = 0;
async function outputs(line: string, env = {}) {
  const file = `forecasts-${files++}.csv`;
  const outcome = await run(
    `backtest ${line} --plugin ./outside.mjs --simulations 200 --format json --forecasts ${file}`,
    undefined,
    env,
  );
  return { ...outcome, forecasts: readFileSync(join(cwd, file), "utf8") };
}

test.each([
  ["one.csv --model garch --model fhs --model noisy --model garch:residuals=noisy", 0],
  ["nine.csv --model noisy --model historical:paths=200 --horizon 2 --step 5", 0],
  ["one.csv --model normal --model broken", 3],
])("%s gives the same bytes on any number of threads", async (line, code) => {
  const [one, two, three] = await Promise.all(
    [1, 2, 3].map((jobs) => outputs(`${line} --jobs ${jobs}`)),
  );
  expect(one.code).toBe(code);
  expect(two).toEqual(one);
  expect(three).toEqual(one);
});

test("a run that proves slow moves to threads, with the same bytes", async () => {
  const line = "three.csv --model noisy";
  const [moved, single] = await Promise.all([
    outputs(line, { SLOW: "1" }),
    outputs(`${line} --jobs 1`),
  ]);
  expect(moved).toEqual(single);
  expect(existsSync(join(cwd, "moved"))).toBe(availableParallelism() > 1);
});

test.each([
  ["copula", /Add --weights/],
  ["picky", /Not on this thread/],
])("bad input that %s finds on either thread is still bad input", async (model, message) => {
  const { code, stderr } = await run(
    `backtest three.csv --plugin ./outside.mjs --model ${model} --jobs 2`,
  );
  expect([code, stderr]).toEqual([2, expect.stringMatching(message)]);
});

test.each([1, 2])("a plugin that exits is named on %i threads, and nothing hangs", async (jobs) => {
  const { code, stderr } = await run(
    `backtest three.csv --plugin ./outside.mjs --model fatal --jobs ${jobs}`,
  );
  expect([code, stderr]).toEqual([3, expect.stringMatching(/fatal.*process.exit/)]);
});
