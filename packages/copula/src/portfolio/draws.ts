import type { LossDistribution, Random } from "@risk/core";
import { normalQuantile } from "@risk/numerics";
import type { NoiseKind } from "../law.js";
import { latticeSteps } from "./lattice.js";

/**
 * Independently randomised parts, whose spread gives the standard error. A round compromise: more
 * would steady that error, but make each lattice smaller and the estimate worse.
 */
const BATCHES = 10;
/** A small lattice has few good steps, so columns after this round number are a Latin hypercube. */
const LATTICE_COLUMNS = 16;

/** Probabilities stay this far from 0 and 1, where quantiles are infinite. */
export const EDGE = 1e-12;

/** Weighted quasi-random noise, which a run uses on every date. */
export interface Draws {
  readonly noise: readonly Float64Array[];
  readonly weights: Float64Array;
  /** Where each batch starts, and then the number of draws. */
  readonly bounds: readonly number[];
  /** For thinned draws, whose tail is that of all the draws: the levels that it cannot resolve. */
  readonly beyondDraws?: LossDistribution["warnings"];
}

function fillBatch(columns: readonly Float64Array[], random: Random): void {
  const size = columns[0].length;
  const steps = latticeSteps(size, Math.min(columns.length, LATTICE_COLUMNS), random);
  columns.forEach((column, index) => {
    if (index >= steps.length) {
      for (let i = 0; i < size; i++) column[i] = (i + random.uniform()) / size;
      random.shuffle(column);
      return;
    }
    const shift = random.uniform();
    for (let i = 0; i < size; i++) {
      const u = (((i * steps[index]) % size) / size + shift) % 1;
      // A lattice is best for periodic functions, which folding provides (Hickernell 2002).
      column[i] = index === 0 ? u : 1 - Math.abs(2 * u - 1);
    }
  });
}

export function createDraws(
  kind: NoiseKind,
  columns: number,
  count: number,
  random: Random,
): Draws {
  const noise = Array.from({ length: columns }, () => new Float64Array(count));
  const bounds = Array.from({ length: BATCHES + 1 }, (_, k) => Math.round((k * count) / BATCHES));
  for (let batch = 0; batch < BATCHES; batch++) {
    const parts = noise.map((column) => column.subarray(bounds[batch], bounds[batch + 1]));
    fillBatch(parts, random);
  }
  // Importance sampling: 3s² - 2s³ crowds the leading column into its tails, six times over at 1%.
  // No weight exceeds 1.5, so little is lost where the risk lies elsewhere.
  const weights = noise[0].map((s) => 6 * s * (1 - s));
  noise[0] = noise[0].map((s) => s * s * (3 - 2 * s));
  for (const column of noise) {
    for (let draw = 0; draw < count; draw++) {
      const u = Math.min(Math.max(column[draw], EDGE), 1 - EDGE);
      column[draw] = kind === "normal" ? normalQuantile(u) : -Math.log(u);
    }
  }
  return { noise, weights, bounds };
}
