import { NewtonStep, type Point } from "./newton-step.js";

/**
 * Returns the value at `parameters`, and fills the gradient and the whole row-major negative
 * Hessian, or an information matrix in its place. Both arrive as zeros. A value that is not finite
 * marks a point that is not allowed. The arrays are reused, so keep no reference to them.
 * The search rejects a value below `floor`, so such a point needs no derivatives.
 */
export type Objective = (
  parameters: Float64Array,
  gradient: Float64Array,
  information: Float64Array,
  floor?: number,
) => number;

export interface MaximizeOptions {
  /** Bounds may be infinite. Equal bounds fix a parameter. */
  lower: ArrayLike<number>;
  upper: ArrayLike<number>;
  /**
   * Stop when the next step would gain no more than this; 1e-10 by default. For a log-likelihood,
   * the parameters are then within √(2 × tolerance) standard errors of the maximum.
   */
  tolerance?: number;
  /** The most steps to take; 200 by default. */
  maxIterations?: number;
  /** Sees each point with the step planned from it and that step's gain. True ends the search there. */
  stop?(parameters: Float64Array, value: number, step: readonly number[], gain: number): boolean;
  /**
   * True takes the planned step on trust, and ends the search as converged. With the exact Hessian a
   * step squares the error, so a small one needs no evaluation to confirm it.
   */
  isLastStep?(step: readonly number[], gain: number): boolean;
}

export interface Maximum {
  /** The best point found, which need not be the last one evaluated. */
  parameters: Float64Array;
  /** -Infinity when the start is not allowed. */
  value: number;
  /** Whether no direction inside the box leads uphill, to within the tolerance. */
  converged: boolean;
  evaluations: number;
}

/**
 * The share of the slope that a step must realise (Armijo's rule). Any value below 1/2 accepts
 * Newton's step near a maximum.
 */
const SUFFICIENT_RISE = 0.1;
/** Each at least halves the step, so this many leave 1e-12 of it. */
const MOST_BACKTRACKS = 40;
/** The relative rounding error allowed for in a sum over many observations: about 500 roundings. */
const VALUE_NOISE = 1e-13;

const createPoint = (size: number): Point => ({
  parameters: new Float64Array(size),
  gradient: new Float64Array(size),
  information: new Float64Array(size * size),
  value: -Infinity,
});

/** The working space of one search at a time. */
class Search {
  best: Point;
  private trial: Point;
  readonly newton: NewtonStep;
  evaluations = 0;

  constructor(size: number) {
    this.best = createPoint(size);
    this.trial = createPoint(size);
    this.newton = new NewtonStep(size);
  }

  begin(objective: Objective, start: Float64Array, { lower, upper }: MaximizeOptions): void {
    const { best, newton } = this;
    for (let i = 0; i < start.length; i++) {
      newton.lower[i] = lower[i];
      newton.upper[i] = upper[i];
      if (!(newton.lower[i] <= newton.upper[i]))
        throw new RangeError(`Parameter ${i} has no room between ${lower[i]} and ${upper[i]}.`);
      best.parameters[i] = Math.min(Math.max(start[i], newton.lower[i]), newton.upper[i]);
    }
    this.evaluations = 0;
    this.evaluate(objective, best, -Infinity);
  }

  /** Moves along the Newton step, backtracking until the value rises enough; false if it never does. */
  lineSearch(objective: Objective): boolean {
    const { best, trial, newton } = this;
    const noise = VALUE_NOISE * Math.abs(best.value);
    for (let attempt = 0, fraction = 1; attempt < MOST_BACKTRACKS; attempt++) {
      newton.take(fraction, best.parameters, trial.parameters);
      const linearRise = fraction * newton.slope;
      this.evaluate(objective, trial, best.value + SUFFICIENT_RISE * linearRise - noise);
      const rise = trial.value - best.value;
      if (rise >= SUFFICIENT_RISE * linearRise) {
        this.best = trial;
        this.trial = best;
        return true;
      }
      if (linearRise <= noise) break;
      // The vertex of the parabola through both values and the slope, within safe limits.
      const vertex = rise > -Infinity ? linearRise / (2 * (linearRise - rise)) : 0.5;
      fraction *= Math.min(Math.max(vertex, 0.1), 0.5);
    }
    return false;
  }

  private evaluate(objective: Objective, point: Point, floor: number): void {
    const { parameters, gradient, information } = point;
    for (let i = 0; i < gradient.length; i++) gradient[i] = 0;
    for (let i = 0; i < information.length; i++) information[i] = 0;
    const value = objective(parameters, gradient, information, floor);
    let total = value;
    for (let i = 0; i < gradient.length; i++) total += gradient[i];
    for (let i = 0; i < information.length; i++) total += information[i];
    point.value = Number.isFinite(total) ? value : -Infinity;
    this.evaluations++;
  }
}

/** Searches not in use, by size. Allocating one would outweigh a warm-started search. */
const idle: (Search | undefined)[] = [];

/** A local maximum inside a box, by a damped Newton or scoring method with backtracking. */
export function maximize(
  objective: Objective,
  start: Float64Array,
  options: MaximizeOptions,
): Maximum {
  const { tolerance = 1e-10, maxIterations = 200, stop, isLastStep } = options;
  const search = idle[start.length] ?? new Search(start.length);
  // The objective may run a search of its own.
  idle[start.length] = undefined;
  search.begin(objective, start, options);
  const { newton } = search;
  let converged = false;
  for (let iteration = 0; search.best.value > -Infinity && newton.solve(search.best); iteration++) {
    const { parameters, value } = search.best;
    converged = newton.gain <= tolerance;
    if (stop?.(parameters, value, newton.step, newton.gain)) break;
    if (isLastStep?.(newton.step, newton.gain)) {
      newton.take(1, parameters, parameters);
      search.best.value += newton.gain;
      converged = true;
    }
    if (converged || iteration >= maxIterations) break;
    if (search.lineSearch(objective)) continue;
    // A gain that is lost in the rounding of the value cannot be had.
    converged = newton.gain <= 100 * (VALUE_NOISE * Math.abs(value));
    break;
  }
  idle[start.length] = search;
  const { best, evaluations } = search;
  return { parameters: best.parameters.slice(), value: best.value, converged, evaluations };
}
