import { FitError, InputError } from "../contract/errors.js";
import type { History } from "../contract/history.js";

/** Refuses what no model can fit. Gives the count of zeros, which the same pass finds. */
export function checkSample({ returns }: History): number {
  if (returns.length < 2)
    throw new FitError(`A model needs at least 2 returns, and the sample has ${returns.length}.`);
  const zeros = countZeros(returns);
  if (Number.isNaN(zeros)) {
    const bad = returns.findIndex((value) => !Number.isFinite(value));
    throw new InputError(
      `Return ${bad + 1} of ${returns.length} is ${returns[bad]}. Remove missing values first.`,
    );
  }
  if (returns[1] === returns[0] && returns.every((value) => value === returns[0]))
    throw new FitError(`The sample is constant: all ${returns.length} returns are ${returns[0]}.`);
  return zeros;
}

/** NaN if a return is not finite. */
function countZeros(returns: Float64Array): number {
  let zeros = 0;
  for (let i = 0; i < returns.length; i++) {
    const size = Math.abs(returns[i]);
    if (size > 0 && size < Infinity) continue;
    if (returns[i] !== 0) return NaN;
    zeros++;
  }
  return zeros;
}
