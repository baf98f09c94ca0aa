import { forwardLaw, type LossDistribution, type RiskMeasures, type Warning } from "@risk/core";

/** What a portfolio's simulated law cannot tell of its positions. */
export interface PositionRisks {
  /** For each position, whether its loss has no mean. No finite sample shows that. */
  readonly meanless: readonly boolean[];
  /** The marginals' own caveats at a level. */
  readonly warnings: (level: number) => Warning[];
  /** Each position's risk alone. */
  standAlone(level: number): RiskMeasures[];
}

export const measure = (law: LossDistribution, level: number): RiskMeasures => ({
  valueAtRisk: law.quantile(level),
  expectedShortfall: law.expectedShortfall(level),
});

/** Adds each position's losses to the array that `target` gives for it. Every call has the same scenarios. */
export type Simulation = (target: (asset: number) => Float64Array) => void;

/** The losses as `[asset][scenario]`. */
export function byPosition(simulate: Simulation, assets: number, count: number): Float64Array[] {
  const losses = Array.from({ length: assets }, () => new Float64Array(count));
  simulate((asset) => losses[asset]);
  return losses;
}

/** The portfolio's losses. A backtest reads no position's, so those are simulated again on demand. */
export function scenariosOf(
  simulate: Simulation,
  assets: number,
  count: number,
): { losses: Float64Array; assetLosses: (scenario: number) => Float64Array } {
  const losses = new Float64Array(count);
  simulate(() => losses);
  let kept: Float64Array[] | undefined;
  return {
    losses,
    assetLosses: (scenario) =>
      Float64Array.from((kept ??= byPosition(simulate, assets, count)), (own) => own[scenario]),
  };
}

// Forwards no optional method, as they would give finite shortfalls. It is defined outside
// `toDistribution`, so that its closures cannot keep the scenarios in memory.
function withInfiniteShortfall(law: LossDistribution): LossDistribution {
  return {
    quantile: (p) => law.quantile(p),
    cdf: (loss) => law.cdf(loss),
    expectedShortfall: () => Infinity,
  };
}

/** `simulated` must have warnings, a standard error and contributions. */
export function toDistribution(
  simulated: LossDistribution,
  risks: PositionRisks,
): LossDistribution {
  const law = simulated as Required<LossDistribution>;
  const { meanless } = risks;
  const infinite = meanless.includes(true);
  const complete = (part: LossDistribution): LossDistribution =>
    infinite ? withInfiniteShortfall(part) : part;
  const markInfinite = (shortfalls: Float64Array): Float64Array =>
    shortfalls.map((shortfall, asset) => (meanless[asset] ? Infinity : shortfall));

  return forwardLaw(complete(law), {
    compact: (level) => complete(law.compact(level)),
    warnings: (level) => [...risks.warnings(level), ...law.warnings(level)],
    standardError(level) {
      const error = law.standardError(level);
      return infinite ? { ...error, expectedShortfall: Infinity } : error;
    },
    contributions(level) {
      const shares = law.contributions(level);
      const alone = risks.standAlone(level);
      return {
        valueAtRisk: shares.valueAtRisk,
        expectedShortfall: markInfinite(shares.expectedShortfall),
        standAlone: {
          valueAtRisk: Float64Array.from(alone, (risk) => risk.valueAtRisk),
          expectedShortfall: markInfinite(
            Float64Array.from(alone, (risk) => risk.expectedShortfall),
          ),
        },
      };
    },
  });
}
