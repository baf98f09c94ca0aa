import { standardNormal } from "@risk/core";
import { backtest, estimate, prepareData, simulate } from "@risk/engine";
import { createRandom, mean, standardDeviation } from "@risk/numerics";
import { expectClose } from "@risk/test-support";
import fc from "fast-check";
import { describe, expect, test } from "vitest";
import { registry } from "./workspace.js";

const [VALUE, LEVEL, DAYS] = [1e6, 0.95, 120];
const NAMES = ["A", "B", "C"];
const settings = { levels: [LEVEL], window: DAYS, value: VALUE };

interface Book {
  seed: number;
  weights: number[];
  returns: "log" | "simple";
}

const weight = fc.integer({ min: -30, max: 30 }).map((tenths) => (tenths || 10) / 10);
const books = (minLength = 1, maxLength = 3) =>
  fc.record<Book>({
    seed: fc.nat(),
    weights: fc.array(weight, { minLength, maxLength }),
    returns: fc.constantFrom("log", "simple"),
  });

/** The prepared series, and the one-day P&L of each position on a value of 1, straight from prices. */
function open({ seed, weights, returns }: Book, volatility = 0.03) {
  const random = createRandom(seed);
  const prices = weights.map(() => {
    let price = 100;
    const move = () => volatility * standardNormal().quantile(random.uniform());
    return new Float64Array(DAYS + 1).map(() => (price *= Math.exp(move())));
  });
  const { series } = prepareData(
    [{ name: "book", columns: prices.map((values, asset) => ({ name: NAMES[asset], values })) }],
    { returns, weights: Object.fromEntries(weights.map((own, asset) => [NAMES[asset], own])) },
  );
  const positions = prices.map((own, asset) =>
    own.slice(1).map((price, day) => weights[asset] * (price / own[day] - 1)),
  );
  const pnl = positions[0].map((_, day) => positions.reduce((sum, own) => sum + own[day], 0));
  return { series, positions, pnl };
}

/** VaR and ES of equally likely gains, whose count is a multiple of 20. */
function riskOf(gains: ArrayLike<number>) {
  const losses = Float64Array.from(gains, (gain) => -VALUE * gain).sort();
  const body = Math.round(LEVEL * losses.length);
  return { var: losses[body - 1], es: mean(losses.subarray(body)), losses, body };
}

function expectAmounts(actual, wanted, tolerance: number) {
  expectClose(actual.var, wanted.var, tolerance);
  expectClose(actual.es, wanted.es, tolerance);
}

const holds = (arbitrary: fc.Arbitrary<Book>, numRuns: number, check: (book: Book) => unknown) =>
  fc.assert(
    fc.asyncProperty(arbitrary, async (book) => void (await check(book))),
    { numRuns },
  );

