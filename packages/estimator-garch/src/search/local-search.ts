import { maximize, type Objective } from "@risk/numerics";
import type { Likelihood } from "../likelihood/likelihood.js";
import { section } from "../part.js";
import type { Specification } from "../specification.js";
import { smoothKinks } from "./kinks.js";
import { learnCurvature } from "./secant.js";

/** Where a local search ended. */
export interface Optimum {
  readonly point: readonly number[];
  readonly value: number;
  readonly converged: boolean;
}

/** A point, with the Newton step from it and the rise that the step promises. */
export interface Iterate {
  readonly point: Float64Array;
  readonly value: number;
  readonly step: readonly number[];
  readonly gain: number;
}

/** What to do at an iterate: go on, take the step unchecked and end, or give the search up. */
export type Decision = "continue" | "finish" | "abandon";

/** Newton's method squares the error, so a step of 1e-3 leaves about 1e-6, and needs no evaluation to confirm it. */
const LAST_GAIN = 1e-6;
const isShort = (move: number): boolean => Math.abs(move) <= 1e-3;
/** A numerical evaluation is dear. This leaves under a two-hundredth of a standard error, even on a kink. */
const LAST_NUMERICAL_GAIN = 1e-5;
/** On a kink the error only halves with each step, so the default of 1e-10 would cost ten more. Numerical derivatives are no finer. */
const KINK_TOLERANCE = 1e-7;

/** A move of about a thousandth of a standard error, and a gain from it that is still negligible. */
const CUSP_STEP = 3e-5;
const CUSP_GAIN = 1e-4;

/** Newton's method, from one start to a local maximum of the loaded window's likelihood. */
export class LocalSearch {
  private readonly objective: Objective;
  private readonly lower: number[];
  private readonly upper: number[];

  /** `relaxed` drops the soft bounds. */
  constructor(
    private readonly model: Specification,
    private readonly likelihood: Likelihood,
    relaxed = false,
  ) {
    this.objective = likelihood.evaluate.bind(likelihood);
    this.lower = model.coordinates.map(({ lower, soft }) => (relaxed && soft ? -Infinity : lower));
    this.upper = model.coordinates.map(({ upper }) => upper);
  }

  /** Undefined if the search is abandoned, or the start has no likelihood. */
  run(start: readonly number[], decide: (iterate: Iterate) => Decision): Optimum | undefined {
    const { lower, upper } = this;
    const { kinked, varianceAt } = this.model;
    const { exact } = this.likelihood;
    const objective = exact ? this.objective : learnCurvature(this.likelihood, start.length);
    const lastGain = exact ? (kinked ? -Infinity : LAST_GAIN) : LAST_NUMERICAL_GAIN;
    let decision = "continue" as Decision;
    let close = false;
    const { parameters, value, converged } = maximize(
      kinked ? smoothKinks(objective, varianceAt) : objective,
      new Float64Array(start),
      {
        lower,
        upper,
        tolerance: kinked || !exact ? KINK_TOLERANCE : undefined,
        stop: (point, value, step, gain) =>
          (decision = decide({ point, value, step, gain })) === "abandon",
        isLastStep: (step, gain) =>
          (close = gain <= lastGain && step.every(isShort)) || decision === "finish",
      },
    );
    if (decision === "abandon" || value === -Infinity) return undefined;
    if (!converged && kinked && !exact) return this.settleOnCusp(parameters);
    const point = section(parameters, 0, parameters.length);
    return { point, value, converged: decision === "finish" ? close : converged };
  }

  /**
   * A power below 1 gives the likelihood cusps, where no Newton step can succeed. The mean is held
   * there while the rest converges, and it is at a maximum if a small move either way is a loss.
   */
  private settleOnCusp(start: Float64Array): Optimum {
    const { varianceAt } = this.model;
    const held = (bounds: number[]): number[] =>
      bounds.map((bound, i) => (i < varianceAt ? start[i] : bound));
    const { parameters, value, converged } = maximize(
      learnCurvature(this.likelihood, start.length),
      start,
      {
        lower: held(this.lower),
        upper: held(this.upper),
        tolerance: KINK_TOLERANCE,
      },
    );
    const point = Array.from(parameters);
    const isPeak = (at: number, i: number): boolean =>
      [CUSP_STEP, -CUSP_STEP].every(
        (move) => this.valueAt(point.with(i, at + move)) <= value + CUSP_GAIN,
      );
    return { point, value, converged: converged && point.slice(0, varianceAt).every(isPeak) };
  }

  valueAt(point: readonly number[]): number {
    const size = point.length;
    return this.likelihood.evaluate(
      new Float64Array(point),
      new Float64Array(size),
      new Float64Array(size * size),
      Infinity,
    );
  }
}
