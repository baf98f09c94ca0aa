import type { ExactDerivatives, ExactRecursion } from "../variance/law.js";
import type { Terms } from "./terms.js";

export const MEAN_SIZE = Math.sqrt(2 / Math.PI);

/** EGARCH of order (1,1). */
export class LogRecursion implements ExactRecursion {
  readonly power = 0;
  readonly exponential: boolean;
  readonly persistence: number;

  constructor(
    readonly omega: number,
    readonly alpha: number,
    readonly gamma: number,
    readonly beta: number,
  ) {
    this.exponential = alpha + Math.abs(gamma) > 0;
    this.persistence = beta;
  }

  private step(state: number, z: number): number {
    return this.omega + this.alpha * (Math.abs(z) - MEAN_SIZE) + this.gamma * z + this.beta * state;
  }

  next(variance: number, residual: number): number {
    return Math.exp(this.step(Math.log(variance), residual / Math.sqrt(variance)));
  }

  filter(residuals: Float64Array, variances: Float64Array, count: number): void {
    let state = this.omega + this.beta * Math.log(variances[0]);
    for (let t = 1; t <= count; t++) {
      const inverseVolatility = Math.exp(-state / 2);
      variances[t] = 1 / (inverseVolatility * inverseVolatility);
      state = this.step(state, residuals[t] * inverseVolatility);
    }
    variances[count + 1] = Math.exp(state);
  }

  /** The mean logarithm of |∂ ln h'/∂ ln h| must be negative. */
  isInvertible(standardized: Float64Array): boolean {
    let growth = 0;
    for (const z of standardized)
      growth += Math.log(Math.abs(this.beta - (this.alpha * Math.abs(z) + this.gamma * z) / 2));
    return growth < 0;
  }

  differentiate(terms: Terms): void {
    const { standardized, inverseVolatilities, adjoint, nextByState, nextByResidual, count } =
      terms;
    const { byStateState, byStateResidual } = terms;
    const [omega, alpha, gamma, beta] = terms.coefficients;
    let state = (beta.nextByCoefficient[0] = Math.log(terms.variances[0]));
    for (let t = 1; t < count; t++)
      beta.nextByCoefficient[t] = state =
        t === 1 ? this.omega + this.beta * state : this.step(state, standardized[t - 1]);
    for (let t = count - 1; t >= 0; t--) {
      const later = adjoint[t + 1];
      const z = standardized[t];
      const sign = Math.sign(z);
      const response = this.alpha * sign + this.gamma;
      nextByState[t] = this.beta - (response * z) / 2;
      nextByResidual[t] = response * inverseVolatilities[t];
      omega.nextByCoefficient[t] = 1;
      alpha.nextByCoefficient[t] = t > 0 ? sign * z - MEAN_SIZE : 0;
      gamma.nextByCoefficient[t] = z;
      gamma.withState[t] = (-later * z) / 2;
      gamma.withResidual[t] = later * inverseVolatilities[t];
      alpha.withState[t] = sign * gamma.withState[t];
      alpha.withResidual[t] = sign * gamma.withResidual[t];
      beta.withState[t] = later;
      byStateState[t] += (later * response * z) / 4;
      byStateResidual[t] -= (later * nextByResidual[t]) / 2;
      adjoint[t] += later * nextByState[t];
    }
  }
}

export const exactEgarch: ExactDerivatives = {
  recursion: (point, at) =>
    new LogRecursion(point[at], point[at + 1], point[at + 2], point[at + 3]),
};