describe("amounts equal a direct revaluation", () => {
  test("of each past day, under historical, in total and by position", () =>
    holds(books(), 60, (book) => {
      const { series, positions, pnl } = open(book);
      const models = ["historical", "historical:es=tail-mean"];
      const [row, tailMean] = estimate(registry, series, {
        ...settings,
        models,
        contributions: true,
      }).results;
      const wanted = riskOf(pnl);
      expectAmounts(row.amounts, wanted, 1e-9);
      expectClose(tailMean.amounts!.es!, mean(wanted.losses.subarray(wanted.body - 1)), 1e-9);
      const inTail = (_: number, day: number) => -VALUE * pnl[day] > wanted.var;
      positions.forEach((own, asset) =>
        expectClose(
          row.contributions![NAMES[asset]].amounts!.es!,
          -VALUE * mean(own.filter(inTail)),
          1e-9,
          1e-6,
        ),
      );
    }));

  test("by variance and covariance, under normal", () =>
    holds(books(2), 30, (book) => {
      const { series, pnl } = open(book);
      const [{ amounts }] = estimate(registry, series, { ...settings, models: ["normal"] }).results;
      const at = (factor: number) => VALUE * (factor * standardDeviation(pnl) - mean(pnl));
      // SciPy: norm.ppf(0.95), and norm.pdf of it over 0.05.
      expectAmounts(amounts, { var: at(1.6448536269514722), es: at(2.0627128075074257) }, 1e-9);
    }));

  test.each([2, 10, 250])("of one lognormal position, held for %i days", (horizon) =>
    holds(books(1, 1), 15, (book) => {
      const { series, pnl } = open(book);
      const [own] = book.weights;
      const logs = pnl.map((gain) => Math.log1p(gain / own));
      const mu = horizon * mean(logs);
      const sigma = -Math.sign(own) * Math.sqrt(horizon) * standardDeviation(logs);
      const z = 1.6448536269514722;
      const tailGrowth = (Math.exp(mu + sigma ** 2 / 2) * standardNormal().cdf(sigma - z)) / 0.05;
      const [{ amounts }] = estimate(registry, series, {
        ...settings,
        horizon,
        models: ["normal"],
      }).results;
      const wanted = {
        var: -VALUE * own * Math.expm1(mu + sigma * z),
        es: VALUE * own * (1 - tailGrowth),
      };
      expectAmounts(amounts, wanted, 1e-6);
    }),
  );

  // The larger volatility lets one day wipe out a leveraged book. 1.5% is four standard errors of the paths.
  test.each([0.03, 0.15])("of every pair of past days, at a volatility of %f", (volatility) =>
    holds(books(), 12, (book) => {
      const { series, pnl } = open(book, volatility);
      const [own, other] = book.weights;
      const twoDays = (a: number, b: number) =>
        other === undefined
          ? own * ((1 + a / own) * (1 + b / own) - 1)
          : a <= -1
            ? a
            : (1 + a) * (1 + b) - 1;
      const models = ["historical:paths=100000"];
      const [{ amounts }] = estimate(registry, series, { ...settings, horizon: 2, models }).results;
      expectAmounts(
        amounts,
        riskOf([...pnl].flatMap((a) => [...pnl].map((b) => twoDays(a, b)))),
        0.015,
      );
    }),
  );

  // 5% allows for two sets of paths, and for a fit to log returns beside one to simple returns.
  test.each([1, 5])("of a copula's simulated asset prices, over %i days", (horizon) =>
    holds(books(2), 4, (book) => {
      const { series } = open(book);
      const model = "copula:family=gaussian,paths=20000";
      const paths = simulate(registry, series[0], {
        ...settings,
        model,
        horizon,
        paths: 20_000,
        prices: true,
      });
      const values = paths.series.at(-1)!.values[horizon];
      const revalued = values.map((_, path) => {
        let value = VALUE;
        for (let day = 0; day < horizon; day++) {
          const move = (asset: number) =>
            paths.series[asset].values[day + 1][path] / paths.series[asset].values[day][path] - 1;
          value *= 1 + book.weights.reduce((sum, own, asset) => sum + own * move(asset), 0);
        }
        return value;
      });
      expect(values.every((value, path) => Math.abs(value / revalued[path] - 1) < 1e-9)).toBe(true);
      const [{ amounts }] = estimate(registry, series, {
        ...settings,
        horizon,
        models: [model],
      }).results;
      expectAmounts(amounts, riskOf(revalued.map((value) => value / VALUE - 1)), 0.05);
    }),
  );
});

test("a simulated price after one day is the book's value after some past day", () =>
  holds(books(), 20, (book) => {
    const { series, pnl } = open(book);
    const options = { ...settings, model: "historical", paths: 20, prices: true };
    for (const price of simulate(registry, series[0], options).series[0].values[1])
      expect(pnl.some((gain) => Math.abs(VALUE * (1 + gain) - price) < 1e-6)).toBe(true);
  }));

