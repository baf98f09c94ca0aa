import type { ExactDerivatives, ExactRecursion } from "../variance/law.js";
import type { Terms } from "./terms.js";

/**
 * `h' = omega + weight·ε² + beta·h`, where the weight is `afterGain` or `afterLoss`. It is
 * differentiated by omega, the weight and beta or, if asymmetric, by half of each weight.
 */
export class QuadraticRecursion implements ExactRecursion {
  readonly power = 2;
  readonly persistence: number;

  constructor(
    readonly omega: number,
    readonly afterGain: number,
    readonly afterLoss: number,
    readonly beta: number,
    readonly asymmetric: boolean,
  ) {
    this.persistence = (afterGain + afterLoss) / 2 + beta;
  }

  next(variance: number, residual: number): number {
    // Without a branch, as the sign of a residual cannot be predicted.
    const loss = (Math.abs(residual) - residual) / 2;
    const news =
      this.afterGain * residual * residual + (this.afterLoss - this.afterGain) * loss * loss;
    return this.omega + news + this.beta * variance;
  }

  /** `h' = omega + growth·h`, after this standardised residual. */
  growth(z: number): number {
    return (z < 0 ? this.afterLoss : this.afterGain) * z * z + this.beta;
  }

  filter(residuals: Float64Array, variances: Float64Array, count: number): void {
    let variance = (variances[1] = this.omega + this.persistence * variances[0]);
    for (let t = 1; t <= count; t++)
      variances[t + 1] = variance = this.next(variance, residuals[t]);
  }

  differentiate(terms: Terms): void {
    const {
      residuals,
      variances,
      adjoint,
      nextByState,
      nextByResidual,
      byStateState,
      byResidualResidual,
    } = terms;
    const { asymmetric } = this;
    const [omega, gain] = terms.coefficients;
    const loss = terms.coefficients[asymmetric ? 2 : 1];
    const beta = terms.coefficients[asymmetric ? 3 : 2];
    const multiple = asymmetric ? 2 : 1;
    for (let t = terms.count - 1; t >= 0; t--) {
      const inverse = 1 / variances[t + 1];
      const later = adjoint[t + 1];
      const share = variances[t] * inverse;
      omega.nextByCoefficient[t] = inverse;
      beta.nextByCoefficient[t] = share;
      beta.withState[t] = later * share;
      if (t > 0) {
        const residual = residuals[t];
        const side = residual < 0 ? loss : gain;
        const weight = residual < 0 ? this.afterLoss : this.afterGain;
        nextByState[t] = this.beta * share;
        nextByResidual[t] = 2 * weight * residual * inverse;
        gain.nextByCoefficient[t] =
          loss.nextByCoefficient[t] =
          gain.withResidual[t] =
          loss.withResidual[t] =
            0;
        side.nextByCoefficient[t] = multiple * residual * residual * inverse;
        side.withResidual[t] = 2 * multiple * residual * inverse * later;
        byResidualResidual[t] += 2 * weight * inverse * later;
      } else {
        nextByState[t] = this.persistence * share;
        gain.nextByCoefficient[t] = loss.nextByCoefficient[t] = share;
        gain.withState[t] = loss.withState[t] = later * share;
      }
      adjoint[t] += later * nextByState[t];
      // The recursion is linear in h, and the state is its logarithm.
      byStateState[t] += later * nextByState[t];
      byStateState[t + 1] -= later;
    }
  }
}

/**
 * The chain rule for `c = (1 - a)·b`: derivatives by a (at `first`) and c (at `second`) become
 * derivatives by a and b. This turns the constraint `a + c ≤ 1` into bounds on a and b.
 */
function chainShare(
  a: number,
  b: number,
  first: number,
  second: number,
  gradient: Float64Array,
  hessian: Float64Array,
): void {
  const size = gradient.length;
  for (let i = 0; i < size; i++) {
    hessian[first * size + i] -= b * hessian[second * size + i];
    hessian[second * size + i] *= 1 - a;
  }
  for (let i = 0; i < size; i++) {
    hessian[i * size + first] -= b * hessian[i * size + second];
    hessian[i * size + second] *= 1 - a;
  }
  hessian[first * size + second] -= gradient[second];
  hessian[second * size + first] -= gradient[second];
  gradient[first] -= b * gradient[second];
  gradient[second] *= 1 - a;
}

export const exactGarch: ExactDerivatives = {
  recursion(point, at) {
    const alpha = point[at + 1];
    return new QuadraticRecursion(point[at], alpha, alpha, (1 - alpha) * point[at + 2], false);
  },
  chain(point, at, gradient, hessian) {
    chainShare(point[at + 1], point[at + 2], at + 1, at + 2, gradient, hessian);
  },
};

export const exactGjr: ExactDerivatives = {
  recursion(point, at) {
    const gain = point[at + 1];
    const loss = point[at + 2];
    const beta = (1 - gain) * (1 - loss) * point[at + 3];
    return new QuadraticRecursion(point[at], 2 * gain, 2 * (1 - gain) * loss, beta, true);
  },
  chain(point, at, gradient, hessian) {
    const loss = point[at + 2];
    const share = point[at + 3];
    chainShare(point[at + 1], loss, at + 1, at + 2, gradient, hessian);
    chainShare(point[at + 1], (1 - loss) * share, at + 1, at + 3, gradient, hessian);
    chainShare(loss, share, at + 2, at + 3, gradient, hessian);
  },
};
