import type { InnovationLaw } from "./innovation/law.js";
import type { Mean } from "./mean.js";
import { section, type Coordinate, type Part } from "./part.js";
import type { Columns, Regressors } from "./regressors.js";
import type { Series } from "./series.js";
import type { ExactDerivatives, ExactRecursion, Recursion, VarianceLaw } from "./variance/law.js";

const UNUSED = new Float64Array(0);

/** Mean × variance × regressors × innovation. Its point is their four points, end to end. */
export class Specification implements Part {
  readonly coordinates: readonly Coordinate[];
  /** Where each part's coordinates begin. */
  readonly varianceAt: number;
  readonly regressorsAt: number;
  readonly shapeAt: number;
  /** The likelihood has a kink wherever the mean's parameters make a residual zero. */
  readonly kinked: boolean;
  /** The variance law's derivatives, which know of no moving average and no regressors. */
  readonly exact: ExactDerivatives | undefined;

  constructor(
    readonly mean: Mean,
    readonly variance: VarianceLaw,
    readonly regressors: Regressors,
    readonly innovation: InnovationLaw,
  ) {
    this.coordinates = [mean, variance, regressors, innovation].flatMap((part) => part.coordinates);
    this.varianceAt = mean.coordinates.length;
    this.regressorsAt = this.varianceAt + variance.coordinates.length;
    this.shapeAt = this.regressorsAt + regressors.coordinates.length;
    this.exact = mean.errorLags + regressors.coordinates.length === 0 ? variance.exact : undefined;
    this.kinked = this.varianceAt > 0 && (innovation.kinked || variance.kinked === true);
  }

  variancePoint(point: ArrayLike<number>): number[] {
    return section(point, this.varianceAt, this.regressorsAt);
  }

  regressorPoint(point: ArrayLike<number>): number[] {
    return section(point, this.regressorsAt, this.shapeAt);
  }

  shape(point: ArrayLike<number>): number[] {
    return section(point, this.shapeAt, point.length);
  }

  recursion(point: ArrayLike<number>): Recursion | ExactRecursion {
    return (
      this.exact?.recursion(point, this.varianceAt) ??
      this.variance.recursion(this.variancePoint(point))
    );
  }

  /** `units` are those of the regressors' columns. */
  parameters(point: readonly number[], units: readonly number[] = []): Record<string, number> {
    return Object.assign(
      this.mean.parameters(point),
      this.variance.parameters(this.variancePoint(point)),
      units.length > 0 &&
        this.regressors.parameters(this.regressorPoint(point), this.recursion(point).power, units),
      this.innovation.parameters(this.shape(point)),
    );
  }

  rescale(point: readonly number[], factor: number): number[] {
    const { varianceAt, regressorsAt, shapeAt } = this;
    const scaled = section(point, 0, point.length);
    if (this.mean.hasConstant) scaled[0] *= factor;
    const variance = this.variance.rescale?.(this.variancePoint(point), factor) ?? [];
    for (let i = 0; i < variance.length; i++) scaled[varianceAt + i] = variance[i];
    for (let i = regressorsAt; i < shapeAt; i++) scaled[i] *= factor ** this.recursion(point).power;
    return scaled;
  }

  /** Room for a sample of `count` periods, and for a path of `horizon` more. */
  series(count: number, horizon = 1): Series {
    const column = (): Float64Array => new Float64Array(count + horizon + 1);
    const [residuals, variances] = [column(), column()];
    if (this.exact) return { count, residuals, variances, shifts: UNUSED, state: [] };
    const state = Array.from({ length: this.variance.states ?? 0 }, column);
    return { count, residuals, variances, shifts: column(), state };
  }

  /** Runs the model through `returns`, into `series`. */
  filter(
    point: ArrayLike<number>,
    returns: Float64Array,
    regressors: Columns,
    series = this.series(returns.length - this.mean.lags),
  ): Series {
    series.variances[0] = this.mean.residuals(point, returns, series.residuals);
    this.filterVariances(point, regressors, series);
    return series;
  }

  /** The same, where `series` already holds the residuals and their mean square. */
  filterVariances(point: ArrayLike<number>, regressors: Columns, series: Series): void {
    const recursion = this.recursion(point);
    if ("next" in recursion)
      return recursion.filter(series.residuals, series.variances, series.count);
    if (regressors.length > 0)
      this.regressors.shift(this.regressorPoint(point), recursion.power, regressors, series);
    recursion.advance(series, 1, series.count + 1);
  }
}
