import {
  errorKind,
  FitError,
  fromQuantile,
  InputError,
  PluginError,
  type FittedModel,
  type History,
  type LossDistribution,
  type Warning,
} from "@risk/core";
import type { Sampler } from "../law.js";
import type { PositionRisks } from "./distribution.js";
import { EDGE } from "./draws.js";

/** One asset's fitted model, and its place in the copula. */
export interface Marginal {
  readonly name: string;
  readonly model: FittedModel;
  /** Absent for a constant asset, such as cash or a suspended stock, which has no ranks to join. */
  readonly variable?: number;
}

/** A holding, with the history to forecast from. */
export interface Position extends Marginal {
  readonly weight: number;
  readonly history: History;
}

const NAMES_SHOWN = 3;

export function positionsIn({ assets }: History, marginals: readonly Marginal[]): Position[] {
  if (
    assets?.names.length !== marginals.length ||
    marginals.some(({ name }, i) => name !== assets.names[i])
  ) {
    throw new InputError(
      `This model needs the ${marginals.length} assets that it was fitted to, in the same order. Fit it again for others.`,
    );
  }
  return marginals.map((marginal, asset) => ({
    ...marginal,
    weight: assets.weights[asset],
    history: { returns: assets.returns[asset] },
  }));
}

/** A value for each of the copula's variables, from the asset that it stands for. */
export const byVariable = (
  marginals: readonly Marginal[],
  valueOf: (asset: number) => number,
): number[] =>
  marginals.flatMap(({ variable }, asset) => (variable === undefined ? [] : valueOf(asset)));

/** Runs work on one asset's marginal, and puts the asset's name to any failure. */
export function forAsset<Result>(name: string, work: () => Result): Result {
  try {
    return work();
  } catch (error) {
    const kind = errorKind(error);
    if (!kind) throw error;
    const Failure = { input: InputError, fit: FitError, plugin: PluginError }[kind];
    throw new Failure(`The marginal of ${name}: ${(error as Error).message}`, { cause: error });
  }
}

/** One warning for each code, with the first asset's message and the names of the rest. */
export function marginalWarnings(
  byAsset: readonly (readonly Warning[])[],
  names: readonly string[],
): Warning[] {
  const byCode = new Map<string, { message: string; assets: Set<string> }>();
  byAsset.forEach((warnings, asset) => {
    for (const { code, message } of warnings) {
      const group = byCode.get(code) ?? { message, assets: new Set() };
      byCode.set(code, group);
      group.assets.add(names[asset]);
    }
  });
  return Array.from(byCode, ([code, { message, assets }]) => {
    const [first, ...others] = assets;
    const unnamed = others.length > NAMES_SHOWN ? ` and ${others.length - NAMES_SHOWN} more` : "";
    const likewise =
      others.length > 0
        ? ` Likewise for ${others.slice(0, NAMES_SHOWN).join(", ")}${unnamed}.`
        : "";
    return { code: `marginal-${code}`, message: `The marginal of ${first}: ${message}${likewise}` };
  });
}

/** The copula joins returns, so a low draw is a high quantile of the loss. */
export function drawShocks(sampler: Sampler, { variable }: Marginal, shocks: Float64Array): void {
  if (variable === undefined) shocks.fill(0.5);
  else sampler(variable, shocks);
  for (let draw = 0; draw < shocks.length; draw++) {
    const shock = 1 - shocks[draw];
    shocks[draw] = shock < EDGE ? EDGE : shock > 1 - EDGE ? 1 - EDGE : shock;
  }
}

/** The law of the gain, which is what a short position loses. */
export function mirrored(law: LossDistribution): LossDistribution {
  // The nudge takes the upper end of a jump, as VaR's infimum requires once the sign is turned.
  return fromQuantile((p) => -law.quantile(Math.min((1 - p) * (1 + 1e-7), 1 - EDGE)));
}

/** Whether the side of the marginal that the position loses on has no mean. */
function lacksMean(law: LossDistribution, weight: number): boolean {
  if (weight === 0) return false;
  // So far out, `fromQuantile` reads the tail's shape from three quantiles and integrates nothing.
  const shortfall =
    weight > 0 ? law.expectedShortfall(0.99) : mirrored(law).expectedShortfall(1 - EDGE);
  return shortfall === Infinity;
}

/** The limits of the marginals' forecasts, which no number of draws from them lifts. */
export function inheritedFrom(
  marginals: readonly LossDistribution[],
  positions: readonly Position[],
): Pick<PositionRisks, "meanless" | "warnings"> {
  return {
    meanless: marginals.map((marginal, asset) => lacksMean(marginal, positions[asset].weight)),
    warnings: (level) =>
      marginalWarnings(
        marginals.map((marginal, asset) =>
          positions[asset].variable === undefined ? [] : (marginal.warnings?.(level) ?? []),
        ),
        positions.map(({ name }) => name),
      ),
  };
}

/** Whether a marginal's later returns depend on the date or on earlier shocks, found by trying it. */
export function hasMemory({ name, model, history }: Position, horizon: number): boolean {
  const probe = 0.9;
  const shocks = Array.from({ length: horizon }, (_, period) =>
    period < horizon - 1 ? Float64Array.of(probe, 0.999, 0.001) : new Float64Array(3).fill(probe),
  );
  const returns = forAsset(name, () => model.simulate(history, shocks));
  const first = returns[0][0];
  return returns[horizon - 1].some((last) => Math.abs(last - first) > 1e-9 * Math.abs(first));
}
