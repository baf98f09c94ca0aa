import { FitError, quantilesOf, standardNormal, standardStudent, type Random } from "@risk/core";
import { cholesky } from "@risk/numerics";
import { dot } from "../correlation.js";
import { leadingDirection } from "../elliptical/sampler.js";
import { EDGE } from "../portfolio/draws.js";
import { byVariable, forAsset, type Position } from "../portfolio/marginals.js";
import type { Walk } from "../portfolio/paths.js";
import type { Dynamics } from "./dynamics.js";
import type { Outlook } from "./volatility.js";

/** Added to the diagonal, so that duplicates and more assets than periods still have a factor. */
const RIDGE = 1e-9;

/**
 * Draws unit shocks as `[variable][period][path]`, with Q following each path. After k periods Q is a
 * matrix that all paths share plus k terms `alpha·beta^age·z zᵀ`. A draw is thus one from the shared
 * matrix plus a normal multiple of each earlier z, and no path needs a factor of its own.
 * The draw's component along `exposures` has the probability in `leads`, high for a loss.
 */
export function drawShocks(
  { alpha, beta, nu, target }: Dynamics,
  state: Float64Array,
  exposures: Float64Array,
  leads: readonly Float64Array[],
  random: Random,
): Float64Array[][] {
  const size = Math.sqrt(state.length);
  const [horizon, paths] = [leads.length, leads[0].length];
  // Rows are [path][period][variable], so that a path's work is contiguous.
  const rows = new Float64Array(paths * horizon * size);
  const diagonals = new Float64Array(paths * size).map((_, i) => state[(i % size) * (size + 1)]);
  const shocks = Array.from({ length: size }, () =>
    Array.from({ length: horizon }, () => new Float64Array(paths)),
  );
  const noise = new Float64Array(size);
  let shared = state.map((q, entry) => (entry % (size + 1) === 0 ? q * (1 + RIDGE) : q));
  for (let period = 0; period < horizon; period++) {
    const factor = cholesky(shared, size);
    if (!factor)
      throw new FitError("The correlation matrix is singular. Set shrinkage=ledoit-wolf.");
    const direction = leadingDirection(factor, exposures);
    const losses = quantilesOf(
      nu < Infinity ? standardStudent(nu) : standardNormal(),
      leads[period],
    );
    for (let path = 0; path < paths; path++) {
      const row = (path * horizon + period) * size;
      // A t is a normal times a scale, and given the t, the scale has one more degree of freedom.
      const scale =
        nu < Infinity ? Math.sqrt((nu + losses[path] ** 2) / (2 * random.gamma((nu + 1) / 2))) : 1;
      random.fillNormal(noise);
      const shift = -losses[path] / scale - dot(direction, noise);
      for (let a = 0; a < size; a++) noise[a] += shift * direction[a];
      for (let a = 0; a < size; a++) {
        let sum = 0;
        for (let b = 0; b <= a; b++) sum += factor[a * size + b] * noise[b];
        rows[row + a] = sum;
      }
      for (let age = 1, weight = alpha; age <= period && weight > RIDGE; age++, weight *= beta) {
        const multiple = Math.sqrt(weight) * random.normal();
        for (let a = 0; a < size; a++) rows[row + a] += multiple * rows[row - age * size + a];
      }
      const mixing = scale * Math.sqrt(1 - 2 / nu);
      for (let a = 0; a < size; a++) {
        const q = diagonals[path * size + a];
        const shock = (mixing * rows[row + a]) / Math.sqrt(q);
        shocks[a][period][path] = rows[row + a] = shock;
        diagonals[path * size + a] = 1 - alpha - beta + alpha * shock * shock + beta * q;
      }
    }
    shared = shared.map(
      (q, entry) =>
        beta * q + (1 - alpha - beta) * (target[entry] + (entry % (size + 1) === 0 ? RIDGE : 0)),
    );
  }
  return shocks;
}

/**
 * An asset's returns for these shocks. A model simulates from probabilities, so each shock goes in as
 * its probability under the model's own law, and what that law cannot reach is added afterwards.
 */
function returnsFor(
  { name, model, history }: Position,
  { law, mean, volatility }: Outlook,
  shocks: readonly Float64Array[],
): Float64Array[] {
  return forAsset(name, () => {
    const losses = shocks.map((period) => period.map((shock) => -mean - volatility * shock));
    const probabilities = losses.map((period) =>
      period.map((loss) => Math.min(Math.max(law.cdf(loss), EDGE), 1 - EDGE)),
    );
    const reached = probabilities.map((period) => quantilesOf(law, period));
    return model
      .simulate(history, probabilities)
      .map((returns, t) =>
        returns.map((value, path) => value + reached[t][path] - losses[t][path]),
      );
  });
}

/** Paths on which both the correlations and each asset's volatility follow the shocks. */
export function dccWalk(
  dynamics: Dynamics,
  state: Float64Array,
  positions: readonly Position[],
  outlooks: readonly Outlook[],
): Walk {
  const exposures = Float64Array.from(
    byVariable(positions, (asset) => positions[asset].weight * outlooks[asset].volatility),
  );
  return (leads, random, visit) => {
    const shocks = drawShocks(dynamics, state, exposures, leads, random);
    const none = leads.map(({ length }) => new Float64Array(length));
    positions.forEach((position, asset) => {
      const own = position.variable === undefined ? none : shocks[position.variable];
      visit(asset, returnsFor(position, outlooks[asset], own));
    });
  };
}
