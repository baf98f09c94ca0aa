import {
  createRegistry,
  defineEstimator,
  definePlugin,
  fromScenarios,
  locationScale,
  standardNormal,
  standardStudent,
  type History,
  type LossDistribution,
} from "@risk/core";
import {
  createRandom,
  kendall,
  normalPdf,
  normalQuantile,
  standardDeviation,
  studentQuantile,
  studentTailMean,
} from "@risk/numerics";
import { expectClose } from "@risk/test-support";
import fc from "fast-check";
import { describe, expect, test } from "vitest";
import * as z from "zod";
import plugin, { createCopula } from "../index.js";
import { FAMILIES } from "../types.js";

// Marginals whose laws are known exactly, so that the portfolio's risk has a closed form.
const fixed = defineEstimator({
  name: "fixed",
  description: "A t law of scale 0.01, which is normal by default",
  options: z.object({ nu: z.number().optional() }),
  fit: (_, { nu }) => ({
    parameters: {},
    forecast: () => locationScale(nu ? standardStudent(nu) : standardNormal(), 0, 0.01),
  }),
});
const historical = defineEstimator({
  name: "historical",
  description: "The empirical law",
  options: z.object({ quantile: z.string().optional() }),
  fit({ returns }, { quantile }) {
    const losses = returns.map((value) => -value);
    const law = fromScenarios(losses, { interpolate: quantile === "linear" });
    return { parameters: {}, forecast: () => law };
  },
});
const walk = defineEstimator({
  name: "walk",
  description: "Each return is the last one plus a normal shock",
  fit: ({ returns }) => ({
    parameters: {},
    residuals: returns.subarray(1).map((value, day) => value - returns[day]),
    warnings: [{ code: "toy", message: "A toy." }],
    forecast: () => locationScale(standardNormal(), 0, 0.01),
    simulate(_, shocks) {
      let last = new Float64Array(shocks[0].length);
      return shocks.map(
        (period) => (last = last.map((r, i) => r - 0.01 * normalQuantile(period[i]))),
      );
    },
  }),
});
const registry = createRegistry([
  plugin,
  definePlugin({ name: "marginals", estimators: [fixed, historical, walk] }),
]);

const correlation = [
  [1, 0.6, 0.3],
  [0.6, 1, 0.4],
  [0.3, 0.4, 1],
];
const market = createCopula({ family: "t", correlation, nu: 5 })
  .sample(400)
  .map((column) => column.map((u) => 0.01 * studentQuantile(u, 4)));

function portfolio(
  weights: number[],
  returns = market.map((all) => all.subarray(0, 250)),
): History {
  const names = weights.map((_, asset) => String.fromCharCode(65 + asset));
  return {
    returns: returns[0].map((_, day) =>
      weights.reduce((sum, w, i) => sum + w * returns[i][day], 0),
    ),
    assets: { names, weights: Float64Array.from(weights), returns },
  };
}

const hedged = [0.7, -0.4, 0.5];
const history = portfolio(hedged);
const total = (values: Float64Array): number => values.reduce((sum, value) => sum + value);

/** The scale of an elliptical portfolio of `fixed` marginals, and each position's share of it. */
function elliptical(parameters: Record<string, number>): { scale: number; shares: number[] } {
  const rho = (a: number, b: number): number =>
    a === b ? 1 : parameters[`rho:${"ABC"[Math.min(a, b)]}:${"ABC"[Math.max(a, b)]}`];
  const parts = hedged.map((w, a) => w * hedged.reduce((sum, v, b) => sum + v * rho(a, b), 0));
  const variance = parts.reduce((sum, part) => sum + part);
  return { scale: 0.01 * Math.sqrt(variance), shares: parts.map((part) => part / variance) };
}

