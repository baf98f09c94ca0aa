import {
  createRegistry,
  defineEstimator,
  definePlugin,
  fromScenarios,
  locationScale,
  pathShocks,
  sliceHistory,
  standardNormal,
  standardStudent,
  type History,
} from "@risk/core";
import { cholesky, createRandom, mean, pearson, standardDeviation } from "@risk/numerics";
import { exampleReturns, expectClose } from "@risk/test-support";
import { describe, expect, test } from "vitest";
import * as z from "zod";
import plugin from "../index.js";
import type { Dynamics } from "./dynamics.js";
import { drawShocks } from "./paths.js";

function volatilities(returns: Float64Array): number[] {
  const path = [0.01];
  returns.forEach((value, t) => path.push(Math.sqrt(0.94 * path[t] ** 2 + 0.06 * value ** 2)));
  return path;
}

const smoothed = defineEstimator({
  name: "smoothed",
  description: "Exponentially weighted volatility from 1%",
  fit({ returns }) {
    const path = volatilities(returns);
    return {
      parameters: {},
      residuals: returns.map((value, t) => value / path[t]),
      forecast: (later) => locationScale(standardNormal(), 0, volatilities(later.returns).at(-1)!),
    };
  },
});
const fixed = defineEstimator({
  name: "fixed",
  description: "A mean of 0.1% and a volatility of 1%, in a normal, t or two-point law",
  options: z.object({ nu: z.number().optional(), coin: z.boolean().optional() }),
  fit(_, { nu, coin }) {
    const student = nu && locationScale(standardStudent(nu), 0, nu > 2 ? Math.sqrt(1 - 2 / nu) : 1);
    const law = coin ? fromScenarios([-1, 1]) : student || standardNormal();
    return { parameters: {}, forecast: () => locationScale(law, -0.001, 0.01) };
  },
});
const registry = createRegistry([
  plugin,
  definePlugin({ name: "toys", estimators: [smoothed, fixed] }),
]);

function portfolio(
  returns: Float64Array[],
  weights = returns.map(() => 1 / returns.length),
): History {
  return {
    returns: returns[0].map((_, t) => weights.reduce((sum, w, i) => sum + w * returns[i][t], 0)),
    assets: { names: weights.map((_, i) => `A${i}`), weights: Float64Array.from(weights), returns },
  };
}

const example = exampleReturns();
const market = example.slice(0, 600);
const assets = [
  market,
  ...[1, 2, 3].map((k) =>
    market.map((r, t) => (k / 2 + Math.sin(t / 40 + k)) * r + example[t + 700 * k]),
  ),
];
const weights = [0.5, 0.4, 0.3, -0.2];
const history = portfolio(assets, weights);
const model = registry.model("dcc:marginal=smoothed,dist=t");
const codes = ({ warnings }: { warnings: readonly { code: string }[] }): string[] =>
  warnings.map(({ code }) => code);

const equicorrelation = (size: number, rho: number): Float64Array =>
  new Float64Array(size * size).map((_, entry) => (entry % (size + 1) ? rho : 1));

/** Shocks by the definition, with a factor of Q in every period. */
function simulate(
  { alpha, beta, nu, target }: Dynamics,
  start: Float64Array,
  periods: number,
  seed: number,
) {
  const size = Math.sqrt(target.length);
  const random = createRandom("dcc", seed);
  const columns = Array.from({ length: size }, () => new Float64Array(periods));
  for (let t = 0, q = start; t < periods; t++) {
    const factor = cholesky(q, size)!;
    const noise = columns.map(() => random.normal());
    const mixing = nu < Infinity ? Math.sqrt((nu - 2) / (2 * random.gamma(nu / 2))) : 1;
    const shocks = noise.map(
      (_, a) =>
        (mixing * noise.reduce((sum, x, b) => sum + factor[a * size + b] * x, 0)) /
        Math.sqrt(q[a * (size + 1)]),
    );
    shocks.forEach((shock, a) => (columns[a][t] = shock));
    q = q.map(
      (last, i) =>
        (1 - alpha - beta) * target[i] +
        alpha * shocks[Math.floor(i / size)] * shocks[i % size] +
        beta * last,
    );
  }
  return columns;
}

