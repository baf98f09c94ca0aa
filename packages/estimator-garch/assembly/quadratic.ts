// GARCH and GJR, whose state is the variance itself.
import { add, addProduct, both, earlierOf, laterOf, leap, mul, spread, sub, total } from "./lanes";
import { fillResiduals, meanSquareSlope } from "./mean";
import { addCoefficients, addLastRows, addThroughMean, addThroughVariance } from "./sums";
import { addVarianceBlock, clearSums } from "./sums";
import { clearPadding, count, end, first, LANES, log, meanSize, meanTangent } from "./window";
import { PAIR, Pair, pairAt, regressor, sumOfLogs } from "./window";

/** The recursion's coefficients, and the presample variance, at the last `filterQuadratic`. */
let afterGain: f64 = 0;
let afterLoss: f64 = 0;
let beta: f64 = 0;
let presample: f64 = 0;
let nextVariance: f64 = 0;
let asymmetric = false;

function persistence(): f64 {
  return (afterGain + afterLoss) / 2 + beta;
}

function isLoss(residual: v128): v128 {
  return f64x2.lt(residual, f64x2.splat(0));
}

/** The weight of ε² in the next variance. */
function weightOf(residual: v128, gain: v128, excess: v128): v128 {
  return f64x2.add(gain, v128.and(excess, isLoss(residual)));
}

/** Runs the model through the window, and gives the variance of the period after it. */
export function filterQuadratic(omega: f64, gainWeight: f64, lossWeight: f64, decay: f64): f64 {
  afterGain = gainWeight;
  afterLoss = lossWeight;
  beta = decay;
  presample = fillResiduals();
  const stop = end;

  const floor = both(omega);
  const gain = both(gainWeight);
  const excess = both(lossWeight - gainWeight);
  const nextByState = both(decay);
  const overPair = both(decay * decay);
  const one = both(1);
  let state = both(omega + persistence() * presample);
  for (let at = first; at < stop; at += PAIR) {
    const pair = pairAt(at);
    const residual = pair.residual;
    const input = addProduct(floor, weightOf(residual, gain, excess), mul(residual, residual));
    const variance = spread(state, input, nextByState);
    state = leap(state, input, nextByState, overPair);
    pair.variance = variance;
    pair.precision = f64x2.div(one, variance);
  }
  clearPadding(offsetof<Pair>("precision"));
  const padding = f64x2.extract_lane(pairAt(stop - PAIR).variance, 1);
  return (nextVariance = count & 1 ? padding : f64x2.extract_lane(state, 0));
}

/** Σ ln h. */
export function logVariancesQuadratic(): f64 {
  return sumOfLogs(offsetof<Pair>("variance")) - (count & 1 ? log(nextVariance) : 0);
}

/** Gives the likelihood's derivative by the first variance. */
function fillAdjoints(): f64 {
  const start = first;
  const nextByState = both(beta);
  const overPair = both(beta * beta);
  let state = both(0);
  for (let at = end - PAIR; at >= start; at -= PAIR) {
    const pair = pairAt(at);
    const byH = pair.byH;
    pair.adjoint = laterOf(addProduct(byH, nextByState, state), state);
    const carried = addProduct(earlierOf(byH, byH), nextByState, laterOf(byH, byH));
    state = addProduct(carried, overPair, state);
  }
  return f64x2.extract_lane(state, 0);
}

/** An asymmetric law is differentiated by half of each weight. */
function fillTangents(): void {
  const stop = end;
  const split = asymmetric;
  const nextByState = both(beta);
  const overPair = both(beta * beta);
  const one = both(1);
  let omega = one;
  let gain = both(presample);
  let loss = gain;
  let decay = gain;
  for (let at = first; at < stop; at += PAIR) {
    const pair = pairAt(at);
    let news = mul(pair.residual, pair.residual);
    if (split) {
      news = add(news, news);
      const badNews = v128.and(news, isLoss(pair.residual));
      news = sub(news, badNews);
      pair.loss = spread(loss, badNews, nextByState);
      loss = leap(loss, badNews, nextByState, overPair);
    }
    const variance = pair.variance;
    pair.omega = spread(omega, one, nextByState);
    pair.gain = spread(gain, news, nextByState);
    pair.beta = spread(decay, variance, nextByState);
    omega = leap(omega, one, nextByState, overPair);
    gain = leap(gain, news, nextByState, overPair);
    decay = leap(decay, variance, nextByState, overPair);
  }
}

/** The row of one of the mean's parameters, up to its own column and for the coefficients. */
function addMeanRow(index: i32, firstAdjoint: f64): void {
  const stop = end;
  const presampleSlope = meanSquareSlope(index);
  const nextByState = both(beta);
  const overPair = both(beta * beta);
  const gain = both(2 * afterGain);
  const excess = both(2 * (afterLoss - afterGain));
  const presampleBend = both((2 * firstAdjoint * persistence()) / count);
  let state = both(persistence() * presampleSlope);
  let withNews = both(0),
    withBadNews = withNews,
    withBeta = withNews;
  let tangents = meanTangent(index);
  let column = regressor(index);
  for (let at = first; at < stop; at += PAIR, column += LANES, tangents += LANES) {
    const pair = pairAt(at);
    const residual = pair.residual,
      adjoint = pair.adjoint;
    const slope = v128.load(column);
    const weight = weightOf(residual, gain, excess);
    const product = mul(residual, slope);
    const input = mul(weight, product);
    const tangent = spread(state, input, nextByState);
    state = leap(state, input, nextByState, overPair);
    v128.store(tangents, tangent);
    const bend = addProduct(add(pair.byEE, presampleBend), weight, adjoint);
    pair.onH = f64x2.neg(addProduct(mul(pair.byHH, tangent), pair.byHE, slope));
    pair.onE = f64x2.neg(addProduct(mul(pair.byHE, tangent), bend, slope));
    const news = mul(adjoint, product);
    withNews = add(withNews, news);
    withBadNews = add(withBadNews, v128.and(news, isLoss(residual)));
    withBeta = addProduct(withBeta, adjoint, tangent);
  }
  clearPadding(offsetof<Pair>("onE"));

  const start = -firstAdjoint * presampleSlope;
  const byLoss = -4 * total(withBadNews);
  const byGain = asymmetric ? -4 * total(withNews) - byLoss : -2 * total(withNews);
  addCoefficients(index, 0, start + byGain, start + byLoss, start - total(withBeta));
  addThroughVariance(index, offsetof<Pair>("onH"));
  addThroughMean(index, index + 1, offsetof<Pair>("onH"), offsetof<Pair>("onE"));
}

/** Writes every derivative but those by the innovation law's coordinates alone. */
export function differentiateQuadratic(isAsymmetric: bool, shapeSize: i32): void {
  asymmetric = isAsymmetric;
  clearSums(asymmetric, shapeSize);
  const firstAdjoint = fillAdjoints();
  fillTangents();
  addVarianceBlock();
  for (let index = 0; index < meanSize; index++) addMeanRow(index, firstAdjoint);
  addLastRows();
}
