// Each law fills in the derivatives of `g(ε/√h) - ln(h)/2`, where g is its log density.
import { add, addProduct, both, mul, sub, total } from "./lanes";
import { end, exp, first, log, PAIR, Pair, pairAt, sumOfLogs, write } from "./window";

/** Gives Σ z². */
export function normal(): f64 {
  const stop = end;
  const half = both(0.5);
  let squares = both(0);
  for (let at = first; at < stop; at += PAIR) {
    const pair = pairAt(at);
    const precision = pair.precision;
    const pull = mul(pair.residual, precision);
    const square = mul(pull, pair.residual);
    squares = add(squares, square);
    pair.byH = mul(sub(mul(half, square), half), precision);
    pair.byE = f64x2.neg(pull);
    pair.byHH = mul(sub(half, square), mul(precision, precision));
    pair.byHE = mul(pull, precision);
    pair.byEE = f64x2.neg(precision);
  }
  return total(squares);
}

/**
 * `g = -exponent·ln(1 + w²)` with `w = slope·z`, which needs no square root. Gives Σ ln(1 + w²), and
 * writes the sums that `twoPiece` would, as if all periods were on the left.
 */
export function student(exponent: f64, exponentByNu: f64, slope: f64, slopeByNu: f64): f64 {
  const stop = end;
  const one = both(1);
  const half = both(0.5);
  const power = both(exponent);
  const minusTwice = both(-2 * exponent);
  const stretch = both(slope * slope);
  const powerByNu = both(exponentByNu);
  const stretchByNu = both((2 * exponent * slopeByNu) / slope);
  let shares = both(0);
  let squaredShares = both(0);
  for (let at = first; at < stop; at += PAIR) {
    const pair = pairAt(at);
    const precision = pair.precision;
    const scaled = mul(stretch, precision);
    const pull = mul(scaled, pair.residual);
    const factor = addProduct(one, pull, pair.residual);
    const inverse = f64x2.div(one, factor);
    const share = sub(one, inverse);
    const weighted = mul(power, share);
    const excess = sub(weighted, half);
    const damped = mul(pull, inverse);
    const byE = mul(minusTwice, damped);
    const byNu = addProduct(powerByNu, stretchByNu, inverse);
    shares = add(shares, share);
    squaredShares = addProduct(squaredShares, share, share);
    pair.factor = factor;
    pair.byH = mul(excess, precision);
    pair.byE = byE;
    pair.byHH = f64x2.neg(mul(addProduct(excess, weighted, inverse), mul(precision, precision)));
    pair.byHE = f64x2.neg(mul(byE, mul(inverse, precision)));
    pair.byEE = mul(mul(minusTwice, scaled), mul(inverse, sub(inverse, share)));
    pair.byHNu = mul(mul(share, precision), byNu);
    pair.byENu = f64x2.neg(mul(add(damped, damped), byNu));
  }
  for (let index = 0; index < 10; index++) write(index, 0);
  write(1, (2 * total(shares)) / slope);
  write(4, (2 * total(shares) - 4 * total(squaredShares)) / (slope * slope));
  return sumOfLogs(offsetof<Pair>("factor"));
}

/**
 * `g = -power`, with `power = exp(nu·ln|z| - offset)`. Gives Σ power, and writes the sums of its
 * products with `growth = ln|z| - offsetByNu` and with its square.
 */
export function ged(nu: f64, offset: f64, offsetByNu: f64): f64 {
  const stop = end;
  // Calls would spill the registers of the main loop, so they go first, into spare fields.
  for (let at = first; at < stop; at += PAIR) {
    for (let lane = at; lane <= at + 8; lane += 8) {
      const residual = load<f64>(lane, offsetof<Pair>("residual"));
      const square = residual * residual * load<f64>(lane, offsetof<Pair>("precision"));
      const logSize = square > 0 ? log(square) / 2 : 0;
      store<f64>(lane, logSize - offsetByNu, offsetof<Pair>("onH"));
      store<f64>(lane, square > 0 ? exp(nu * logSize - offset) : 0, offsetof<Pair>("onE"));
    }
  }
  const half = both(0.5);
  const halfNu = both(nu / 2);
  let powers = both(0),
    byNu = powers,
    byNuNu = powers;
  for (let at = first; at < stop; at += PAIR) {
    const pair = pairAt(at);
    const growth = pair.onH,
      power = pair.onE,
      precision = pair.precision;
    const inverse = v128.and(
      f64x2.div(f64x2.splat(-1), pair.residual),
      f64x2.gt(power, f64x2.splat(0)),
    );
    const grown = mul(power, growth);
    const weighted = mul(halfNu, power);
    const excess = sub(weighted, half);
    const byE = mul(add(weighted, weighted), inverse);
    const mixed = addProduct(power, f64x2.splat(nu), grown);
    powers = add(powers, power);
    byNu = add(byNu, grown);
    byNuNu = addProduct(byNuNu, grown, growth);
    pair.byH = mul(excess, precision);
    pair.byE = byE;
    pair.byHH = f64x2.neg(mul(addProduct(excess, halfNu, weighted), mul(precision, precision)));
    pair.byHE = f64x2.neg(mul(mul(halfNu, byE), precision));
    pair.byEE = mul(mul(f64x2.splat(1 - nu), byE), inverse);
    pair.byHNu = mul(mul(half, mixed), precision);
    pair.byENu = mul(mixed, inverse);
  }
  write(0, total(byNu));
  write(1, total(byNuNu));
  return total(powers);
}
