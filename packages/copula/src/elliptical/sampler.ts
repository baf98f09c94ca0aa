// A draw is split into its component along one direction, which is a univariate t, and the rest,
// which given that component is a t with one more degree of freedom (Ding 2016, "On the conditional
// distribution of the multivariate t distribution").
import { gammaQuantile, normalCdf, studentCdf, studentQuantile } from "@risk/numerics";
import { CubicTable, mapSmooth } from "../cubic-table.js";
import { SHARED_COLUMNS, type Sampler } from "../law.js";
import { combineColumns } from "./combine-columns.js";

/**
 * The cdf is tabulated against |x| / (|x| + KNEE), which spaces the nodes out along the tail. These
 * four are round values that trade the table's size against its accuracy; beyond it the cdf is
 * computed.
 */
const KNEE = 4;
const CDF_STEP = 1 / 384;
const SMALLEST_TABULATED_TAIL = 1e-9;
const FARTHEST_TABULATED_SCORE = 60;

interface TabulatedCdf {
  readonly nu: number;
  /** The largest score in the table. */
  readonly reach: number;
  readonly table: CubicTable;
}

function tabulateCdf(nu: number): TabulatedCdf {
  const reach = Math.min(-studentQuantile(SMALLEST_TABULATED_TAIL, nu), FARTHEST_TABULATED_SCORE);
  const tailAt = (r: number): number => studentCdf((-KNEE * r) / (1 - r), nu);
  return { nu, reach, table: new CubicTable(tailAt, 0, reach / (reach + KNEE), CDF_STEP) };
}

/** Replaces scores by their cdf. */
function toUniform({ nu, reach, table }: TabulatedCdf, values: Float64Array): void {
  for (let draw = 0; draw < values.length; draw++) {
    const size = Math.abs(values[draw]);
    const tail = size < reach ? table.at(size / (size + KNEE)) : studentCdf(-size, nu);
    // Arithmetic in place of a branch on the sign, which is mispredicted half of the time.
    values[draw] = tail + +(values[draw] > 0) * (1 - 2 * tail);
  }
}

/** Overwrites `values` with `scales × values + loading × shifts`. */
function scaleAndShift(
  values: Float64Array,
  scales: Float64Array,
  loading: number,
  shifts: Float64Array,
): void {
  for (let draw = 0; draw < values.length; draw++)
    values[draw] = scales[draw] * values[draw] + loading * shifts[draw];
}

/** The unit vector along Lᵀ × exposures; zero when there are none. */
export function leadingDirection(factor: Float64Array, exposures: Float64Array): Float64Array {
  const dimension = exposures.length;
  const direction = new Float64Array(dimension);
  for (let row = 0; row < dimension; row++)
    for (let k = 0; k <= row; k++) direction[k] += factor[row * dimension + k] * exposures[row];
  const length = Math.hypot(...direction);
  return length > 0 ? direction.map((entry) => entry / length) : direction;
}

/** Each draw's leading component, and the scale of the rest. */
function mix(
  [first, second]: readonly Float64Array[],
  nu: number,
): { leads: Float64Array; scales: Float64Array } {
  if (nu === Infinity) return { leads: first, scales: new Float64Array(first.length).fill(1) };
  const toStudent = (z: number): number =>
    -Math.sign(z) * studentQuantile(normalCdf(-Math.abs(z)), nu);
  const toInverseChi = (z: number): number =>
    1 / Math.sqrt(2 * gammaQuantile(normalCdf(z), (nu + 1) / 2));
  const leads = mapSmooth(toStudent, first, 0.1);
  const scales = mapSmooth(toInverseChi, second, 0.2);
  for (let draw = 0; draw < leads.length; draw++)
    scales[draw] *= Math.sqrt(nu + leads[draw] * leads[draw]);
  return { leads, scales };
}

export function ellipticalSampler(
  factor: Float64Array,
  nu: number,
  noise: readonly Float64Array[],
  exposures: Float64Array = new Float64Array(noise.length - SHARED_COLUMNS),
): Sampler {
  const dimension = exposures.length;
  const normals = noise.slice(SHARED_COLUMNS);
  const direction = leadingDirection(factor, exposures);
  const { leads, scales } = mix(noise, nu);
  const cdf = tabulateCdf(nu);

  // What moves each draw's own component along the direction to the leading one.
  const shifts = new Float64Array(leads.length);
  combineColumns(normals, direction, shifts);
  for (let draw = 0; draw < shifts.length; draw++)
    shifts[draw] = leads[draw] - scales[draw] * shifts[draw];

  return (variable, out) => {
    const row = factor.subarray(variable * dimension, variable * dimension + variable + 1);
    const loading = row.reduce((sum, entry, k) => sum + entry * direction[k], 0);
    combineColumns(normals, row, out);
    scaleAndShift(out, scales, loading, shifts);
    toUniform(cdf, out);
  };
}