test.each([1, 5])(
  "at horizon %i the parts sum to the amounts, which are the backtest's next",
  (horizon) =>
    holds(books(2), 3, async (book) => {
      const { series } = open(book);
      const models = ["normal", "ewma", "fhs:paths=500", "copula:family=gaussian,paths=500"];
      const options = { ...settings, window: 100, horizon, models };
      const { results } = estimate(registry, series, { ...options, contributions: true });
      const tested = await backtest(registry, series, {
        ...options,
        refitEvery: 7,
        step: 5,
        simulations: 40,
      });
      results.forEach((row, place) => {
        expect(tested.results[place].next).toMatchObject({
          var: row.var,
          es: row.es,
          amounts: row.amounts,
        });
        const sum = (measure: "var" | "es") =>
          Object.values(row.contributions!).reduce(
            (total, part) => total + part.amounts![measure]!,
            0,
          );
        expectAmounts({ var: sum("var"), es: sum("es") }, row.amounts, 1e-9);
      });
    }),
);

describe("at the limits", () => {
  const rowOf = (
    weights: number[],
    returns: Book["returns"],
    model: string,
    horizon = 1,
    volatility = 0.03,
  ) =>
    estimate(registry, open({ seed: 1, weights, returns }, volatility).series, {
      ...settings,
      horizon,
      models: [model],
    }).results[0];
  const codes = (...book: Parameters<typeof rowOf>) =>
    rowOf(...book).warnings.map(({ code }) => code);

  test.each([1, 10])(
    "a short has no ES in money under a t law of log returns, at horizon %i",
    (horizon) => {
      expect(rowOf([-1], "log", "student-t:nu=5", horizon).amounts).toMatchObject({
        var: expect.any(Number),
        es: null,
        reason: expect.stringContaining("infinite"),
      });
      expect(rowOf([-1], "simple", "student-t:nu=5", horizon).amounts!.es).toBeLessThan(VALUE);
    },
  );

  test.each([1, 250])("long positions lose at most their worth, at horizon %i", (horizon) => {
    for (const weights of [[1], [0.5, 0.5]])
      for (const returns of ["log", "simple"] as const) {
        const { amounts } = rowOf(weights, returns, "student-t:nu=1,paths=500", horizon, 0.2);
        expect(amounts!.es).toBeGreaterThanOrEqual(amounts!.var!);
        expect(amounts!.es).toBeLessThanOrEqual(VALUE * (1 + 1e-9));
      }
  });

  test("a figure far from the exact one gets a warning, and a plain log loss does not", () => {
    expect(codes([-1], "log", "normal", 10)).toEqual(["far-from-exact"]);
    expect(codes([5, -5], "log", "normal", 10)).toEqual(["far-from-exact"]);
    expect(codes([1], "simple", "normal", 250)).toEqual(["far-from-exact"]);
    expect(codes([1], "log", "normal", 250)).toEqual(["far-from-exact"]);
    expect(codes([1], "log", "normal", 10)).toEqual([]);
    expect(codes([0.5, 0.5], "log", "normal", 10)).toEqual([]);
  });

  test("the interval of a short's VaR is in money too", () => {
    const { interval, amounts } = rowOf([-1], "log", "bootstrap:samples=200");
    for (const end of [0, 1])
      expectClose(amounts!.interval!.var[end], VALUE * Math.expm1(interval!.var[end]));
  });
});

test("amounts along paths of their own report the noise that they have", () => {
  const { series } = open({ seed: 1, weights: [0.5, 0.3, 0.2], returns: "log" });
  const amounts = Array.from(
    { length: 30 },
    (_, seed) =>
      estimate(registry, series, {
        ...settings,
        models: ["copula:paths=1000,draws=1000"],
        horizon: 3,
        seed,
      }).results[0].amounts,
  );
  const ratio =
    mean(amounts.map(({ monteCarloError }) => monteCarloError.es)) /
    standardDeviation(amounts.map(({ es }) => es));
  expect(ratio).toBeGreaterThan(2 / 3);
  expect(ratio).toBeLessThan(3 / 2);
});
