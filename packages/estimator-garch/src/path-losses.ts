import { mean } from "@risk/numerics";
import { QuadraticRecursion } from "./exact/quadratic.js";
import { addMean, simulatorOf, type Process } from "./process.js";
import type { ExactRecursion } from "./variance/law.js";

/** The sum of the returns is linear in the residuals: `expected + Σ effects[period]·ε[period]`. */
function sumOfReturns(process: Process, horizon: number): { expected: number; effects: number[] } {
  // One path has no residuals, and the other a single one at the start.
  const size = Math.sqrt(process.nextVariance);
  const paths = Array.from({ length: horizon }, (_, t) => Float64Array.of(0, t === 0 ? size : 0));
  let [expected, effect] = [0, 0];
  const effects = addMean(process, paths).map(([calm, shocked]) => {
    expected += calm;
    return (effect += (shocked - calm) / size);
  });
  return { expected, effects: effects.reverse() };
}

/** One period of every path: adds to its loss, and moves its variance on. */
type Step = (
  picks: Uint16Array,
  effect: number,
  variances: Float64Array,
  losses: Float64Array,
) => void;

function stepOf(recursion: ExactRecursion, shocks: Float64Array): Step {
  if (recursion instanceof QuadraticRecursion) {
    // The next variance is omega plus a multiple of this one, which the shock alone decides.
    const { omega } = recursion;
    const growth = new Float64Array(shocks.length);
    for (let k = 0; k < shocks.length; k++) growth[k] = recursion.growth(-shocks[k]);
    return (...period) => stepLinearly(omega, growth, shocks, ...period);
  }
  return (picks, effect, variances, losses) => {
    for (let path = 0; path < picks.length; path++) {
      const residual = -shocks[picks[path]] * Math.sqrt(variances[path]);
      losses[path] -= effect * residual;
      variances[path] = recursion.next(variances[path], residual);
    }
  };
}

function stepLinearly(
  omega: number,
  growth: Float64Array,
  shocks: Float64Array,
  picks: Uint16Array,
  effect: number,
  variances: Float64Array,
  losses: Float64Array,
): void {
  for (let path = 0; path < picks.length; path++) {
    const variance = variances[path];
    const pick = picks[path];
    losses[path] += effect * shocks[pick] * Math.sqrt(variance);
    variances[path] = omega + growth[pick] * variance;
  }
}

/** The summed loss of each path, on which `-z` is `shocks[picks[period][path]]`. */
export function pathLosses(
  process: Process,
  shocks: Float64Array,
  picks: readonly Uint16Array[],
): Float64Array {
  const { expected, effects } = sumOfReturns(process, picks.length);
  const recursion = process.model.recursion(process.point);
  const losses = new Float64Array(picks[0].length).fill(-expected);
  if ("next" in recursion) {
    const variances = new Float64Array(losses.length).fill(process.nextVariance);
    const step = stepOf(recursion, shocks);
    picks.forEach((period, t) => step(period, effects[t], variances, losses));
    // Otherwise the slower way below names the period in which the variance explodes.
    if (Number.isFinite(mean(losses))) return losses;
  }
  const residuals = picks.map((period) => new Float64Array(period).map((pick) => shocks[pick]));
  simulatorOf(process, picks.length)(residuals);
  return losses.map((_, path) =>
    residuals.reduce((loss, period, t) => loss - effects[t] * period[path], -expected),
  );
}