function simulatedReturns(size: number, periods: number, nu = Infinity): Float64Array[] {
  const target = equicorrelation(size, 0.4);
  return simulate({ alpha: 0.04, beta: 0.92, nu, target }, target, periods, size).map((column) =>
    column.map((shock) => 0.001 + 0.01 * shock),
  );
}

// SciPy's Nelder-Mead on its own bivariate densities: the parameters, then VaR and ES.
test.each([
  ["normal", [0.0805471, 0.9100968, 0.02479563, 0.02840747]],
  ["t", [0.0858133, 0.9021255, 7.820585, 0.02678567, 0.03328171]],
])("the %s fit and forecast are those that SciPy finds", (dist, expected) => {
  const risk = registry.model(`dcc:marginal=smoothed,dist=${dist}`).estimate(history);
  const figures = [...Object.values(risk.parameters), risk.valueAtRisk, risk.expectedShortfall];
  expect(figures).toHaveLength(expected.length);
  figures.forEach((figure, i) => expectClose(figure, expected[i], 1e-4));
});

test.each([
  ["normal", 2, 10_000, Infinity],
  ["t", 12, 3000, 6],
])("%s shocks of %i assets give back their parameters", (dist, size, periods, nu) => {
  const fit = registry
    .model(`dcc:marginal=fixed,dist=${dist}`)
    .fit(portfolio(simulatedReturns(size, periods, nu)));
  // About three standard errors at these sizes.
  expectClose(fit.parameters.alpha, 0.04, 0, 0.012);
  expectClose(fit.parameters.beta, 0.92, 0, 0.025);
  if (dist === "t") expectClose(fit.parameters.nu, nu, 0.15);
  expect(fit.converged).toBe(true);
});

test("the order of the assets does not matter", () => {
  const columns = simulatedReturns(12, 300);
  const mixed = columns.map((_, i) => columns[(5 * i) % 12]);
  const [first, second] = [columns, mixed].map((returns) => model.estimate(portfolio(returns)));
  expectClose(first.valueAtRisk, second.valueAtRisk, 1e-5);
});

test("contributions are the slopes of risk by the weights, and a position alone has its own risk", () => {
  const fit = model.fit(history);
  const riskOf = (changed: number[]): number =>
    fit.forecast(portfolio(assets, changed)).expectedShortfall(0.975);
  const shares = fit.forecast(history).contributions!(0.975);
  weights.forEach((weight, i) => {
    const [up, down] = [1.0001, 0.9999].map((factor) => riskOf(weights.with(i, weight * factor)));
    expectClose(shares.expectedShortfall[i], (up - down) / 0.0002, 1e-6);
    expectClose(
      shares.standAlone!.expectedShortfall[i],
      riskOf([0, 0, 0, 0].with(i, weight)),
      1e-9,
    );
  });
});

describe("a newer history", () => {
  const window = (start: number): History => sliceHistory(history, start, start + 300);

  test("moves the correlations by the recursion", () => {
    const pair = portfolio(assets.slice(0, 2));
    const fit = registry.model("dcc:marginal=smoothed").fit(sliceHistory(pair, 0, 500));
    const { alpha, beta } = fit.parameters;
    const target = (fit.details!().longRunCorrelation as Record<string, number>)["A0:A1"];
    const [x, y] = assets.map(volatilities);
    let q = [1, 1, target];
    for (let t = 0; t < 600; t++) {
      const [u, v] = [assets[0][t] / x[t], assets[1][t] / y[t]];
      q = [u * u, v * v, u * v].map(
        (news, i) => (1 - alpha - beta) * (i < 2 ? 1 : target) + alpha * news + beta * q[i],
      );
    }
    const variance =
      x[600] ** 2 + y[600] ** 2 + (2 * x[600] * y[600] * q[2]) / Math.sqrt(q[0] * q[1]);
    expectClose(
      fit.forecast(pair).quantile(0.99),
      (2.3263478740408408 * Math.sqrt(variance)) / 2,
      1e-5,
    );
  });

  test("gives the same forecast whichever histories came before it", () => {
    const rolled = model.fit(window(0));
    for (const start of [1, 2, 40, 149, 151, 220, 300, 3, 0]) {
      const later = window(start);
      expect(rolled.forecast(later).quantile(0.99)).toBe(
        model.fit(window(0)).forecast(later).quantile(0.99),
      );
    }
  });
});

