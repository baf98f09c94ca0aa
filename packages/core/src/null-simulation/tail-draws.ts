import type { Random } from "@risk/numerics";
import type { ForecastSeries } from "../contract/forecasts.js";
import { shockSource, ShockSum } from "./overlap-shocks.js";

/** The simulations in which one forecast's loss falls in the tail, and how far in. */
export interface DayDraws {
  readonly simulations: Int32Array;
  readonly probabilities: Float64Array;
  /** Minus the log of the share of the tail that lies beyond each draw. */
  readonly depths: Float32Array;
}

/** The same draws by simulation: those of simulation `s` run from `starts[s]` to `starts[s + 1]`. */
export interface Histories {
  readonly starts: Int32Array;
  readonly days: Int32Array;
  readonly probabilities: Float64Array;
}

const BELOW_ONE = 1 - Number.EPSILON / 2;

/** How many of each forecast's periods the forecast before it does not cover. */
export function freshPeriods({ periods, horizon }: ForecastSeries): Int32Array {
  const fresh = new Int32Array(periods.length).fill(horizon);
  for (let day = 1; day < periods.length; day++) {
    fresh[day] = Math.min(horizon, periods[day] - periods[day - 1]);
  }
  return fresh;
}

/**
 * Where the losses of a correct model fall in their forecasts, kept only above a probability.
 * Days are drawn in order as they are asked for, so series of any length share the first ones.
 */
export class TailDraws {
  private readonly days: DayDraws[] = [];
  private readonly hits: Int32Array;
  private readonly shares: Float64Array;
  /** The latest `horizon` shocks of every simulation, oldest first, and their sums. */
  private readonly shocks: Float64Array[] = [];
  private readonly sums: Float64Array;
  private overlap: { nextShocks: () => Float64Array; law: ShockSum; threshold: number } | undefined;
  private transposed: { count: number; histories: Histories } | undefined;

  constructor(
    private readonly above: number,
    private readonly simulations: number,
    private readonly random: Random,
    private readonly normalShocks = false,
  ) {
    this.hits = new Int32Array(simulations);
    this.shares = new Float64Array(simulations);
    this.sums = new Float64Array(simulations);
  }

  /** At least `count` days. Overlapping forecasts give their `freshPeriods`. */
  byDay(count: number, fresh?: Int32Array): readonly DayDraws[] {
    while (this.days.length < count) {
      const found = fresh
        ? this.drawOverlapping(fresh[this.days.length], fresh[0])
        : this.drawIndependent();
      this.days.push(this.keep(found));
    }
    return this.days;
  }

  bySimulation(count: number, fresh?: Int32Array): Histories {
    if (this.transposed?.count !== count) {
      const days = this.byDay(count, fresh).slice(0, count);
      this.transposed = { count, histories: transpose(days, this.simulations) };
    }
    return this.transposed.histories;
  }

  /** Jumps from one simulation in the tail to the next by a geometric gap. */
  private drawIndependent(): number {
    const { hits, shares, random, simulations } = this;
    const gapScale = 1 / Math.log(this.above);
    let found = 0;
    for (let simulation = -1; ; found++) {
      simulation += 1 + Math.floor(Math.log(random.uniform()) * gapScale);
      if (simulation >= simulations) return found;
      hits[found] = simulation;
      shares[found] = random.uniform();
    }
  }

  /** Moving sums of shocks overlap just as the losses do. */
  private drawOverlapping(fresh: number, horizon: number): number {
    const { hits, shares, shocks, sums, simulations } = this;
    if (!this.overlap) {
      const law = new ShockSum(horizon, this.normalShocks);
      const nextShocks = shockSource(simulations, this.normalShocks, this.random);
      this.overlap = { nextShocks, law, threshold: law.quantile(this.above) };
    }
    const { nextShocks, law, threshold } = this.overlap;
    for (let period = 0; period < fresh; period++) {
      const oldest = (shocks.length === horizon && shocks.shift()) || new Float64Array(simulations);
      const newest = nextShocks();
      for (let i = 0; i < simulations; i++) sums[i] += newest[i] - oldest[i];
      shocks.push(newest);
    }
    let found = 0;
    for (let i = 0; i < simulations; i++) {
      if (sums[i] <= threshold) continue;
      hits[found] = i;
      shares[found++] = law.survival(sums[i]) / (1 - this.above);
    }
    return found;
  }

  private keep(found: number): DayDraws {
    const { shares } = this;
    const tail = 1 - this.above;
    const buffer = new ArrayBuffer(16 * found);
    const probabilities = new Float64Array(buffer, 0, found);
    const depths = new Float32Array(buffer, 8 * found, found);
    const simulations = new Int32Array(buffer, 12 * found, found);
    for (let i = 0; i < found; i++) {
      probabilities[i] = Math.min(BELOW_ONE, 1 - tail * shares[i]);
      depths[i] = -Math.log(shares[i]);
      simulations[i] = this.hits[i];
    }
    return { simulations, probabilities, depths };
  }
}

function transpose(draws: readonly DayDraws[], total: number): Histories {
  const starts = new Int32Array(total + 1);
  for (const { simulations } of draws) {
    for (let i = 0; i < simulations.length; i++) starts[simulations[i] + 1]++;
  }
  for (let simulation = 0; simulation < total; simulation++) {
    starts[simulation + 1] += starts[simulation];
  }
  const next = starts.slice();
  const days = new Int32Array(starts[total]);
  const probabilities = new Float64Array(starts[total]);
  draws.forEach((draw, day) => {
    for (let i = 0; i < draw.simulations.length; i++) {
      const place = next[draw.simulations[i]]++;
      days[place] = day;
      probabilities[place] = draw.probabilities[i];
    }
  });
  return { starts, days, probabilities };
}
