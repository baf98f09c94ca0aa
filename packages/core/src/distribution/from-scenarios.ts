import { snapToInteger } from "@risk/numerics";
import { FitError, type Warning } from "../contract/errors.js";
import { InterpolatedScenarios, plottingPositions } from "./interpolated-scenarios.js";
import { allocate, assetLossesBetween } from "./scenario-contributions.js";
import { sortScenarios } from "./sort.js";
import { SortedScenarios } from "./sorted-scenarios.js";
import type { LossDistribution, RiskMeasures } from "../contract/distribution.js";

export interface ScenarioExtras {
  /** Each scenario's weight, in any unit. Default: equal. */
  readonly weights?: ArrayLike<number>;
  /** Joins the sorted scenarios by straight lines, as NumPy's and Excel's quantiles do. */
  readonly interpolate?: boolean;
  /** The scenarios are independent random draws, so the distribution reports a standard error. */
  readonly simulated?: boolean;
  /** Each position's loss in a scenario, summing to that scenario's loss. It gives contributions. */
  readonly assetLosses?: (scenario: number) => Float64Array;
}

/** Checks that every loss is finite, and tells whether they are sorted already. */
function inspect(losses: Float64Array): { sorted: boolean } {
  if (losses.length === 0) throw new FitError("There are no scenarios.");
  let falls = 0;
  let last = -Infinity;
  for (let i = 0; i < losses.length; i++) {
    if (!Number.isFinite(losses[i])) {
      throw new FitError(`Scenario ${i + 1} of ${losses.length} is ${losses[i]}.`);
    }
    falls += +(losses[i] < last);
    last = losses[i];
  }
  return { sorted: falls === 0 };
}

function accumulate(weights: ArrayLike<number>, count: number, order?: Int32Array): Float64Array {
  if (weights.length !== count) {
    throw new RangeError(`There are ${count} scenarios but ${weights.length} weights.`);
  }
  const cumulative = new Float64Array(count);
  let total = 0;
  for (let rank = 0; rank < count; rank++) {
    const scenario = order ? order[rank] : rank;
    const weight = weights[scenario];
    if (!(weight >= 0)) throw new RangeError(`Scenario ${scenario + 1} has the weight ${weight}.`);
    cumulative[rank] = total += weight;
  }
  if (!(total > 0 && total < Infinity)) {
    throw new RangeError(`The scenarios' weights sum to ${total}.`);
  }
  for (let rank = 0; rank < count; rank++) cumulative[rank] /= total;
  return cumulative;
}

/** Kish's (1965) effective sample size: the number of equal weights that are as informative. */
function effectiveCount(scenarios: SortedScenarios): number {
  let squares = 0;
  for (let rank = 0; rank < scenarios.losses.length; rank++) {
    squares += scenarios.probabilityOf(rank) ** 2;
  }
  return 1 / squares;
}

/** A warning where fewer than one of `count` scenarios is expected beyond the level. */
export function beyondSample(level: number, count: number, what: string): Warning[] {
  if (snapToInteger(count * (1 - level)) >= 1) return [];
  const percent = Number((100 * level).toPrecision(12));
  const needed = Math.ceil(snapToInteger(1 / (1 - level)));
  const message =
    `The ${percent}% level lies beyond what ${Math.floor(count)} ${what} can resolve, ` +
    `so VaR and ES are likely to be too low. It takes at least ${needed}.`;
  return [{ code: "level-beyond-sample", message }];
}

/** Large-sample errors: the order statistics one binomial deviation apart, and the spread of the excess. */
function standardError(scenarios: SortedScenarios, count: number, level: number): RiskMeasures {
  const { losses } = scenarios;
  const deviation = Math.sqrt((level * (1 - level)) / count);
  const boundary = scenarios.rankAt(level);
  let mean = 0;
  let meanSquare = 0;
  for (let rank = boundary + 1; rank < losses.length; rank++) {
    const excess = losses[rank] - losses[boundary];
    mean += scenarios.probabilityOf(rank) * excess;
    meanSquare += scenarios.probabilityOf(rank) * excess * excess;
  }
  return {
    valueAtRisk:
      (scenarios.quantile(level + deviation) - scenarios.quantile(level - deviation)) / 2,
    expectedShortfall: Math.sqrt((meanSquare - mean * mean) / count) / (1 - level),
  };
}

/** The empirical law of loss scenarios, in any order. Leave the array unchanged afterwards. */
export function fromScenarios(
  scenarioLosses: ArrayLike<number>,
  extras: ScenarioExtras = {},
): LossDistribution {
  const { weights, interpolate, simulated, assetLosses } = extras;
  const given =
    scenarioLosses instanceof Float64Array ? scenarioLosses : Float64Array.from(scenarioLosses);
  const { losses, order } = inspect(given).sorted
    ? { losses: given, order: undefined }
    : sortScenarios(given, 1);
  const cumulative = weights && accumulate(weights, losses.length, order);
  const scenarios = new SortedScenarios(losses, cumulative);
  const law =
    interpolate && losses.length > 1
      ? new InterpolatedScenarios(losses, cumulative && plottingPositions(cumulative))
      : scenarios;
  let known = cumulative ? undefined : losses.length;
  const count = (): number => (known ??= effectiveCount(scenarios));
  const what = `${cumulative ? "effective " : ""}${simulated ? "draws" : "observations"}`;
  const assetLossesAt = assetLosses && ((rank: number) => assetLosses(order ? order[rank] : rank));
  return {
    quantile: (p) => law.quantile(p),
    expectedShortfall: (level) => law.expectedShortfall(level),
    cdf: (loss) => law.cdf(loss),
    quantiles: (probabilities, out) => law.quantiles(probabilities, out),
    compact: (level) => law.compact(level),
    warnings: (level) => beyondSample(level, count(), what),
    standardError: simulated ? (level) => standardError(scenarios, count(), level) : undefined,
    assetLosses: assetLossesAt && ((p) => assetLossesBetween(law.rankAt(p), assetLossesAt)),
    contributions: assetLossesAt && ((level) => allocate(law, scenarios, level, assetLossesAt)),
  };
}
