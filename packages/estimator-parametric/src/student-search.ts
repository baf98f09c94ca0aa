import { maximize, mean, standardDeviation } from "@risk/numerics";
import { studentLikelihood } from "./student-likelihood.js";

export type StudentParameters = Record<"mu" | "scale" | "nu", number>;

export interface StudentOptimum {
  readonly parameters: StudentParameters;
  readonly logLikelihood: number;
  readonly converged: boolean;
}

/**
 * Round bounds. The lower is far below any market's nu; at the upper, the 99% VaR is within 0.4% of
 * the normal.
 */
export const LOWEST_NU = 0.1;
export const HIGHEST_NU = 500;
/**
 * A scale that falls by this logarithm from its start, to about 1e-5 of it, is taken to be on its way
 * to zero.
 */
const COLLAPSE = -12;
/**
 * A shorter sample can have one maximum with light tails and another with heavy ones. That was seen at
 * 30 returns; this leaves a margin.
 */
const SHORT_SAMPLE = 100;
/** Maxima this close in log-likelihood count as one: 100 times the optimiser's tolerance. */
const SAME_MAXIMUM = 1e-8;

/** Such a step leaves about the error that the optimiser's own tolerance would. */
const isLastStep = (_: unknown, gain: number): boolean => gain <= 1e-5;

/** The median, and the scale of a t(5) with the same quartiles. An outlier moves neither. */
function coldStart(returns: Float64Array): StudentParameters {
  const sorted = returns.slice().sort();
  const last = sorted.length - 1;
  const quarter = last >> 2;
  const spread = sorted[last - quarter] - sorted[quarter] || (sorted[last] - sorted[0]) / 4;
  return { mu: (sorted[last >> 1] + sorted[(last + 1) >> 1]) / 2, scale: spread / 1.45, nu: 5 };
}

function localMaximum(
  returns: Float64Array,
  start: StudentParameters,
  fixed: Partial<StudentParameters>,
): StudentOptimum | undefined {
  const origin = fixed.mu ?? start.mu;
  const unit = fixed.scale ?? start.scale;
  const reach = fixed.mu === undefined ? Infinity : 0;
  const scaleIsFree = fixed.scale === undefined;
  const objective = studentLikelihood(returns, origin, unit);
  const { parameters, value, converged } = maximize(
    objective,
    new Float64Array([0, 0, 1 / start.nu]),
    {
      lower: [-reach, scaleIsFree ? COLLAPSE : 0, 1 / (fixed.nu ?? HIGHEST_NU)],
      upper: [reach, scaleIsFree ? Infinity : 0, 1 / (fixed.nu ?? LOWEST_NU)],
      isLastStep,
    },
  );
  if (parameters[1] <= COLLAPSE || value === -Infinity) return undefined;
  return {
    parameters: {
      mu: origin + unit * parameters[0],
      scale: unit * Math.exp(parameters[1]),
      nu: fixed.nu ?? 1 / parameters[2],
    },
    logLikelihood: value - returns.length * Math.log(unit),
    converged,
  };
}

/**
 * The maximum of the likelihood. Undefined where there is none: with a share `s` of the returns at
 * one value, it grows for ever as the scale shrinks, for any `nu` below `s / (1 - s)`.
 */
export function fitStudent(
  returns: Float64Array,
  fixed: Partial<StudentParameters>,
  previous?: StudentParameters,
): StudentOptimum | undefined {
  const short = returns.length < SHORT_SAMPLE;
  const warm = previous && !short ? localMaximum(returns, previous, fixed) : undefined;
  // Below 1 the likelihood can have several maxima, and the start must not decide between them.
  if (warm?.converged && warm.parameters.nu >= 1) return warm;

  const start = coldStart(returns);
  let best = localMaximum(returns, start, fixed);
  if (!best || !short || fixed.nu !== undefined) return best;
  const nearNormal = { mu: mean(returns), scale: standardDeviation(returns), nu: HIGHEST_NU };
  const cauchy = { mu: start.mu, scale: start.scale / 2, nu: 1 };
  for (const other of [nearNormal, cauchy]) {
    const candidate = localMaximum(returns, other, fixed);
    if (candidate?.converged && candidate.logLikelihood > best.logLikelihood + SAME_MAXIMUM)
      best = candidate;
  }
  return best;
}
