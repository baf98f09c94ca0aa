import type { Terms } from "../exact/terms.js";
import type { Part } from "../part.js";
import type { Series } from "../series.js";

/** The lags of the shock, and of the variance itself. */
export interface Orders {
  readonly p: number;
  readonly q: number;
}

interface Traits {
  /** How much of a shock to the variance is left one period later. */
  readonly persistence: number;
  /** The power of the volatility that the recursion is linear in, or 0 for its logarithm. */
  readonly power: number;
  /** Whether a large enough shock raises the variance exponentially. */
  readonly exponential?: boolean;
  /** Whether, along these standardised residuals, an error in the first variance dies away. */
  isInvertible?(standardized: Float64Array): boolean;
}

/** A recursion for the variance h, with its coefficients fixed. */
export interface Recursion extends Traits {
  /**
   * Writes the variance and the state of each period from `first` to `last`, from earlier periods
   * alone. A call from period 1 sets up the presample; later calls continue along simulated paths.
   */
  advance(series: Series, first: number, last: number): void;
}

/** A recursion whose whole state is today's variance, with its first and second derivatives. */
export interface ExactRecursion extends Traits {
  /** Tomorrow's variance from today's variance and residual. */
  next(variance: number, residual: number): number;
  /** From the presample variance at index 0 and ε_1 … ε_count, writes h_1 … h_{count+1}. */
  filter(residuals: Float64Array, variances: Float64Array, count: number): void;
  /** Adds the recursion's derivatives to `terms`, last period first. */
  differentiate(terms: Terms): void;
}

/** Each method takes the whole model's point, in which the law's coordinates begin `at` an index. */
export interface ExactDerivatives {
  recursion(point: ArrayLike<number>, at: number): ExactRecursion;
  /** Turns derivatives by the recursion's coefficients into ones by the coordinates, where the two differ. */
  chain?(point: Float64Array, at: number, gradient: Float64Array, hessian: Float64Array): void;
}

/** Where a local search begins, for returns of unit variance. */
export interface Start {
  /** In the law's own coordinates. */
  readonly point: readonly number[];
  /** How far `mu` starts from the sample mean, in standard errors. */
  readonly meanShift?: number;
}

export interface VarianceLaw extends Part {
  /** One start in each region where optima occur. A rolling fit restarts from them in rotation. */
  readonly starts: readonly Start[];
  /** More starts, spread over the whole parameter space, for a fit that has no warm start. */
  readonly grid: readonly Start[];
  /** The point at which the variance is always 1. */
  readonly constant: readonly number[];
  /** The number of columns in `Series.state`. */
  readonly states?: number;
  /** The likelihood has a kink wherever a residual is zero. */
  readonly kinked?: boolean;
  /** Persistence is 1 by definition, and so needs no warning. */
  readonly integrated?: boolean;
  recursion(point: readonly number[]): Recursion;
  /** Optional, and only for speed: without them the likelihood is differentiated numerically. */
  readonly exact?: ExactDerivatives;
}