describe("closed forms", () => {
  test("normal marginals and a Gaussian copula give variance-covariance risk and shares", () => {
    const risk = registry.model("copula:family=gaussian,marginal=fixed").estimate(history);
    const { scale, shares } = elliptical(risk.parameters);
    expectClose(risk.valueAtRisk, scale * normalQuantile(0.99), 1e-3);
    expectClose(risk.expectedShortfall, (scale * normalPdf(normalQuantile(0.99))) / 0.01, 2e-3);
    const parts = risk.distribution.contributions!(0.99);
    shares.forEach((share, asset) => {
      expectClose(parts.valueAtRisk[asset] / risk.valueAtRisk, share, 0, 0.015);
      expectClose(parts.expectedShortfall[asset] / risk.expectedShortfall, share, 0, 0.015);
      const alone = 0.01 * Math.abs(hedged[asset]) * normalQuantile(0.99);
      expectClose(parts.standAlone!.valueAtRisk[asset], alone, 1e-6);
    });
  });

  test("t marginals with the copula's own nu give a t portfolio", () => {
    const { nu } = registry.model("copula").fit(history).parameters;
    const risk = registry.model(`copula:marginal=fixed,marginal.nu=${nu}`).estimate(history);
    const { scale } = elliptical(risk.parameters);
    expectClose(risk.valueAtRisk, scale * studentQuantile(0.99, nu), 2e-3);
    expectClose(risk.expectedShortfall, scale * studentTailMean(0.99, nu), 5e-3);
  });

  test("the body of the law, which a sample of the draws stands for, is right too", () => {
    const risk = registry.model("copula:family=gaussian,marginal=fixed").estimate(history);
    const { scale } = elliptical(risk.parameters);
    for (const p of [0.05, 0.3, 0.5, 0.7, 0.8, 0.9])
      expectClose(risk.distribution.cdf(scale * normalQuantile(p)), p, 0, 0.005);
  });

  test.each([
    ["fixed", 4],
    // The four shocks last for 4, 3, 2 and 1 periods.
    ["walk", 16 + 9 + 4 + 1],
  ])("four periods of the marginal %s have %i times the variance", (marginal, multiple) => {
    const model = registry.model(`copula:family=gaussian,marginal=${marginal},paths=40000`);
    const risk = model.estimate(history, { horizon: 4, level: 0.95 });
    const exact = elliptical(risk.parameters).scale * Math.sqrt(multiple) * normalQuantile(0.95);
    const error = risk.distribution.standardError!(0.95).valueAtRisk;
    expect(error / exact).toBeLessThan(0.01);
    expectClose(risk.valueAtRisk, exact, 0, 3 * error);
  });

  test.each([
    ["fixed", 10],
    ["walk", 385],
  ])(
    "ten periods of %s have the exact ES, with half the noise of plain paths",
    (marginal, multiple) => {
      const model = registry.model(`copula:family=gaussian,marginal=${marginal}`);
      const risks = Array.from({ length: 12 }, (_, seed) =>
        model.estimate(history, { horizon: 10, seed }),
      );
      const tailMean = (Math.sqrt(multiple) * normalPdf(normalQuantile(0.99))) / 0.01;
      const errors = risks.map(
        (risk) => risk.expectedShortfall / (elliptical(risk.parameters).scale * tailMean) - 1,
      );
      // The ES of 10,000 plain normal draws has a standard error of 1.7%.
      expect(Math.hypot(...errors) / Math.sqrt(errors.length)).toBeLessThan(0.017 / 2);
      // The short position loses on the paths that the portfolio's tail has few of.
      const alone = risks[0].distribution.contributions!(0.99).standAlone!;
      expectClose(alone.expectedShortfall[1], 0.4 * 0.01 * tailMean, 3 * 0.017);
    },
  );

  test("one asset held twice has the risk of that asset", () => {
    const twice = portfolio([0.25, 0.75], [market[0], market[0]]);
    const risk = registry.model("copula").estimate(twice);
    const alone = registry.model("historical:quantile=linear").estimate(market[0]);
    expect(risk.warnings.map(({ code }) => code)).toEqual(["duplicate-asset"]);
    expectClose(risk.valueAtRisk, alone.valueAtRisk, 2e-3);
    expectClose(risk.expectedShortfall, alone.expectedShortfall, 2e-3);
  });

  test.each(["step", "linear"])("a short alone loses the asset's gains (%s)", (quantile) => {
    const fit = registry.model(`copula:marginal.quantile=${quantile}`).fit(history);
    const gains = fromScenarios(history.assets!.returns[1], { interpolate: quantile === "linear" });
    // 250 × 0.98 is whole, so the step quantile sits on a jump.
    const alone = fit.forecast(history).contributions!(0.98).standAlone!;
    expectClose(alone.valueAtRisk[1], 0.4 * gains.quantile(0.98), 1e-6);
    expectClose(alone.expectedShortfall[1], 0.4 * gains.expectedShortfall(0.98), 1e-6);
  });
});

