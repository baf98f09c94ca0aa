import {
  fromScenarios,
  fromTailPaths,
  pathShocks,
  type LossDistribution,
  type PathRequest,
  type Random,
  type RiskMeasures,
} from "@risk/core";
import { normalQuantile } from "@risk/numerics";
import { randomNoise, SHARED_COLUMNS, type Law } from "../law.js";
import { byPosition, measure, scenariosOf, type Simulation } from "./distribution.js";
import { drawShocks, forAsset, type Position } from "./marginals.js";
import { addScaled } from "./one-period.js";

/** Paths are simulated in blocks of about this many random numbers, which take 16 MB. */
const BLOCK_NUMBERS = 2 ** 21;

/** By `[period][path]`. */
type Paths = readonly Float64Array[];

/**
 * Hands `visit` each asset's returns. `leads` are the probabilities of the one shock that moves the
 * portfolio most, high for a loss. The other shocks come from `random`.
 */
export type Walk = (
  leads: Paths,
  random: Random,
  visit: (asset: number, returns: Paths) => void,
) => void;

/** Paths on which the copula joins each period's shocks. */
export const copulaWalk =
  (law: Law, positions: readonly Position[], exposures?: Float64Array): Walk =>
  (leads, random, visit) => {
    const size = leads[0].length;
    const noise = randomNoise(law, leads.length * size, random);
    const toNoise = (p: number): number =>
      law.noiseKind === "normal" ? -normalQuantile(p) : -Math.log(p);
    leads.forEach((period, index) => noise[0].set(period.map(toNoise), index * size));
    const sampler = law.sampler(noise, exposures);
    const shocks = new Float64Array(leads.length * size);
    const byPeriod = leads.map((_, period) => shocks.subarray(period * size, (period + 1) * size));
    positions.forEach(({ name, model, history }, asset) => {
      drawShocks(sampler, positions[asset], shocks);
      visit(
        asset,
        forAsset(name, () => model.simulate(history, byPeriod)),
      );
    });
  };

/** Paths on which every asset takes the leading shock itself. They serve each one's risk alone. */
export const marginalWalk =
  (positions: readonly Position[]): Walk =>
  (leads, _, visit) =>
    positions.forEach(({ name, model, history }, asset) =>
      visit(
        asset,
        forAsset(name, () => model.simulate(history, leads)),
      ),
    );

function inBlocks(
  walk: Walk,
  assets: number,
  leads: Paths,
  random: Random,
  visit: (asset: number, firstPath: number, returns: Paths) => void,
): void {
  const size = Math.ceil(BLOCK_NUMBERS / (leads.length * (SHARED_COLUMNS + assets)));
  for (let first = 0; first < leads[0].length; first += size) {
    const block = leads.map((period) => period.subarray(first, first + size));
    walk(block, random, (asset, returns) => visit(asset, first, returns));
  }
}

/** Unweighted `returns[asset][period][path]`. */
export function jointPaths(
  walk: Walk,
  positions: readonly Position[],
  request: PathRequest,
): Float64Array[][] {
  const leads = pathShocks(request);
  const all = positions.map(() => leads.map(() => new Float64Array(request.paths)));
  inBlocks(walk, positions.length, leads, request.random, (asset, firstPath, returns) =>
    returns.forEach((period, index) => all[asset][index].set(period, firstPath)),
  );
  return all;
}

const summedAlong =
  (walk: Walk, positions: readonly Position[], leads: Paths, random: Random): Simulation =>
  (target) =>
    inBlocks(walk, positions.length, leads, random.derive("joint"), (asset, firstPath, returns) => {
      const total = target(asset).subarray(firstPath);
      for (const period of returns) addScaled(total, -positions[asset].weight, period);
    });

/** A run's stream serves every date, so nothing is drawn from the stream itself. */
const plainLeads = (request: PathRequest): Paths =>
  pathShocks({ ...request, random: request.random.derive("leads") });

/** The law of the loss summed along joint paths, whose leading shocks crowd into its tail. */
export function alongTailPaths(
  walk: Walk,
  positions: readonly Position[],
  { horizon, paths, random }: PathRequest,
): LossDistribution {
  return fromTailPaths(
    { horizon, paths, random: random.derive("leads") },
    undefined,
    ({ probabilities, picks }) => {
      const leads = picks.map((period) => new Float64Array(period).map((k) => probabilities[k]));
      const simulate = summedAlong(walk, positions, leads, random);
      return scenariosOf(simulate, positions.length, leads[0].length);
    },
    // Nothing is known of how a marginal takes a very rare shock.
    { explosive: true },
  );
}

/** The same along equally likely paths, for where no one shock leads. */
export function alongPlainPaths(
  walk: Walk,
  positions: readonly Position[],
  request: PathRequest,
): LossDistribution {
  const simulate = summedAlong(walk, positions, plainLeads(request), request.random);
  const { losses, assetLosses } = scenariosOf(simulate, positions.length, request.paths);
  return fromScenarios(losses, { assetLosses, simulated: true });
}

/** Each position's risk alone. It takes plain paths, as a hedge loses where the portfolio gains. */
export function standAloneAlong(
  walk: Walk,
  positions: readonly Position[],
  request: PathRequest,
): (level: number) => RiskMeasures[] {
  let laws: LossDistribution[] | undefined;
  function simulate(): LossDistribution[] {
    const summed = summedAlong(walk, positions, plainLeads(request), request.random);
    return byPosition(summed, positions.length, request.paths).map((own) => fromScenarios(own));
  }
  return (level) => (laws ??= simulate()).map((law) => measure(law, level));
}
