// Arithmetic on two periods at once: the earlier in lane 0 and the later in lane 1.

const scratch = memory.data(8, 8);

/** For use before a loop. It goes by way of memory, as V8 would move a plain splat into the loop. */
export function both(value: f64): v128 {
  store<f64>(scratch, value);
  return v128.load64_splat(scratch);
}

export function add(a: v128, b: v128): v128 {
  return f64x2.add(a, b);
}

export function sub(a: v128, b: v128): v128 {
  return f64x2.sub(a, b);
}

export function mul(a: v128, b: v128): v128 {
  return f64x2.mul(a, b);
}

/** `sum + a·b`. */
export function addProduct(sum: v128, a: v128, b: v128): v128 {
  return f64x2.add(sum, f64x2.mul(a, b));
}

export function total(a: v128): f64 {
  return f64x2.extract_lane(a, 0) + f64x2.extract_lane(a, 1);
}

export function earlierOf(a: v128, b: v128): v128 {
  return v128.shuffle<f64>(a, b, 0, 2);
}

export function laterOf(a: v128, b: v128): v128 {
  return v128.shuffle<f64>(a, b, 1, 3);
}

/** For `x' = input + beta·x`: x in both periods, from `state`, whose lane 0 is the earlier x. */
export function spread(state: v128, input: v128, beta: v128): v128 {
  return earlierOf(state, addProduct(input, beta, state));
}

/** The state of the next pair, from x in both periods of this one. */
export function advance(x: v128, input: v128, beta: v128): v128 {
  const next = addProduct(input, beta, x);
  return laterOf(next, next);
}

/** `advance` for a constant beta, straight from `state`. The next pair then waits for one product, not two. */
export function leap(state: v128, input: v128, beta: v128, betaSquared: v128): v128 {
  return addProduct(addProduct(laterOf(input, input), beta, input), betaSquared, state);
}
