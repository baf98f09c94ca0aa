import { withLimitsOf } from "./first-period-limits.js";
import { fromScenarios } from "./from-scenarios.js";
import { quantilesOf } from "./quantiles.js";
import { tailPaths, type Shocks } from "./tail-paths.js";
import { fromWeightedPaths } from "./weighted-paths.js";
import type { LossDistribution } from "../contract/distribution.js";
import type { PathRequest } from "../contract/estimator.js";

/** Uniform `shocks[period][path]`. Each period is stratified (a Latin hypercube), which cuts the noise. */
export function pathShocks({ horizon, paths, random }: PathRequest): Float64Array[] {
  return Array.from({ length: horizon }, () => {
    const shocks = new Float64Array(paths);
    random.fillUniform(shocks);
    for (let path = 0; path < paths; path++)
      shocks[path] = Math.min((path + shocks[path]) / paths, 1 - 2 ** -53);
    random.shuffle(shocks);
    return shocks;
  });
}

export function independentReturns(
  distribution: LossDistribution,
  shocks: readonly Float64Array[],
): Float64Array[] {
  return shocks.map((period) => {
    const returns = quantilesOf(distribution, period);
    for (let path = 0; path < returns.length; path++) returns[path] = -returns[path];
    return returns;
  });
}

export function lossesAlong(returns: readonly Float64Array[]): Float64Array {
  const losses = new Float64Array(returns[0].length);
  for (const period of returns)
    for (let path = 0; path < losses.length; path++) losses[path] -= period[path];
  return losses;
}

/** The law of the loss summed along equally likely `returns[period][path]`. */
export function fromPaths(
  returns: readonly Float64Array[],
  firstPeriod: LossDistribution,
  assetLosses?: (path: number) => Float64Array,
): LossDistribution {
  const drawn = fromScenarios(lossesAlong(returns), { simulated: true, assetLosses });
  return withLimitsOf(firstPeriod, drawn);
}

/** What a model makes of paths of shocks. */
export interface PathLosses {
  /** The summed loss on each path of `picks`, which may be fewer than were asked for. */
  readonly losses: Float64Array;
  /** Each position's part of it. */
  readonly assetLosses?: (path: number) => Float64Array;
}

/**
 * A third as many tail paths still have under half the noise of plain ones in ES. A small request
 * is met in full, as it costs little.
 */
const pathsToFollow = (paths: number): number =>
  Math.max(Math.ceil(paths / 3), Math.min(paths, 1000));

/**
 * The law of the summed loss, by importance sampling. Where a rare shock makes the loss grow
 * exponentially, the sum has no mean, and the rarest shock drawn would decide ES. For such an
 * `explosive` model, shocks go no further out than plain paths would be expected to. The sum
 * inherits the warnings of `firstPeriod`, and an infinite ES.
 */
export function fromTailPaths(
  request: PathRequest,
  firstPeriod: LossDistribution | undefined,
  follow: (shocks: Shocks) => PathLosses,
  { explosive = false } = {},
): LossDistribution {
  const { probabilities, picks, weights } = tailPaths({
    ...request,
    paths: pathsToFollow(request.paths),
  });
  const edge = 0.5 / (request.horizon * request.paths);
  const { losses, assetLosses } = follow({
    picks,
    probabilities: explosive
      ? probabilities.map((p) => Math.min(Math.max(p, edge), 1 - edge))
      : probabilities,
  });
  const drawn = fromWeightedPaths({ losses, weights }, request.paths, assetLosses);
  return firstPeriod ? withLimitsOf(firstPeriod, drawn) : drawn;
}
