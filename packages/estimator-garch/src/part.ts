import type { Warning } from "@risk/core";

/** One axis of the box that the optimiser searches, for returns scaled to unit variance. */
export interface Coordinate {
  readonly lower: number;
  readonly upper: number;
  /** A fit may pass the lower bound, with this warning, to a maximum where the recursion is invertible. */
  readonly soft?: Warning;
  /** What to tell the user of a fit that ends on the bound. */
  readonly atLower?: string;
  readonly atUpper?: string;
}

/** A mean, a variance law or an innovation law. Its methods see its own coordinates only. */
export interface Part {
  readonly coordinates: readonly Coordinate[];
  /** The parameters as users know them. */
  parameters(point: readonly number[]): Record<string, number>;
  /** The same model for returns multiplied by `factor`. Absent where the unit does not matter. */
  rescale?(point: readonly number[], factor: number): number[];
}

/** The coordinates from `start` up to but not including `end`. */
export function section(point: ArrayLike<number>, start: number, end: number): number[] {
  // V8 compiles code anew for each kind of array that it meets, and these are all alike.
  const values = new Array<number>(end - start);
  for (let i = start; i < end; i++) values[i - start] = point[i];
  return values;
}
