import { add, addProduct, both, mul, sub, total } from "./lanes";
import { end, first, PAIR, Pair, pairAt, read, sumOfLogs, write } from "./window";

/** Entry `index` of the left side or the right, whose six entries each are in the exchange. */
function ofSide(isLeft: v128, index: i32): v128 {
  return v128.bitselect(f64x2.splat(read(index)), f64x2.splat(read(6 + index)), isLeft);
}

/**
 * Like `student`, with `w = slope·z + intercept`. Each side gives its slope and then its intercept, each
 * followed by its derivatives by nu and the skew. Writes each side's sums of φ', φ'z, φ'', φ''z and
 * φ''z², where φ(w) = ln(1 + w²).
 */
export function twoPiece(exponent: f64, exponentByNu: f64, mode: f64): f64 {
  const stop = end;
  const zero = both(0);
  const one = both(1);
  const minusHalf = both(-0.5);
  const power = both(-exponent);
  const powerByNu = both(-exponentByNu);
  const border = both(mode);
  let sum0 = zero,
    sum1 = zero,
    sum2 = zero,
    sum3 = zero,
    sum4 = zero;
  let left0 = zero,
    left1 = zero,
    left2 = zero,
    left3 = zero,
    left4 = zero;
  for (let at = first; at < stop; at += PAIR) {
    const pair = pairAt(at);
    const precision = pair.precision;
    const isReal = f64x2.gt(precision, zero);
    const root = f64x2.sqrt(precision);
    const z = mul(pair.residual, root);
    const isLeft = f64x2.lt(z, border);
    const slope = ofSide(isLeft, 0);
    const w = v128.and(addProduct(ofSide(isLeft, 3), slope, z), isReal);
    const factor = addProduct(one, w, w);
    const twiceInverse = v128.and(f64x2.div(f64x2.splat(2), factor), isReal);
    const phi1 = mul(w, twiceInverse);
    const phi2 = sub(twiceInverse, mul(phi1, phi1));
    pair.factor = factor;

    const phi1Z = mul(phi1, z);
    const phi2Z = mul(phi2, z);
    const phi2ZZ = mul(phi2Z, z);
    sum0 = add(sum0, phi1);
    sum1 = add(sum1, phi1Z);
    sum2 = add(sum2, phi2);
    sum3 = add(sum3, phi2Z);
    sum4 = add(sum4, phi2ZZ);
    left0 = add(left0, v128.and(phi1, isLeft));
    left1 = add(left1, v128.and(phi1Z, isLeft));
    left2 = add(left2, v128.and(phi2, isLeft));
    left3 = add(left3, v128.and(phi2Z, isLeft));
    left4 = add(left4, v128.and(phi2ZZ, isLeft));

    const byW = mul(power, phi1);
    const weight = mul(mul(power, phi2), slope);
    const byZ = mul(byW, slope);
    const byZZ = mul(weight, slope);
    const bend = addProduct(byZ, z, byZZ);
    const halfPrecision = mul(minusHalf, precision);
    const zByH = mul(z, halfPrecision);
    const byH = addProduct(halfPrecision, zByH, byZ);
    pair.byH = byH;
    pair.byE = mul(byZ, root);
    pair.byHH = sub(mul(mul(zByH, bend), halfPrecision), mul(byH, precision));
    pair.byHE = mul(mul(bend, root), halfPrecision);
    pair.byEE = mul(byZZ, precision);

    const slopeByNu = ofSide(isLeft, 1);
    const wByNu = addProduct(ofSide(isLeft, 4), slopeByNu, z);
    const byZNu = addProduct(
      addProduct(mul(weight, wByNu), byW, slopeByNu),
      powerByNu,
      mul(phi1, slope),
    );
    pair.byHNu = mul(byZNu, zByH);
    pair.byENu = mul(byZNu, root);
    const slopeBySkew = ofSide(isLeft, 2);
    const wBySkew = addProduct(ofSide(isLeft, 5), slopeBySkew, z);
    const byZSkew = addProduct(mul(weight, wBySkew), byW, slopeBySkew);
    pair.byHSkew = mul(byZSkew, zByH);
    pair.byESkew = mul(byZSkew, root);
  }
  writeSides(0, left0, sum0);
  writeSides(1, left1, sum1);
  writeSides(2, left2, sum2);
  writeSides(3, left3, sum3);
  writeSides(4, left4, sum4);
  return sumOfLogs(offsetof<Pair>("factor"));
}

function writeSides(index: i32, left: v128, all: v128): void {
  write(index, total(left));
  write(5 + index, total(all) - total(left));
}
