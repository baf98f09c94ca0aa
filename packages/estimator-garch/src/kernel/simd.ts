import { FitError } from "@risk/core";
import { gedConstants, gedInnovation, gedTotal } from "../innovation/ged.js";
import type { Jet } from "../innovation/jet.js";
import type { InnovationLaw } from "../innovation/law.js";
import { normalInnovation, normalTotal } from "../innovation/normal.js";
import { hansen, skewStudentInnovation } from "../innovation/skew-student.js";
import { studentInnovation } from "../innovation/student.js";
import { twoPieceTotal, unitStudent } from "../innovation/two-piece.js";
import type { Specification } from "../specification.js";
import { LogRecursion } from "../exact/exponential.js";
import { QuadraticRecursion } from "../exact/quadratic.js";
import { sharedKernel, type Kernel } from "./kernel.js";
import { completeDerivatives, type Likelihood } from "../likelihood/likelihood.js";

/** Has the kernel differentiate each period's density, and gives the sum of the log densities. */
type Density = (kernel: Kernel, exchange: Float64Array, shape: number[], count: number) => Jet;

const normalDensity: Density = (kernel, _, __, count) => normalTotal(count, kernel.normal());

const studentDensity: Density = (kernel, exchange, shape, count) => {
  const law = unitStudent(shape[0]);
  const { exponent, left } = law;
  const logSum = kernel.student(exponent.value, exponent.x, left.slope.value, left.slope.x);
  return twoPieceTotal(law, count, logSum, exchange);
};

const skewStudentDensity: Density = (kernel, exchange, shape, count) => {
  const law = hansen(shape);
  const { exponent, mode, left, right } = law;
  [left.slope, left.intercept, right.slope, right.intercept].forEach(({ value, x, y }, i) => {
    exchange[3 * i] = value;
    exchange[3 * i + 1] = x;
    exchange[3 * i + 2] = y;
  });
  return twoPieceTotal(law, count, kernel.twoPiece(exponent.value, exponent.x, mode), exchange);
};

const gedDensity: Density = (kernel, exchange, shape, count) => {
  const law = gedConstants(shape[0]);
  const sum = kernel.ged(shape[0], law.offset.value, law.offset.x);
  return gedTotal(law, count, [sum, exchange[0], exchange[1]]);
};

const DENSITIES = new Map<InnovationLaw, Density>([
  [normalInnovation, normalDensity],
  [studentInnovation, studentDensity],
  [skewStudentInnovation, skewStudentDensity],
  [gedInnovation, gedDensity],
]);

type KnownRecursion = QuadraticRecursion | LogRecursion;

/** The likelihood in WebAssembly. The kernel is shared, so any `load` replaces the window. */
class SimdLikelihood implements Likelihood {
  readonly exact = true;
  private count = 0;
  private exchange = new Float64Array(0);
  private returns = new Float64Array(0);

  constructor(
    private readonly model: Specification,
    private readonly kernel: Kernel,
    private readonly density: Density,
  ) {}

  load(returns: Float64Array): number {
    const { kernel } = this;
    const { hasConstant, lags } = this.model.mean;
    if (!kernel.reserve(returns.length, Number(hasConstant), lags))
      throw new FitError(`There is not enough memory for a window of ${returns.length} returns.`);
    // Growing the memory empties every view of it.
    if (this.exchange.length === 0) {
      this.exchange = new Float64Array(kernel.memory.buffer, kernel.exchange.value);
      this.returns = new Float64Array(kernel.memory.buffer, kernel.returns.value);
    }
    this.returns.set(returns);
    this.count = returns.length - lags;
    return kernel.standardize();
  }

  nextVariance(point: ArrayLike<number>): number {
    return this.filter(point, this.model.recursion(point) as KnownRecursion);
  }

  evaluate(
    point: Float64Array,
    gradient: Float64Array,
    information: Float64Array,
    floor = -Infinity,
  ): number {
    const { model, kernel, exchange } = this;
    const recursion = model.recursion(point) as KnownRecursion;
    this.filter(point, recursion);
    const density = this.density(kernel, exchange, model.shape(point), this.count);
    const quadratic = recursion instanceof QuadraticRecursion;
    const logVariances = quadratic
      ? kernel.logVariancesQuadratic()
      : kernel.logVariancesExponential();
    const value = density.value - logVariances / 2;
    if (!Number.isFinite(value)) return -Infinity;
    if (value < floor) return value;
    const shapeSize = point.length - model.shapeAt;
    if (quadratic) kernel.differentiateQuadratic(Number(recursion.asymmetric), shapeSize);
    else kernel.differentiateExponential(shapeSize);
    for (let i = 0; i < information.length; i++) information[i] = exchange[i];
    for (let i = 0; i < gradient.length; i++) gradient[i] = exchange[information.length + i];
    completeDerivatives(model, point, density, gradient, information);
    return value;
  }

  private filter(point: ArrayLike<number>, recursion: KnownRecursion): number {
    const { omega, beta } = recursion;
    for (let i = 0; i < this.model.varianceAt; i++) this.exchange[i] = point[i];
    return recursion instanceof QuadraticRecursion
      ? this.kernel.filterQuadratic(omega, recursion.afterGain, recursion.afterLoss, beta)
      : this.kernel.filterExponential(omega, recursion.alpha, recursion.gamma, beta);
  }
}

/** The fast likelihood, for the models that the kernel knows. */
export function simdLikelihood(model: Specification): Likelihood | undefined {
  const density = DENSITIES.get(model.innovation);
  const recursion = model.exact?.recursion(model.variance.constant, 0);
  const known = recursion instanceof QuadraticRecursion || recursion instanceof LogRecursion;
  if (!density || !known) return undefined;
  const kernel = sharedKernel();
  return kernel ? new SimdLikelihood(model, kernel, density) : undefined;
}
