// EGARCH, whose state is ln h. From `fillAdjoints` on, a pair's derivatives by H are by that state.
import {
  add,
  addProduct,
  advance,
  both,
  earlierOf,
  laterOf,
  mul,
  spread,
  sub,
  total,
} from "./lanes";
import { fillResiduals, meanSquareSlope } from "./mean";
import { addCoefficients, addEntry, addLastRows, addRow, addThroughMean } from "./sums";
import { addThroughVariance, addVarianceBlock, clearSums } from "./sums";
import { clearPadding, count, end, exp, first, LANES, log, meanSize, meanTangent } from "./window";
import { PAIR, Pair, pairAt, regressor } from "./window";

/** √(2/π). */
const MEAN_SIZE: f64 = 0.7978845608028654;

/** The recursion's coefficients, and the presample variance, at the last `filterExponential`. */
let alpha: f64 = 0;
let gamma: f64 = 0;
let beta: f64 = 0;
let presample: f64 = 0;
let stateSum: f64 = 0;

/** Runs the model through the window, and gives the variance of the period after it. */
export function filterExponential(omega: f64, bySize: f64, bySign: f64, decay: f64): f64 {
  alpha = bySize;
  gamma = bySign;
  beta = decay;
  presample = fillResiduals();
  const floor = omega - bySize * MEAN_SIZE;
  let state = omega + decay * log(presample);
  stateSum = 0;
  for (let t = 0; t < count; t++) {
    const lane = first + <usize>(t >> 1) * PAIR + 8 * <usize>(t & 1);
    const root = exp(-0.5 * state);
    const z = load<f64>(lane, offsetof<Pair>("residual")) * root;
    store<f64>(lane, state, offsetof<Pair>("state"));
    store<f64>(lane, root, offsetof<Pair>("root"));
    store<f64>(lane, root * root, offsetof<Pair>("precision"));
    store<f64>(lane, 1 / (root * root), offsetof<Pair>("variance"));
    stateSum += state;
    state = floor + decay * state + (bySize * abs(z) + bySign * z);
  }
  clearPadding(offsetof<Pair>("state"));
  clearPadding(offsetof<Pair>("root"));
  clearPadding(offsetof<Pair>("precision"));
  clearPadding(offsetof<Pair>("variance"));
  return exp(state);
}

/** Σ ln h. */
export function logVariancesExponential(): f64 {
  return stateSum;
}

function signOf(value: v128): v128 {
  const one = both(1);
  return sub(
    v128.and(one, f64x2.gt(value, f64x2.splat(0))),
    v128.and(one, f64x2.lt(value, f64x2.splat(0))),
  );
}

/** Adds each step's own curvature too, and gives the likelihood's derivative by the first state. */
function fillAdjoints(shapeSize: i32): f64 {
  const start = first;
  const half = both(0.5);
  let state = both(0);
  for (let at = end - PAIR; at >= start; at -= PAIR) {
    const pair = pairAt(at);
    const variance = pair.variance;
    const nextByResidual = mul(
      addProduct(f64x2.splat(gamma), f64x2.splat(alpha), signOf(pair.residual)),
      pair.root,
    );
    const feedback = mul(half, mul(nextByResidual, pair.residual));
    const nextByState = sub(f64x2.splat(beta), feedback);
    const byH = mul(pair.byH, variance);
    const adjoint = laterOf(addProduct(byH, nextByState, state), state);
    const earlier = addProduct(byH, nextByState, adjoint);
    const halfAdjoint = mul(half, adjoint);
    state = earlierOf(earlier, earlier);
    pair.adjoint = adjoint;
    pair.nextByState = nextByState;
    pair.nextByResidual = nextByResidual;
    pair.byH = byH;
    pair.byHH = addProduct(
      addProduct(byH, mul(pair.byHH, variance), variance),
      halfAdjoint,
      feedback,
    );
    pair.byHE = sub(mul(pair.byHE, variance), mul(halfAdjoint, nextByResidual));
    if (shapeSize > 0) pair.byHNu = mul(pair.byHNu, variance);
    if (shapeSize > 1) pair.byHSkew = mul(pair.byHSkew, variance);
  }
  return f64x2.extract_lane(state, 0);
}

