// In an elliptical copula the first column of the noise is the portfolio's own direction, so it tells
// which draws can reach the tail. Of the others, a sample serves.
import { fromScenarios } from "@risk/core";
import { normalQuantile } from "@risk/numerics";
import type { Draws } from "./draws.js";

/** Every draw below this score is kept: the worst 15%, well clear of the tail that is checked. */
const BODY_FROM = normalQuantile(0.15);
/** Of the rest, one in so many is kept. More would save little, as they are now a fifth of the work. */
const STRIDE = 12;
/** No draw that stands for others may lie in this tail. */
const EXACT_TAIL = 0.05;
/** With fewer draws than this, the sample of the body would be too small to check. */
const FEWEST_DRAWS = 5000;

const isSampled = (draw: number): boolean => draw % STRIDE === 0;

/** The draws that lean towards a loss, and a sample of the others with more weight. */
export function thinDraws({ noise, weights, bounds }: Draws): Draws | undefined {
  if (weights.length < FEWEST_DRAWS) return undefined;
  const inBody = (draw: number): boolean => noise[0][draw] > BODY_FROM;
  const kept: number[] = [];
  const keptWeights: number[] = [];
  const keptBounds = [0];
  const massOf = (draws: number[]): number => draws.reduce((sum, draw) => sum + weights[draw], 0);
  for (let batch = 1; batch < bounds.length; batch++) {
    const all = Array.from(
      { length: bounds[batch] - bounds[batch - 1] },
      (_, i) => bounds[batch - 1] + i,
    );
    const body = all.filter(inBody);
    // The sample takes the whole weight of the body, so the tail's probabilities stay as they are.
    const factor = massOf(body) / massOf(body.filter(isSampled));
    for (const draw of all.filter((draw) => !inBody(draw) || isSampled(draw))) {
      kept.push(draw);
      keptWeights.push(weights[draw] * (inBody(draw) ? factor : 1));
    }
    keptBounds.push(kept.length);
  }
  return {
    noise: noise.map((column) => Float64Array.from(kept, (draw) => column[draw])),
    weights: Float64Array.from(keptWeights),
    beyondDraws: fromScenarios(noise[0], { weights, simulated: true }).warnings,
    bounds: keptBounds,
  };
}

/** Whether the tail of these losses holds none of the sample. In a hedged portfolio it may. */
export function keepsTail({ noise: [lead], weights }: Draws, losses: Float64Array): boolean {
  let worstOfBody = -Infinity;
  for (let draw = 0; draw < losses.length; draw++)
    if (lead[draw] > BODY_FROM) worstOfBody = Math.max(worstOfBody, losses[draw]);
  let [beyond, total] = [0, 0];
  for (let draw = 0; draw < losses.length; draw++) {
    total += weights[draw];
    if (losses[draw] > worstOfBody) beyond += weights[draw];
  }
  return beyond >= EXACT_TAIL * total;
}