describe("paths", () => {
  test("have the law of the recursion, drawn period by period", () => {
    const dynamics = { alpha: 0.25, beta: 0.6, nu: 8, target: equicorrelation(2, -0.3) };
    const state = Float64Array.of(1.5, 1.1, 1.1, 1);
    const count = 20_000;
    const random = createRandom(1);
    const leads = pathShocks({ horizon: 4, paths: count, random });
    const [x, y] = drawShocks(dynamics, state, Float64Array.of(1, -0.4), leads, random);
    const plain = Array.from({ length: count }, (_, seed) => simulate(dynamics, state, 4, seed));
    const fast = x.map((period, t) => period.map((value, path) => value * y[t][path]));
    const slow = x.map((_, t) => plain.map(([u, v]) => u[t] * v[t]));
    for (let t = 0; t < 4; t++) {
      expectClose(mean(fast[t]), mean(slow[t]), 0, 0.05);
      expectClose(standardDeviation(x[t]), 1, 0.025);
    }
    // A joint move raises the next period's correlation.
    expectClose(pearson(fast[2], fast[3]), pearson(slow[2], slow[3]), 0, 0.035);
    expect(pearson(fast[2], fast[3])).toBeGreaterThan(4 / Math.sqrt(count));
  });

  test.each(["normal", "t"])(
    "aimed at the tail give the ES of plain ones, with %s shocks",
    (dist) => {
      const joint = portfolio(simulatedReturns(3, 500, 5), [1, 0.5, -0.3]);
      const fit = registry.model(`dcc:dist=${dist},marginal=fixed`).fit(joint);
      const drawn = fit.simulateAssets!(joint, {
        horizon: 3,
        paths: 60_000,
        random: createRandom(2),
      });
      const [a, b, c] = drawn.map(([x, y, z]) => x.map((value, path) => value + y[path] + z[path]));
      const losses = a.map((value, path) => -value - 0.5 * b[path] + 0.3 * c[path]);
      const laws = [fromScenarios(losses, { simulated: true }), fit.forecast(joint, 3)];
      const [plain, aimed] = laws.map((law) => law.expectedShortfall(0.99));
      const errors = laws.map((law) => law.standardError!(0.99).expectedShortfall);
      expectClose(aimed, plain, 0, 3 * Math.hypot(...errors));
      // Half the error of the default 10,000 plain paths.
      expect(errors[1]).toBeLessThan((errors[0] * Math.sqrt(6)) / 2);
    },
  );

  test.each(["fixed", "fixed,marginal.nu=4", "fixed,marginal.coin=true"])(
    "over %s start from the closed form, whatever the marginal's own law",
    (marginal) => {
      const joint = portfolio(simulatedReturns(3, 500, 5), [1, 0.5, -0.3]);
      const fit = registry.model(`dcc:dist=t,marginal=${marginal}`).fit(joint);
      const drawn = fit.simulateAssets!(joint, {
        horizon: 1,
        paths: 100_000,
        random: createRandom(2),
      });
      const [a, b, c] = drawn.map(([first]) => first);
      const law = fromScenarios(a.map((value, path) => -value - 0.5 * b[path] + 0.3 * c[path]));
      expectClose(law.quantile(0.99), fit.forecast(joint).quantile(0.99), 0.03);
      expectClose(standardDeviation(a), 0.01, 0.02);
      expectClose(mean(a), 0.001, 0, 3e-4);
    },
  );
});

