import { addProduct, both, mul, sub, total } from "./lanes";
import { clearPadding, count, end, first, lagged, LANES, meanSize, PAIR, Pair } from "./window";
import { pairAt, read, regressor } from "./window";

/** Subtracts the mean, whose parameters are in the exchange, and gives the mean square left. */
export function fillResiduals(): f64 {
  const stop = end;
  let from = lagged(0);
  let stride = LANES;
  let squares = both(0);
  // A zero mean takes one turn too, which copies the returns.
  for (let index = 0; index < max(meanSize, 1); index++) {
    const coefficient = both(index < meanSize ? read(index) : 0);
    let column = index < meanSize ? regressor(index) : from;
    // The squares lag by a pair, as the last may hold padding.
    let residual = (squares = both(0));
    for (let at = first; at < stop; at += PAIR, from += stride, column += LANES) {
      squares = addProduct(squares, residual, residual);
      residual = sub(v128.load(from), mul(coefficient, v128.load(column)));
      pairAt(at).residual = residual;
    }
    from = first + offsetof<Pair>("residual");
    stride = PAIR;
  }
  clearPadding(offsetof<Pair>("residual"));
  const last = pairAt(stop - PAIR).residual;
  return total(addProduct(squares, last, last)) / count;
}

/** Minus the derivative of the residuals' mean square by a parameter of the mean. */
export function meanSquareSlope(index: i32): f64 {
  const stop = end;
  let column = regressor(index);
  let products = both(0);
  for (let at = first; at < stop; at += PAIR, column += LANES)
    products = addProduct(products, pairAt(at).residual, v128.load(column));
  return (2 * total(products)) / count;
}
