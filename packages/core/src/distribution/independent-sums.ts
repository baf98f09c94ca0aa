import { forwardLaw } from "./forward.js";
import { fromScenarios } from "./from-scenarios.js";
import { sumOfPeriods } from "./convolution.js";
import type { Atoms } from "./histogram.js";
import { quantilesOf } from "./quantiles.js";
import { strataFor } from "./strata.js";
import type { LossDistribution } from "../contract/distribution.js";

/** Asset losses vary within a stratum where the portfolio's does not, so they need many more. */
const HORIZON_OF_FINE_STRATA = 2500;

/** Whether the bins would be too coarse for both the body and the tails. A t law is, below nu = 1.9. */
function spansTooFar(law: LossDistribution): boolean {
  const range = (tail: number): number => law.quantile(1 - tail) - law.quantile(tail);
  return !(range(1e-4) < 40 * range(0.1));
}

function atomsOf(law: LossDistribution, horizon: number): Atoms {
  const { probabilities, masses } = strataFor(horizon);
  const losses = quantilesOf(law, probabilities);
  // In a heavy tail, the mean of the last stratum lies far beyond its middle.
  const last = masses.length - 1;
  const farMean = law.expectedShortfall(1 - masses[last]);
  if (farMean > losses[last] && farMean < Infinity) losses[last] = farMean;
  return { losses, weights: masses };
}

function lawOfSum(law: LossDistribution, periods: number): LossDistribution {
  const { losses, weights } = sumOfPeriods(atomsOf(law, periods), periods);
  return fromScenarios(losses, { weights });
}

/**
 * Each position's mean loss, given that the sum lies between two of its quantiles. The periods are
 * alike, so that is `horizon` times its loss in one period, weighted by the chance that the others
 * bring the sum there. What the grid leaves short of `total` is spread by how far each
 * lies from its usual loss, so a riskless position gets none.
 */
function allocator(
  law: LossDistribution,
  sum: LossDistribution,
  horizon: number,
): (from: number, to: number, total: number) => Float64Array {
  let others: LossDistribution | undefined;
  return (from, to, total) => {
    const rest = (others ??= lawOfSum(law, horizon - 1));
    const [low, high] = [sum.quantile(from), to < 1 ? sum.quantile(to) : Infinity];
    // The ends count as inside, even where the two grids place an atom a little apart.
    const margin = 1e-3 * (sum.quantile(0.99) - sum.quantile(0.5)) + 1e-9 * Math.abs(low);
    const { probabilities, masses } = strataFor(Math.max(horizon, HORIZON_OF_FINE_STRATA));
    const partsAt = (law as Required<LossDistribution>).assetLosses.bind(law);
    const parts = new Float64Array(partsAt(0.5).length);
    const usual = new Float64Array(parts.length);
    let mass = 0;
    quantilesOf(law, probabilities).forEach((loss, k) => {
      const chance = masses[k] * (rest.cdf(high + margin - loss) - rest.cdf(low - margin - loss));
      mass += chance;
      const own = partsAt(probabilities[k]);
      for (let asset = 0; asset < parts.length; asset++) {
        parts[asset] += chance * own[asset];
        usual[asset] += masses[k] * own[asset];
      }
    });
    const means = parts.map((part) => (horizon * part) / (mass || 1));
    const gap = means.reduce((left, mean) => left - mean, total);
    const sizes = means.map((mean, asset) => Math.abs(mean - horizon * usual[asset]));
    const gross = sizes.reduce((sum, size) => sum + size) || 1;
    return means.map((mean, asset) => mean + (gap * sizes[asset]) / gross);
  };
}

/**
 * The law of a sum of independent periods, by convolution. It draws nothing, so it has no noise.
 * Undefined for a law whose tails lie too far out.
 */
export function independentSums(
  law: LossDistribution,
  horizon: number,
): LossDistribution | undefined {
  if (spansTooFar(law)) return undefined;
  const sum = lawOfSum(law, horizon);
  const between = law.assetLosses && allocator(law, sum, horizon);
  const assetLosses =
    between &&
    ((p: number): Float64Array => {
      const reach = Math.min(p, 1 - p) / 4;
      return between(p - reach, p + reach, sum.quantile(p));
    });
  return forwardLaw(sum, {
    warnings: undefined,
    standardError: () => ({ valueAtRisk: 0, expectedShortfall: 0 }),
    assetLosses,
    contributions:
      between &&
      assetLosses &&
      ((level) => ({
        valueAtRisk: assetLosses(level),
        expectedShortfall: between(level, 1, sum.expectedShortfall(level)),
      })),
  });
}