describe("shrinkage", () => {
  test("has Ledoit and Wolf's intensity", () => {
    const fit = registry.model("dcc:marginal=smoothed,shrinkage=ledoit-wolf").fit(history);
    // NumPy, from their formulas entry by entry.
    expectClose(fit.details!().shrinkage as number, 0.137438969, 1e-8);
    expect(model.fit(history).details!().shrinkage).toBe(0);
  });

  const wide = simulatedReturns(60, 50);

  test("comes by itself with more assets than periods, and paths need none", () => {
    expect(model.fit(portfolio(wide)).details!().shrinkage).toBeGreaterThan(0.3);
    const [shrunk, plain] = ["auto", "none"].map((shrinkage) =>
      registry
        .model(`dcc:marginal=fixed,paths=4000,shrinkage=${shrinkage}`)
        .estimate(portfolio(wide), { horizon: 2 }),
    );
    expectClose(shrunk.valueAtRisk, plain.valueAtRisk, 0.1);
  });

  test.each(["dcc:marginal=fixed", "copula:marginal=fixed,shrinkage=ledoit-wolf,draws=100"])(
    "of %s warns where it undoes a hedge",
    (spec) => {
      const columns = wide.with(
        1,
        wide[0].map((value, t) => value + 0.2 * wide[1][t]),
      );
      const hedge = columns.map((_, i) => [1, -1][i] ?? 0);
      expect(codes(registry.model(spec).fit(portfolio(columns, hedge)))).toContain(
        "shrinkage-moves-risk",
      );
      expect(codes(registry.model(spec).fit(portfolio(columns)))).not.toContain(
        "shrinkage-moves-risk",
      );
    },
  );

  test("takes a copula's correlations nearer the truth, with no repair, and keeps their mean", () => {
    const [plain, shrunk] = ["none", "ledoit-wolf"].map((shrinkage) =>
      registry
        .model(`copula:family=gaussian,marginal=fixed,draws=100,shrinkage=${shrinkage}`)
        .fit(portfolio(wide)),
    );
    expect([codes(plain), codes(shrunk)]).toEqual([["matrix-repaired"], []]);
    const [before, after] = [plain, shrunk].map(({ parameters }) => Object.values(parameters));
    expect(standardDeviation(after)).toBeLessThan(0.7 * standardDeviation(before));
    expectClose(mean(after), mean(before), 0.01);
    expect(() => registry.model("copula:family=clayton,shrinkage=ledoit-wolf")).toThrow(
      /only the gaussian and t/,
    );
  });
});

test("cash adds its own return, and an asset given twice is one position", () => {
  const [x, y] = assets;
  const plain = model.estimate(portfolio([x, y], [0.5, 0.5]));
  const withCash = portfolio([new Float64Array(600).fill(1e-4), x, y], [1, 0.5, 0.5]);
  expectClose(model.estimate(withCash).valueAtRisk, plain.valueAtRisk - 1e-4, 1e-9);
  const cashShare = model.estimate(withCash, { horizon: 2 }).distribution.contributions!(0.99);
  expectClose(cashShare.expectedShortfall[0], -2e-4, 1e-9);
  const twice = portfolio([x, y, x], [0.2, 0.5, 0.3]);
  expectClose(model.estimate(twice).valueAtRisk, plain.valueAtRisk, 1e-5);
  const [first, , copy] = model.fit(twice).simulateAssets!(twice, {
    horizon: 3,
    paths: 100,
    random: createRandom(3),
  });
  first[2].forEach((value, path) => expectClose(copy[2][path], value, 0, 1e-5));
});

test("what it cannot model is refused or flagged with the cause", () => {
  expect(() => model.fit(portfolio([market]))).toThrow(/DCC joins 2 or more assets/);
  expect(() => model.fit(portfolio([market, market]))).toThrow(/all move as one/);
  expect(() => model.fit(sliceHistory(history, 0, 19))).toThrow(/at least 20 returns/);
  expect(() => registry.model("dcc:marginal=fixed,marginal.nu=1.8").fit(history)).toThrow(
    /A0: Its tail is too heavy/,
  );
  expect(() => registry.model("dcc:marginal=copula")).toThrow(/models one asset/);
  const wild = portfolio([market, assets[1].map((value) => 5 * value)]);
  expect(codes(registry.model("dcc:marginal=fixed").fit(wild))).toContain("volatility-mismatch");
});