test.each([
  ["t", "fixed", 1],
  ["t", "fixed", 3],
  ["clayton", "walk", 3],
])("a constant asset adds its return and no risk (%s, %s, %i)", (family, marginal, horizon) => {
  const model = registry.model(`copula:family=${family},marginal=${marginal}`);
  const cash = new Float64Array(400).fill(0.001);
  const risky = model.estimate(portfolio([0.5, 0.3], market.slice(0, 2)), { horizon });
  const risk = model.estimate(portfolio([0.5, -2, 0.3], [market[0], cash, market[1]]), { horizon });
  const interest = 0.002 * horizon;
  expect(risk.warnings.map(({ code }) => code)).toContain("marginal-constant");
  expect(risk.parameters["rho:A:C"]).toBe(risky.parameters["rho:A:B"]);
  const error = risk.distribution.standardError!(0.99).valueAtRisk;
  expectClose(risk.valueAtRisk, risky.valueAtRisk + interest, 0, 4 * error);
  const parts = risk.distribution.contributions!(0.99);
  expectClose(parts.expectedShortfall[1], interest, 1e-9);
  expectClose(parts.standAlone!.valueAtRisk[1], interest, 1e-9);
});

test("Clayton couples crashes and Gumbel rallies", () => {
  const shortfall = (family: string, weight: number): number =>
    registry
      .model(`copula:family=${family},marginal=fixed`)
      .estimate(portfolio([weight, weight, weight])).expectedShortfall;
  expect(shortfall("clayton", 1)).toBeGreaterThan(1.15 * shortfall("clayton", -1));
  expect(shortfall("gumbel", -1)).toBeGreaterThan(1.15 * shortfall("gumbel", 1));
});

test("contributions sum to the total", () => {
  const weight = fc.integer({ min: -20, max: 20 }).map((tenths) => tenths / 10);
  const property = fc.property(
    fc.constantFrom(...FAMILIES),
    fc.constantFrom("historical", "fixed", "walk"),
    fc.array(weight, { minLength: 3, maxLength: 3 }).filter((weights) => weights.some(Boolean)),
    fc.constantFrom(0.9, 0.975, 0.99),
    fc.constantFrom(1, 3),
    (family, marginal, weights, level, horizon) => {
      const risk = registry
        .model(`copula:family=${family},marginal=${marginal},draws=1000,paths=1000`)
        .estimate(portfolio(weights), { level, horizon });
      const parts = risk.distribution.contributions!(level);
      expectClose(total(parts.valueAtRisk), risk.valueAtRisk, 1e-9);
      expectClose(total(parts.expectedShortfall), risk.expectedShortfall, 1e-9);
      // ES is subadditive; the margin is the noise of 1,000 draws against exact marginals.
      expect(risk.expectedShortfall).toBeLessThan(1.1 * total(parts.standAlone!.expectedShortfall));
    },
  );
  fc.assert(property);
});

