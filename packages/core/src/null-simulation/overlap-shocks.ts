import { binomialLogPmf, findRoot, normalCdf, normalQuantile, type Random } from "@risk/numerics";

// The one-period shocks behind the null of overlapping forecasts. One large loss breaches every
// forecast that covers it, so shocks with thin tails would make real runs of breaches look wrong.
// These are Tukey's contaminated normal, whose sums have a closed form. The two constants were
// chosen so that breaches run on about as long as under t(4) shocks, as measured by the variance
// of their count at horizons of 3 to 20 and levels of 95% to 99.5%.
const JUMP_CHANCE = 0.015;
const JUMP_SCALE = 5;

/** Numbers of jumps that are less likely than this are left out of a sum's law. */
const NEGLIGIBLE = 1e-8;

/** In a pool this large, the jumps reach 3.6 of their deviations. */
const SMALLEST_POOL = 2 ** 18;

/** Evenly spaced quantiles of a normal law. */
function fillNormalQuantiles(values: Float64Array, scale: number): void {
  for (let i = 0; i < values.length; i++)
    values[i] = scale * normalQuantile((i + 0.5) / values.length);
}

/**
 * Gives a period's shock in every simulation: a stretch of one shuffled pool, from a random place.
 * Each simulation so draws independently from the pool, whose law has no sampling error.
 */
export function shockSource(
  simulations: number,
  normalShocks: boolean,
  random: Random,
): () => Float64Array {
  const size = Math.max(SMALLEST_POOL, simulations);
  const jumps = normalShocks ? 0 : Math.round(JUMP_CHANCE * size);
  const pool = new Float64Array(size + simulations);
  fillNormalQuantiles(pool.subarray(0, jumps), JUMP_SCALE);
  fillNormalQuantiles(pool.subarray(jumps, size), 1);
  random.shuffle(pool.subarray(0, size));
  // A stretch that passes the end goes on from the start.
  pool.copyWithin(size, 0, simulations);
  return () => {
    const start = random.integer(size);
    return pool.subarray(start, start + simulations);
  };
}

/** The law of a sum of `horizon` shocks: normal, given the number of jumps among them. */
export class ShockSum {
  private readonly masses: number[] = [];
  private readonly deviations: number[] = [];

  constructor(horizon: number, normalShocks: boolean) {
    for (let jumps = 0; jumps <= horizon; jumps++) {
      const mass = normalShocks
        ? +(jumps === 0)
        : Math.exp(binomialLogPmf(jumps, horizon, JUMP_CHANCE));
      if (mass < NEGLIGIBLE) continue;
      this.masses.push(mass);
      this.deviations.push(Math.sqrt(horizon + jumps * (JUMP_SCALE ** 2 - 1)));
    }
  }

  survival(sum: number): number {
    const { masses, deviations } = this;
    let total = 0;
    for (let i = 0; i < masses.length; i++) total += masses[i] * normalCdf(-sum / deviations[i]);
    return total;
  }

  quantile(probability: number): number {
    const far = 10 * Math.max(...this.deviations);
    const excess = (sum: number): number => this.survival(sum) - (1 - probability);
    return excess(-far) <= 0 ? -Infinity : findRoot(excess, -far, far);
  }
}
