import {
  InputError,
  type Amounts,
  type LossDistribution,
  type RiskMeasures,
  type VarAndEs,
  type Warning,
} from "@risk/core";
import { inOwnUnits, type ReturnSeries } from "../data/series.js";
import type { LatestFit } from "../estimate/latest.js";
import { failureOf } from "../failure.js";
import { INFINITE_ES, intervalOf, varAndEs } from "../figures.js";
import type { ForecastSettings } from "../options.js";
import { approximationWarnings } from "./approximation.js";
import { soleWeight } from "./holding.js";
import { shortfallCost } from "./tail-cost.js";
import { trueLoss, type TrueLoss } from "./true-loss.js";

export function checkValueApplies(
  series: readonly ReturnSeries[],
  value: number | undefined,
): void {
  if (value === undefined) return;
  if (series.some(({ scale }) => scale === "pnl"))
    throw new InputError("P&L is money already, so `value` does not apply. Remove it.");
  if (series.some(inOwnUnits)) {
    throw new InputError(
      "Differences are in the series' own units, so `value` does not apply. Remove it, and give the money that one unit is worth as a weight, as in `weights: A=-8500`.",
    );
  }
}

/** Says what the amounts assume, where holding the positions instead would give others. */
export function rebalancingNotes(
  series: readonly ReturnSeries[],
  { horizon, value }: Pick<ForecastSettings, "horizon" | "value">,
): string[] {
  return value !== undefined && horizon > 1 && series.some((one) => soleWeight(one) === undefined)
    ? ["The amounts compound a portfolio that is brought back to its weights every period."]
    : [];
}

/** A forecast at one level in money. Only the warnings need no value. */
export interface Valuation {
  readonly amounts?: Amounts;
  /** Each asset's part of the amounts, in the order of the holdings. */
  readonly parts?: () => VarAndEs[] | undefined;
  readonly warnings: readonly Warning[];
}

const SHORT_WITHOUT_MEAN =
  "ES in money is infinite: a short loses exp(L) - 1, which has no mean under so heavy a tail of log returns. Use `returns: simple`, or a model such as historical or fhs.";

const eachMeasure = <Value>(make: (measure: keyof RiskMeasures) => Value): RiskMeasures<Value> => ({
  valueAtRisk: make("valueAtRisk"),
  expectedShortfall: make("expectedShortfall"),
});

/** Euler shares of `modelled`, brought to sum to `total`, the cost of that risk. */
function allocate(
  shares: Float64Array,
  modelled: number,
  cost: number,
  total: number,
): Float64Array {
  const factor = modelled === 0 ? 1 : cost / modelled;
  const gross = shares.reduce((sum, share) => sum + Math.abs(share), 0) || 1;
  return shares.map((share) => factor * share + ((total - cost) * Math.abs(share)) / gross);
}

function valueAt(
  { model, series }: LatestFit,
  loss: TrueLoss,
  level: number,
  risk: RiskMeasures,
  { horizon, value }: Pick<ForecastSettings, "horizon" | "value">,
): Valuation {
  const { law, meanless, cost = (share: number): number => share } = loss;
  const modelled = model.measure(law, level);
  const shortfall = (): number =>
    loss.cost ? shortfallCost(law, level, modelled, cost) : modelled.expectedShortfall;
  const exact = {
    valueAtRisk: cost(modelled.valueAtRisk),
    expectedShortfall: meanless ? Infinity : shortfall(),
  };
  const noise = loss.ownPaths ? law.standardError?.(level) : undefined;
  const warnings = approximationWarnings(series, { level, horizon, risk, exact, noise });
  if (value === undefined) return { warnings };

  const reason =
    exact.expectedShortfall < Infinity
      ? undefined
      : risk.expectedShortfall < Infinity && series.scale !== "simple" && loss.cost
        ? SHORT_WITHOUT_MEAN
        : INFINITE_ES;
  if (reason && risk.expectedShortfall < Infinity)
    warnings.push({ code: "infinite-amount", message: reason });
  const resamples = reason ? undefined : law.resamples?.(level);
  // A resample's ES is all that is known of its tail, so it takes the whole law's convexity.
  const inMoney = (measure: keyof RiskMeasures) => (figure: number) =>
    value * (cost(figure) + exact[measure] - cost(modelled[measure]));
  const total = varAndEs(eachMeasure((measure) => value * exact[measure]));
  return {
    warnings,
    amounts: {
      ...total,
      reason,
      ...(noise &&
        !reason && { monteCarloError: varAndEs(eachMeasure((measure) => value * noise[measure])) }),
      interval:
        resamples && intervalOf(eachMeasure((measure) => resamples[measure].map(inMoney(measure)))),
    },
    parts() {
      if (series.assets?.names.length === 1) return [total];
      const shares = law.contributions?.(level);
      if (!shares) return undefined;
      const parts = eachMeasure((measure) =>
        allocate(shares[measure], modelled[measure], cost(modelled[measure]), exact[measure]),
      );
      return Array.from(parts.valueAtRisk, (_, asset) =>
        varAndEs(eachMeasure((measure) => value * parts[measure][asset])),
      );
    },
  };
}

/** Values `law`, the fit's forecast over the horizon, level by level. `risk` is the law's own. */
export function createValuer(
  fit: LatestFit,
  law: LossDistribution,
  settings: Pick<ForecastSettings, "horizon" | "value">,
): (level: number, risk: RiskMeasures) => Valuation {
  if (inOwnUnits(fit.series)) return () => ({ warnings: [] });
  let loss: TrueLoss | undefined;
  return (level, risk) => {
    try {
      return valueAt(fit, (loss ??= trueLoss(fit, law, settings.horizon)), level, risk, settings);
    } catch (error) {
      const { code, message } = failureOf(error);
      const reason = `The exact loss is unknown, as the model fails on the exact returns. ${message}`;
      return {
        amounts: settings.value === undefined ? undefined : { var: null, es: null, reason },
        warnings: [{ code, message: reason }],
      };
    }
  };
}
