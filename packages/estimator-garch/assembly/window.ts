import { add, addProduct, both, mul, sub, total } from "./lanes";

/**
 * Two consecutive periods. With an odd count, the last lane is padding: its residual and its
 * precision are zero, and so is every derivative of its likelihood. Four fields fill a cache line,
 * and those that a pass uses together share one.
 */
@unmanaged
export class Pair {
  residual: v128;
  variance: v128;
  /** 1/h. */
  precision: v128;
  /** Positive terms whose logarithms the innovation law needs summed. */
  factor: v128;
  /** Derivatives of the period's own likelihood by its variance (H) and its residual (E). */
  byH: v128;
  byE: v128;
  byHH: v128;
  byHE: v128;
  byEE: v128;
  /** The whole likelihood's derivative by the next period's variance. */
  adjoint: v128;
  /** What multiplies ∂h and ∂ε in the row of the Hessian that is being summed. */
  onH: v128;
  onE: v128;
  /** ∂h/∂coefficient. A symmetric law has no `loss`, and its `gain` is alpha. In EGARCH they are alpha and gamma. */
  omega: v128;
  gain: v128;
  loss: v128;
  beta: v128;
  /** The period's own derivatives again, mixed with the innovation law's two coordinates. */
  byHNu: v128;
  byENu: v128;
  byHSkew: v128;
  byESkew: v128;
  /** EGARCH alone: ln h, 1/√h, and the derivatives of the next ln h by this one and by ε. */
  state: v128;
  root: v128;
  nextByState: v128;
  nextByResidual: v128;
}

export const PAIR: usize = offsetof<Pair>();
export const LANES: usize = 16;
const CACHE_LINE: usize = 64;

/** Periods after the mean's lags, and the mean's parameters. */
export let count: i32 = 0;
export let meanSize: i32 = 0;
let lags: i32 = 0;

/** More than the largest model has: mu, 50 lags, four coefficients and two of shape. */
const MOST_PARAMETERS: i32 = 64;

// Addresses. The compiler keeps its static data, such as the tables of `Math.pow`, below the heap.
/** Numbers on their way to and from the caller: at most a Hessian and a gradient. */
export const exchange: usize = memory.data(8 * MOST_PARAMETERS * (MOST_PARAMETERS + 1), 16);
/** The window takes the whole heap, so nothing else may allocate. The build checks both rules. */
export const returns: usize = (__heap_base + 15) & ~15;
export let first: usize = 0;
export let end: usize = 0;
let ones: usize = 0;
let columnBytes: usize = 0;

/** Makes room for `length` returns, which the caller then writes at `returns`. */
export function reserve(length: i32, hasConstant: bool, lagCount: i32): bool {
  lags = lagCount;
  count = length - lags;
  meanSize = lags + i32(hasConstant);
  if (meanSize + 6 > MOST_PARAMETERS) return false;
  columnBytes = (<usize>length / 2 + 1) * LANES;
  ones = returns + columnBytes;
  first = (ones + <usize>(1 + meanSize) * columnBytes + CACHE_LINE - 1) & -CACHE_LINE;
  end = first + <usize>((count + 1) / 2) * PAIR;
  const missing = i32(end / 65536) + 1 - memory.size();
  return missing <= 0 || memory.grow(missing) >= 0;
}

/** Divides the returns by their standard deviation, and gives it. */
export function standardize(): f64 {
  const length = count + lags;
  const padding = returns + 8 * <usize>length;
  let sum = both(0);
  store<f64>(padding, 0);
  for (let at = returns; at < padding; at += LANES) sum = add(sum, v128.load(at));
  const mean = total(sum) / length;
  let squares = both(0);
  store<f64>(padding, mean);
  for (let at = returns; at < padding; at += LANES) {
    const deviation = sub(v128.load(at), both(mean));
    squares = addProduct(squares, deviation, deviation);
  }
  const scale = sqrt(total(squares) / (length - 1));
  const inverse = both(1 / scale);
  const offset = columnBytes;
  for (let at = returns; at <= padding; at += LANES) {
    v128.store(at, mul(v128.load(at), inverse));
    v128.store(at + offset, both(1));
  }
  return scale;
}

/** The returns that the model explains, at lag 0, or those before them. */
export function lagged(lag: i32): usize {
  return returns + 8 * <usize>(lags - lag);
}

/** -∂ε/∂parameter, for a parameter of the mean. */
export function regressor(index: i32): usize {
  const lag = index + 1 - (meanSize - lags);
  return lag === 0 ? ones : lagged(lag);
}

/** Room for -∂h/∂parameter, for a parameter of the mean. */
export function meanTangent(index: i32): usize {
  return ones + <usize>(1 + index) * columnBytes;
}

export function pairAt(address: usize): Pair {
  return changetype<Pair>(address);
}

export function clearPadding(field: usize): void {
  if (count & 1) store<f64>(end - PAIR + field + 8, 0);
}

export declare function log(value: f64): f64;
export declare function exp(value: f64): f64;

/** Few enough that a product of variances at their floor of 1e-9 does not underflow. */
const BLOCK: usize = 32 * PAIR;

/** The sum of a field's logarithms, padding included, with one logarithm for each block. */
export function sumOfLogs(field: usize): f64 {
  let sum = 0.0;
  for (let start = first + field; start < end; start += BLOCK) {
    const stop = min(start + BLOCK, end);
    let product = both(1);
    for (let at = start; at < stop; at += PAIR) product = mul(product, v128.load(at));
    sum += log(f64x2.extract_lane(product, 0)) + log(f64x2.extract_lane(product, 1));
  }
  return sum;
}

export function read(index: i32): f64 {
  return load<f64>(exchange + 8 * <usize>index);
}

export function write(index: i32, value: f64): void {
  store<f64>(exchange + 8 * <usize>index, value);
}