function fillTangents(): void {
  const stop = end;
  const one = both(1);
  let omega = one,
    bySize = both(0),
    bySign = bySize,
    decay = both(log(presample));
  for (let at = first; at < stop; at += PAIR) {
    const pair = pairAt(at);
    const nextByState = pair.nextByState,
      state = pair.state;
    const z = mul(pair.residual, pair.root);
    const size = sub(f64x2.abs(z), f64x2.splat(MEAN_SIZE));
    omega = advance((pair.omega = spread(omega, one, nextByState)), one, nextByState);
    bySize = advance((pair.gain = spread(bySize, size, nextByState)), size, nextByState);
    bySign = advance((pair.loss = spread(bySign, z, nextByState)), z, nextByState);
    decay = advance((pair.beta = spread(decay, state, nextByState)), state, nextByState);
  }
}

/** The row of one of the mean's parameters, up to its own column and for the coefficients. */
function addMeanRow(index: i32, firstAdjoint: f64): void {
  const stop = end;
  const presampleSlope = meanSquareSlope(index) / presample;
  const presampleBend = both((2 * firstAdjoint * beta) / (count * presample));
  let state = both(beta * presampleSlope);
  let withBeta = both(0);
  let tangents = meanTangent(index);
  let column = regressor(index);
  for (let at = first; at < stop; at += PAIR, column += LANES, tangents += LANES) {
    const pair = pairAt(at);
    const slope = v128.load(column);
    const input = mul(pair.nextByResidual, slope);
    const tangent = spread(state, input, pair.nextByState);
    state = advance(tangent, input, pair.nextByState);
    v128.store(tangents, tangent);
    pair.onH = f64x2.neg(addProduct(mul(pair.byHH, tangent), pair.byHE, slope));
    pair.onE = f64x2.neg(addProduct(mul(pair.byHE, tangent), add(pair.byEE, presampleBend), slope));
    withBeta = addProduct(withBeta, pair.adjoint, tangent);
  }
  clearPadding(offsetof<Pair>("onE"));

  const start = -firstAdjoint * presampleSlope;
  // The curvature of the presample's logarithm.
  for (let other = 0; other <= index; other++)
    addEntry(index, other, start * load<f64>(meanTangent(other)));
  addCoefficients(index, 0, 0, 0, start - total(withBeta));
  addThroughVariance(index, offsetof<Pair>("onH"));
  addThroughMean(index, index + 1, offsetof<Pair>("onH"), offsetof<Pair>("onE"));
}

/** Alpha and gamma multiply |z| and z, which move with the state and the residual. */
function addNewsRow(row: i32, ofSize: bool): void {
  const stop = end;
  for (let at = first; at < stop; at += PAIR) {
    const pair = pairAt(at);
    let weight = mul(pair.adjoint, pair.root);
    if (ofSize) weight = mul(weight, signOf(pair.residual));
    pair.onH = mul(f64x2.splat(-0.5), mul(weight, pair.residual));
    pair.onE = weight;
  }
  addRow(row, offsetof<Pair>("onH"), offsetof<Pair>("onE"));
}

/** Writes every derivative but those by the innovation law's coordinates alone. */
export function differentiateExponential(shapeSize: i32): void {
  clearSums(true, shapeSize);
  const firstAdjoint = fillAdjoints(shapeSize);
  fillTangents();
  addVarianceBlock();
  for (let index = 0; index < meanSize; index++) addMeanRow(index, firstAdjoint);
  addNewsRow(meanSize + 1, true);
  addNewsRow(meanSize + 2, false);
  addLastRows();
}