describe("simulation noise", () => {
  test.each(FAMILIES)("the standard error of %s matches the spread between seeds", (family) => {
    const model = registry.model(`copula:family=${family},draws=4000`);
    const risks = Array.from({ length: 30 }, (_, seed) => model.estimate(history, { seed }));
    for (const figure of ["valueAtRisk", "expectedShortfall"] as const) {
      const squares = risks.map((risk) => risk.distribution.standardError!(0.99)[figure] ** 2);
      const reported = Math.sqrt(total(Float64Array.from(squares)) / risks.length);
      const ratio = reported / standardDeviation(risks.map((risk) => risk[figure]));
      expect(ratio).toBeGreaterThan(2 / 3);
      expect(ratio).toBeLessThan(3 / 2);
    }
  });

  test.each([
    ["t", "fixed"],
    ["t", "walk"],
    ["clayton", "walk"],
  ])("so does that of %s over three periods of the marginal %s", (family, marginal) => {
    const model = registry.model(
      `copula:family=${family},marginal=${marginal},draws=2000,paths=3000`,
    );
    const risks = Array.from({ length: 30 }, (_, seed) =>
      model.estimate(history, { seed, horizon: 3 }),
    );
    const errors = risks.map((risk) => risk.distribution.standardError!(0.99).expectedShortfall);
    const spread = standardDeviation(risks.map((risk) => risk.expectedShortfall));
    const ratio = Math.hypot(...errors) / Math.sqrt(risks.length) / spread;
    expect(ratio).toBeGreaterThan(2 / 3);
    expect(ratio).toBeLessThan(3 / 2);
  });

  test.each([1, 5])(
    "the same window on another date has the same VaR, at horizon %i",
    (horizon) => {
      const run = registry.model("copula").start();
      const on = (date: string): LossDistribution =>
        run.fit(history, date).forecast(history, horizon);
      expectClose(on("2024-01-02").quantile(0.99), on("2024-01-03").quantile(0.99), 1e-6);
    },
  );

  test.each(FAMILIES)("a rolling %s fit agrees with a fresh one", (family) => {
    const model = registry.model(`copula:family=${family},draws=100`);
    const run = model.start();
    for (let day = 0; day < 150; day += 15) {
      const window = portfolio(
        hedged,
        market.map((all) => all.subarray(day, day + 250)),
      );
      const rolled = run.fit(window, String(day)).parameters;
      for (const [name, value] of Object.entries(model.fit(window).parameters))
        expectClose(rolled[name], value, 1e-4);
    }
  });
});

test("joint paths have the fitted dependence, and independent periods", () => {
  const fit = registry.model("copula:marginal=fixed").fit(history);
  const [a, b] = fit.simulateAssets!(history, {
    horizon: 2,
    paths: 10_000,
    random: createRandom(3),
  });
  expectClose(kendall(a[1], b[1]), (2 / Math.PI) * Math.asin(fit.parameters["rho:A:B"]), 0, 0.02);
  expectClose(kendall(a[0], a[1]), 0, 0, 0.02);
  expectClose(standardDeviation(b[0]), 0.01, 0.025);
});

test("the copula is fitted to residuals, and says how", () => {
  const fit = registry.model("copula:marginal=walk").fit(history);
  const changes = history.assets!.returns.map((r) =>
    r.subarray(1).map((value, day) => value - r[day]),
  );
  expect(fit.parameters).toEqual(
    registry.model("copula").fit(portfolio(hedged, changes)).parameters,
  );
  expect(Object.keys(fit.parameters)).toEqual(["nu", "rho:A:B", "rho:A:C", "rho:B:C"]);
  expect(fit.details!()).toMatchObject({ method: "maximum-pseudo-likelihood" });
  expect(fit.warnings).toEqual([
    { code: "marginal-toy", message: "The marginal of A: A toy. Likewise for B, C." },
  ]);
});

describe.each([1, 3])("the marginals' limits carry over, at horizon %i", (horizon) => {
  test("a level beyond their samples", () => {
    const { warnings } = registry.model("copula").estimate(history, { level: 0.999, horizon });
    expect(warnings.map(({ code }) => code)).toEqual(["marginal-level-beyond-sample"]);
  });

  test.each([1, -1])("a tail with no mean, held with the sign %i", (sign) => {
    const model = registry.model("copula:marginal=fixed,marginal.nu=1");
    const risk = model.estimate(portfolio([sign, sign, sign]), { horizon });
    expect(risk.expectedShortfall).toBe(Infinity);
    expect(risk.distribution.compact!(0.99).expectedShortfall(0.99)).toBe(Infinity);
  });
});

test("what cannot be modelled is refused with its cause", () => {
  const model = registry.model("copula");
  expect(() => model.estimate(market[0])).toThrow(/needs a portfolio/);
  expect(() => model.estimate(portfolio([1], [market[0]]))).toThrow(/2 or more assets/);
  const suspended = portfolio([1, 1], [market[0], new Float64Array(400)]);
  expect(() => model.estimate(suspended)).toThrow(/B is constant over the window/);
  expect(() => registry.model("copula:marginal=copula")).toThrow(/cannot be a copula/);
  expect(() => registry.model("copula:marginal=histrical")).toThrow(/historical/);
  expect(() => model.fit(history).forecast(suspended)).toThrow(/3 assets that it was fitted to/);
});
