import { expectClose } from "@risk/test-support";
import { expect, test } from "vitest";
import { createRandom, maximize } from "../index.js";

const open = { lower: [-Infinity, -Infinity], upper: [Infinity, Infinity] };

/** Rosenbrock's function upside down: its top is at (1, 1), and its Hessian is often indefinite. */
function rosenbrock([x, y], gradient, information) {
  gradient.set([400 * x * (y - x * x) + 2 * (1 - x), -200 * (y - x * x)]);
  information.set([1200 * x * x - 400 * y + 2, -400 * x, -400 * x, 200]);
  return -100 * (y - x * x) ** 2 - (1 - x) ** 2;
}

test.each([
  [-1.2, 1],
  [0, 5],
  [30, -30],
])("finds the maximum of Rosenbrock's function from (%d, %d)", (x, y) => {
  const start = Float64Array.of(x, y);
  const { parameters, converged } = maximize(rosenbrock, start, open);
  expect(converged).toBe(true);
  parameters.forEach((value) => expectClose(value, 1, 1e-4));
  expect([...start]).toEqual([x, y]);
});

test("a warm start costs two evaluations, and a start at the top one", () => {
  expect(maximize(rosenbrock, Float64Array.of(1.0001, 1.0002), open).evaluations).toBe(2);
  expect(maximize(rosenbrock, Float64Array.of(1, 1), open).evaluations).toBe(1);
});

test("a last step is taken with no evaluation, and lands exactly on a bound", () => {
  const parabola = ([x], gradient, information) => {
    gradient[0] = -2 * (x - 3);
    information[0] = 2;
    return -((x - 3) ** 2);
  };
  for (const [upper, x, value] of [
    [9, 3, 0],
    [0.3, 0.3, -7.29],
  ]) {
    const found = maximize(parabola, Float64Array.of(0.1), {
      lower: [0],
      upper: [upper],
      isLastStep: () => true,
    });
    expect(found).toMatchObject({ converged: true, evaluations: 1 });
    expectClose(found.parameters[0], x, upper === x ? 0 : 1e-15);
    expectClose(found.value, value, 0, 1e-14);
  }
});

test("an objective may skip the derivatives below the floor, and the search stays the same", () => {
  let skipped = 0;
  const sparing = (point, gradient, information, floor) => {
    const value = rosenbrock(point, new Float64Array(2), new Float64Array(4));
    if (value >= floor) return rosenbrock(point, gradient, information);
    skipped++;
    return value;
  };
  const start = Float64Array.of(-1.2, 1);
  expect(maximize(sparing, start, open)).toEqual(maximize(rosenbrock, start, open));
  expect(skipped).toBeGreaterThan(0);
});

test("stops exactly on a bound, and equal bounds fix a parameter", () => {
  for (const lowest of [-2, 0.3]) {
    const box = { lower: [lowest, -2], upper: [0.3, 2] };
    const { parameters, converged } = maximize(rosenbrock, Float64Array.of(-5, 1), box);
    expect([converged, parameters[0]]).toEqual([true, 0.3]);
    expectClose(parameters[1], 0.09, 1e-5);
  }
});

test("meets the Karush-Kuhn-Tucker conditions on random quadratics, concave or not", () => {
  const size = 5;
  const box = { lower: new Array(size).fill(-1), upper: new Array(size).fill(1), tolerance: 1e-13 };
  for (let seed = 0; seed < 400; seed++) {
    const random = createRandom("quadratic", seed);
    const draw = () => Float64Array.from({ length: size }, () => random.normal());
    const loadings = Array.from({ length: size }, draw);
    const linear = draw();
    const objective = (x, gradient, information) => {
      for (let i = 0; i < size; i++) {
        gradient[i] = 3 * linear[i];
        for (let j = 0; j < size; j++) {
          const product = loadings.reduce((sum, row) => sum + row[i] * row[j], 0);
          information[i * size + j] = product - (i === j ? 2 * (seed % 2) : 0);
          gradient[i] -= information[i * size + j] * x[j];
        }
      }
      return x.reduce((sum, value, i) => sum + (value * (3 * linear[i] + gradient[i])) / 2, 0);
    };
    const start = draw().map((value) => Math.min(value, 1 - 1e-15));
    const { parameters, converged } = maximize(objective, start, box);
    const gradient = new Float64Array(size);
    objective(parameters, gradient, new Float64Array(size * size));
    const slack = parameters.map((x, i) =>
      Math.abs(Math.max(-1, Math.min(1, x + gradient[i])) - x),
    );
    expect(converged).toBe(true);
    expect(Math.max(...slack)).toBeLessThan(1e-5);
  }
});

/** ln x - x, whose top is at 1, with its curvature misjudged by a factor. */
const logLessLinear =
  (factor) =>
  ([x], gradient, information) => {
    gradient[0] = 1 / x - 1;
    information[0] = factor / (x * x);
    return Math.log(x) - x;
  };
const line = { lower: [-Infinity], upper: [Infinity] };

test.each([1, 0.5, 0.01, 3])(
  "backs away from undefined values with curvature times %d",
  (factor) => {
    const { parameters, converged } = maximize(logLessLinear(factor), Float64Array.of(50), line);
    expect(converged).toBe(true);
    expectClose(parameters[0], 1, 1e-4);
  },
);

test("does not claim convergence from a bad start, a wrong gradient or too few steps", () => {
  expect(maximize(logLessLinear(1), Float64Array.of(-1), line)).toMatchObject({
    converged: false,
    value: -Infinity,
  });
  const misleading = ([x], gradient, information) => {
    gradient[0] = information[0] = 1;
    return -x;
  };
  expect(maximize(misleading, Float64Array.of(1), line).converged).toBe(false);
  expect(
    maximize(rosenbrock, Float64Array.of(-1.2, 1), { ...open, maxIterations: 3 }).converged,
  ).toBe(false);
});

test("heavy damping is not mistaken for convergence", () => {
  // At the start, y has no gradient and next to no curvature, so the damping is about 1e13.
  const saddle = ([x, y], gradient, information) => {
    gradient.set([1 - x + y, x - 1e-26 * y]);
    information.set([1, -1, -1, 1e-26]);
    return x - (x * x) / 2 + x * y - (1e-26 * y * y) / 2;
  };
  const { parameters, converged } = maximize(saddle, new Float64Array(2), {
    lower: [-5, -1],
    upper: [5, 1],
  });
  expect([converged, parameters[1]]).toEqual([true, 1]);
  expectClose(parameters[0], 2, 1e-5);
});
