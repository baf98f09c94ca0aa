import type { Jet } from "../innovation/jet.js";
import type { Columns } from "../regressors.js";
import type { Specification } from "../specification.js";

/** The log-likelihood of one window at a time, with the working space that it needs. */
export interface Likelihood {
  /** Whether `evaluate` gives the whole Hessian, and not just the part that first derivatives do. */
  readonly exact: boolean;
  /** Takes up the returns over their standard deviation as the window, and gives that deviation. */
  load(returns: Float64Array, regressors?: Columns): number;
  /** The value, the gradient and the negative Hessian, as `maximize` wants them. A value below `floor` needs no derivatives. */
  evaluate(
    point: Float64Array,
    gradient: Float64Array,
    information: Float64Array,
    floor?: number,
  ): number;
  /** The variance of the period after the window. */
  nextVariance(point: readonly number[]): number;
}

/** Adds the innovation law's own derivatives, and turns the Hessian into information by coordinates. */
export function completeDerivatives(
  model: Specification,
  point: Float64Array,
  density: Jet,
  gradient: Float64Array,
  hessian: Float64Array,
): void {
  const size = point.length;
  const first = model.shapeAt;
  const second = first + 1;
  if (first < size) {
    gradient[first] = density.x;
    hessian[first * size + first] = density.xx;
  }
  if (second < size) {
    gradient[second] = density.y;
    hessian[first * size + second] = hessian[second * size + first] = density.xy;
    hessian[second * size + second] = density.yy;
  }
  model.exact?.chain?.(point, model.varianceAt, gradient, hessian);
  for (let i = 0; i < hessian.length; i++) hessian[i] = -hessian[i];
}
