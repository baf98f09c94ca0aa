// @risk/numerics

export declare function averageRanks(values: ArrayLike<number>): Float64Array;

export declare function binomialCdf(count: number, trials: number, probability: number): number;

export declare function binomialLogPmf(count: number, trials: number, probability: number): number;

export declare function chiSquareSurvival(x: number, degrees: number): number;

export declare function cholesky(matrix: Float64Array, size: number): Float64Array | undefined;

export declare function createRandom(...labels: (string | number)[]): Random;

export declare function digamma(x: number): number;

export declare function findRoot(
  f: (x: number) => number,
  lower: number,
  upper: number,
  tolerance?: number,
): number;

export declare function gammaQuantile(p: number, shape: number): number;

export declare function gaussLegendre(count: number): {
  nodes: Float64Array;
  weights: Float64Array;
};

export declare function integrate(
  f: (x: number) => number,
  lower: number,
  upper: number,
  tolerance?: {
    relative?: number;
    absolute?: number;
  },
): number;

export declare function interpolateQuantiles(
  quantile: (p: number) => number,
  probabilities: Float64Array,
  out: Float64Array,
): void;

export declare function kendall(x: ArrayLike<number>, y: ArrayLike<number>): number;

export declare function leastSquares(
  columns: readonly Float64Array[],
  y: Float64Array,
): LeastSquaresFit;

export interface LeastSquaresFit {
  coefficients: Float64Array;
  rank: number;
  explainedSumOfSquares: number;
  residualSumOfSquares: number;
}

export declare function logGamma(x: number): number;

export declare function maximize(
  objective: Objective,
  start: Float64Array,
  options: MaximizeOptions,
): Maximum;

export interface MaximizeOptions {
  lower: ArrayLike<number>;
  upper: ArrayLike<number>;
  tolerance?: number;
  maxIterations?: number;
  stop?(parameters: Float64Array, value: number, step: readonly number[], gain: number): boolean;
  isLastStep?(step: readonly number[], gain: number): boolean;
}

export interface Maximum {
  parameters: Float64Array;
  value: number;
  converged: boolean;
  evaluations: number;
}

export declare function mean(values: ArrayLike<number>): number;

export declare function minimizeNonsmooth(
  cost: CostFunction,
  start: ArrayLike<number>,
  options?: MinimizeOptions,
): Minimum;

export interface MinimizeOptions {
  readonly lower?: ArrayLike<number>;
  readonly upper?: ArrayLike<number>;
  readonly maxEvaluations?: number;
}

export declare function minimizeSmooth(
  cost: CostFunction,
  start: ArrayLike<number>,
  options?: MinimizeOptions,
): Minimum;

export interface Minimum {
  readonly point: number[];
  readonly value: number;
  readonly converged: boolean;
  readonly evaluations: number;
}

export declare function moments(values: ArrayLike<number>): Moments;

export interface Moments {
  mean: number;
  variance: number;
  skewness: number;
  excessKurtosis: number;
}

export declare function normalCdf(x: number): number;

export declare function normalPdf(x: number): number;

export declare function normalQuantile(p: number): number;

export type Objective = (
  parameters: Float64Array,
  gradient: Float64Array,
  information: Float64Array,
  floor?: number,
) => number;

export declare function pearson(x: ArrayLike<number>, y: ArrayLike<number>): number;

export interface Random {
  uniform(): number;
  normal(): number;
  integer(count: number): number;
  gamma(shape: number): number;
  fillUniform(out: Float64Array): void;
  fillNormal(out: Float64Array): void;
  shuffle(values: Float64Array | Int32Array): void;
  derive(...labels: (string | number)[]): Random;
}

export declare function regularizedGammaUpper(shape: number, x: number): number;

export declare function rollingDeviation(values: Float64Array, window: number): Float64Array;

export declare function snapToInteger(x: number): number;

export declare function solvePositiveDefinite(
  matrix: Float64Array,
  vector: Float64Array,
  size: number,
): Float64Array | undefined;

export declare function sortOrder(values: ArrayLike<number>): Int32Array;

export declare function spearman(x: ArrayLike<number>, y: ArrayLike<number>): number;

export declare function standardDeviation(values: ArrayLike<number>): number;

export declare function studentCdf(x: number, nu: number): number;

export declare function studentPdf(x: number, nu: number): number;

export declare function studentQuantile(p: number, nu: number): number;

export declare function studentTailMean(level: number, nu: number): number;

export declare function symmetricEigen(
  matrix: Float64Array,
  size: number,
): {
  values: Float64Array;
  vectors: Float64Array;
};

export declare function trigamma(x: number): number;

// Not exported, but part of the types above.

type CostFunction = (point: readonly number[]) => number;
