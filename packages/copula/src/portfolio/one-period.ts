import {
  forwardLaw,
  fromScenarios,
  independentSums,
  quantilesOf,
  type LossDistribution,
  type RiskMeasures,
} from "@risk/core";
import type { Law } from "../law.js";
import { measure, scenariosOf, type PositionRisks, type Simulation } from "./distribution.js";
import type { Draws } from "./draws.js";
import { byVariable, drawShocks, forAsset, mirrored, type Position } from "./marginals.js";

/** The next period's simulated losses, with their law. */
export interface Period {
  readonly losses: Float64Array;
  readonly draws: Draws;
  readonly law: LossDistribution;
}

/** Sectioning: the spread of the independent batches' estimates about the pooled one. */
function batchError(
  { losses, draws: { weights, bounds }, law }: Period,
  level: number,
  overHorizon = (period: LossDistribution): LossDistribution => period,
): RiskMeasures {
  const pooled = measure(overHorizon(law), level);
  const batches = bounds.slice(1).map((end, batch) => {
    const part = (values: Float64Array): Float64Array => values.subarray(bounds[batch], end);
    return measure(overHorizon(fromScenarios(part(losses), { weights: part(weights) })), level);
  });
  const errorOf = (figure: keyof RiskMeasures): number =>
    Math.hypot(...batches.map((batch) => batch[figure] - pooled[figure])) /
    Math.sqrt(batches.length * (batches.length - 1));
  return { valueAtRisk: errorOf("valueAtRisk"), expectedShortfall: errorOf("expectedShortfall") };
}

function riskAlone(marginal: LossDistribution, weight: number, level: number): RiskMeasures {
  if (weight === 0) return { valueAtRisk: 0, expectedShortfall: 0 };
  const risk = measure(weight > 0 ? marginal : mirrored(marginal), level);
  return {
    valueAtRisk: Math.abs(weight) * risk.valueAtRisk,
    expectedShortfall: Math.abs(weight) * risk.expectedShortfall,
  };
}

export function addScaled(total: Float64Array, weight: number, values: Float64Array): void {
  for (let draw = 0; draw < values.length; draw++) total[draw] += weight * values[draw];
}

export const forecastMarginals = (positions: readonly Position[]): LossDistribution[] =>
  positions.map(({ name, model, history }) => forAsset(name, () => model.forecast(history)));

/** The size of each of the copula's variables in the portfolio's return. */
export function spreadsOf(
  positions: readonly Position[],
  marginals: readonly LossDistribution[],
): Float64Array {
  return Float64Array.from(
    byVariable(positions, (asset) => {
      const marginal = marginals[asset];
      return positions[asset].weight * (marginal.quantile(0.975) - marginal.quantile(0.025));
    }),
  );
}

export const standAloneNext =
  (
    positions: readonly Position[],
    marginals: readonly LossDistribution[],
  ): PositionRisks["standAlone"] =>
  (level) =>
    marginals.map((marginal, asset) => riskAlone(marginal, positions[asset].weight, level));

/** The copula's draws through each marginal, summed by weight. */
export function nextPeriod(
  copula: Law,
  positions: readonly Position[],
  marginals: readonly LossDistribution[],
  draws: Draws,
): Period {
  const { weights } = draws;
  const simulate: Simulation = (target) => {
    const sampler = copula.sampler(draws.noise, spreadsOf(positions, marginals));
    const shocks = new Float64Array(weights.length);
    const unitLosses = new Float64Array(weights.length);
    positions.forEach(({ name, weight }, asset) => {
      if (weight === 0) return;
      drawShocks(sampler, positions[asset], shocks);
      forAsset(name, () => quantilesOf(marginals[asset], shocks, unitLosses));
      addScaled(target(asset), weight, unitLosses);
    });
  };
  const { losses, assetLosses } = scenariosOf(simulate, positions.length, weights.length);
  const drawn = fromScenarios(losses, { weights, assetLosses, simulated: true });
  const law = forwardLaw(drawn, {
    warnings: draws.beyondDraws ?? drawn.warnings,
    standardError: (level) => batchError({ losses, draws, law: drawn }, level),
  });
  return { losses, draws, law };
}

/** The sum of independent periods, whose only noise is the one period's. Undefined for very heavy tails. */
export function independentPeriods(period: Period, horizon: number): LossDistribution | undefined {
  const sum = independentSums(period.law, horizon);
  return (
    sum &&
    forwardLaw(sum, {
      warnings: period.law.warnings,
      standardError: (level) =>
        batchError(period, level, (law) => independentSums(law, horizon) ?? sum),
    })
  );
}
