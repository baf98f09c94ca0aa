import { mean } from "@risk/numerics";
import { FitError, InputError, type Warning } from "../contract/errors.js";
import { nearestName } from "./suggest.js";
import type { FittedModel } from "../contract/estimator.js";
import type { History } from "../contract/history.js";

/** Forty years of trading days. */
const LONGEST_HORIZON = 10_000;
/** A GARCH model holds two doubles for each, so this is 1.6 GB. */
const MOST_PATH_STEPS = 100_000_000;

/** Refuses a horizon that is no count of periods, or whose paths would not fit in memory. */
export function checkHorizon(horizon: number, paths = 1): void {
  if (!Number.isInteger(horizon) || horizon < 1) {
    throw new InputError(
      `The horizon must be a whole number of periods, 1 or more, not ${horizon}.`,
    );
  }
  if (horizon > LONGEST_HORIZON)
    throw new InputError(`The horizon can be at most 10,000 periods, not ${horizon}. Lower it.`);
  if (paths * horizon > MOST_PATH_STEPS) {
    throw new InputError(
      `${paths} paths of ${horizon} periods are too many: paths × horizon can be at most 100 million. Lower the horizon, or give the model paths=${Math.floor(MOST_PATH_STEPS / horizon)}.`,
    );
  }
}

/**
 * Checks the keys of a call's options. A near miss of a known one is an error, as the figures would
 * not be those asked for. Any other key may be the caller's own, so it gets a warning.
 */
export function checkOptionNames(
  call: string,
  given: readonly string[],
  known: readonly string[],
): Warning[] {
  return given
    .filter((name) => !known.includes(name))
    .map((name) => {
      const fault = `${call} has no option "${name}"`;
      const meant = nearestName(name, known);
      if (meant !== undefined) throw new InputError(`${fault}. Did you mean "${meant}"?`);
      const message = `${fault}, so it was ignored. The options are: ${known.join(", ")}.`;
      return { code: "unknown-option", message };
    });
}

const FEWEST_TO_JUDGE = 20;

/** A warning for "returns" that are all positive, large and each close to the one before. */
export function pricesAsReturns(name: string, values: Float64Array): Warning[] {
  if (values.length < FEWEST_TO_JUDGE || !values.every((value) => value > 0)) return [];
  const centre = mean(values);
  // A riskless return is also positive, but far below 5% a period.
  if (centre < 0.05) return [];
  const change = mean(values.subarray(1).map((value, at) => Math.abs(value - values[at])));
  if (change > 0.25 * centre) return [];
  const message = `The values of ${name} look like prices, not returns: all are positive, and each is close to the one before. Give returns, such as ln(price / previous price).`;
  return [{ code: "looks-like-prices", message }];
}

/**
 * Fails a fit that has shrunk onto a sample of mostly zeros, as a density can gain likelihood
 * without limit by narrowing around tied values. On simulated thin trading a normal law keeps over
 * half the sample's own VaR, and a GARCH-t that has shrunk keeps far less.
 */
export function checkNotCollapsed(fitted: FittedModel, history: History, zeros: number): void {
  const { returns } = history;
  const share = zeros / returns.length;
  if (returns.length < FEWEST_TO_JUDGE || share <= 0.5) return;
  // Never the worst return, which may be an outlier that no model should match.
  const own = -returns.toSorted()[Math.max(1, Math.floor(0.01 * returns.length))];
  if (own <= 0) return;
  const valueAtRisk = fitted.forecast(history).quantile(0.99);
  if (!(valueAtRisk < own / 2)) return;
  const short = (value: number): number => Number(value.toPrecision(3));
  throw new FitError(
    `${Math.round(100 * share)}% of the returns are zero, and the fit has shrunk onto them: its 99% VaR is ${short(valueAtRisk)}, against ${short(own)} in the sample itself. Use historical, or returns over longer periods.`,
  );
}
