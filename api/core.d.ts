// @risk/core

export interface Account {
  readonly columnUnit: string;
  readonly rowUnit: string;
  readonly columns: readonly {
    readonly position: number;
    readonly name: string;
    readonly used: boolean;
    readonly reason: string;
    readonly series: readonly string[];
  }[];
  readonly rows: readonly {
    readonly used: boolean;
    readonly reason: string;
    readonly count: number;
    readonly ranges: readonly (readonly [number, number])[];
  }[];
}

export interface Amounts extends VarAndEs {
  readonly reason?: string;
  readonly interval?: EstimateRow["interval"];
  readonly monteCarloError?: VarAndEs;
}

export interface AssetContribution extends RiskPart {
  readonly weight: number;
  readonly amounts?: VarAndEs;
}

export interface Backtest<Options = unknown, Input = Options> {
  readonly name: string;
  readonly description: string;
  readonly options?: OptionsSchema<Input, Options>;
  run(forecasts: ForecastSeries, options: Options, context: TestContext): TestOutcome;
}

export interface BacktestRow extends RowKey, BookFields, Partial<Standing> {
  readonly window?: number | "all";
  readonly observations: number;
  readonly failures: number;
  readonly first: string | null;
  readonly last: string | null;
  readonly breaches: number;
  readonly expectedBreaches: number;
  readonly consecutiveBreaches: number;
  readonly verdict: Verdict;
  readonly findings: readonly Finding[];
  readonly explanation: string;
  readonly verdictPValues: Record<string, number | null>;
  readonly tests: Record<string, TestResult>;
  readonly scores: Record<string, number | null>;
  readonly scoreReasons?: Record<string, string>;
  readonly rank: number | null;
  readonly comparative?: ComparativeResult & {
    readonly benchmark: string;
    readonly score: string | null;
    readonly observations: number;
  };
  readonly next?: VarAndEs & {
    readonly asOf: string | null;
    readonly reason?: string;
    readonly amounts?: Amounts;
  };
  readonly warnings: readonly CountedWarning[];
}

export interface BookSummary {
  readonly asOf: string;
  readonly currency: string | null;
  readonly value: number;
  readonly positions: readonly HeldPosition[];
}

export interface BreachSums {
  readonly days: readonly number[];
  readonly note?: string;
  evaluate(statistic: BreachStatistic): {
    observed: number;
    simulated: Float64Array;
  };
}

export declare function canonicalSpec(spec: string): string;

export declare function checkHorizon(horizon: number, paths?: number): void;

export declare function checkLevel(level: number): void;

export declare function checkOptionNames(
  call: string,
  given: readonly string[],
  known: readonly string[],
): Warning[];

export interface Column {
  readonly name: string;
  readonly values: Float64Array;
  readonly high?: Float64Array;
  readonly low?: Float64Array;
  readonly quoted?: Float64Array;
  readonly currency?: string;
}

export interface ComparativeResult {
  readonly zone: "green" | "amber" | "red" | null;
  readonly statistic: number | null;
  readonly pValue: number | null;
  readonly asymptoticPValue: number | null;
  readonly reason?: string;
}

export interface Comparison {
  readonly name: string;
  readonly description: string;
  compare(scores: readonly Float64Array[], context: ComparisonContext): Standing[];
  againstBenchmark?(
    scores: Float64Array,
    benchmark: Float64Array,
    context: ComparisonContext & {
      readonly level: number;
    },
  ):
    | ComparativeResult
    | {
        readonly reason: string;
      };
}

export interface ComparisonContext {
  readonly overlap: number;
  readonly significance: number;
  readonly simulations: number;
  readonly random: Random;
}

export interface Contributions extends RiskMeasures<Float64Array> {
  readonly standAlone?: RiskMeasures<Float64Array>;
}

export interface CorrelatedPair extends Omit<Correlation, "crossCorrelations"> {
  readonly series: readonly [string, string];
}

export interface Correlation extends CorrelationMeasures {
  readonly observations: number;
  readonly pValues: CorrelationMeasures;
  readonly reason?: string;
  readonly crossCorrelations?: Correlogram;
}

export interface Correlogram {
  readonly returns: readonly number[];
  readonly absolute: readonly number[];
}

export declare function counted(count: number, noun: string, plural?: string): string;

export interface CountedWarning extends Warning {
  readonly count: number;
  readonly first: string | null;
}

export declare function createForecastSeries(input: ForecastInput): ForecastSeries;

export declare function createModel<Options, Input, OwnFit extends Fit>(
  estimator: Estimator<Options, Input, OwnFit>,
  options?: NoInfer<Input> & HorizonOptions,
  registry?: ModelSource,
): Model;

export declare function createRegistry(plugins: readonly Plugin[]): Registry;

export declare function createTest<Options, Input>(
  backtest: Backtest<Options, Input>,
  options?: NoInfer<Input>,
): Test;

export interface Curve {
  zeroRate(years: number): number;
  discount(years: number): number;
  presentValue(days: ArrayLike<number>, amounts: ArrayLike<number>): number;
}

export interface DataRequest extends FileFormat {
  readonly columns?: readonly string[];
  readonly covariates?: readonly string[];
  readonly dateColumn?: string;
  readonly idColumn?: string;
  readonly from?: string;
  readonly to?: string;
  readonly input?: InputKind;
  readonly percent?: boolean;
  readonly symbols?: readonly string[];
  readonly rates?: readonly string[];
  readonly offline?: boolean;
  readonly refresh?: boolean;
  readonly explain?: boolean;
}

export interface DataSource {
  readonly name: string;
  readonly description: string;
  accepts(location: string): boolean;
  load(location: string, request: DataRequest): Promise<Table>;
}

export interface DatedReturns {
  readonly name: string;
  readonly returns: Float64Array;
  readonly dates?: readonly string[];
  readonly periods?: ArrayLike<number>;
  readonly heldIn?: string;
}

export declare const DEFAULT_SEED = 1;

export declare const DEFAULT_SIGNIFICANCE = 0.05;

export declare const DEFAULT_SIMULATIONS = 10000;

export declare const defaultWindow: (returns: number) => number;

export declare function defineBacktest<Options = object, Input = Options>(
  backtest: Backtest<Options, Input>,
): Backtest<Options, Input>;

export declare function defineEstimator<
  Options = object,
  Input = Options,
  OwnFit extends Fit = Fit,
>(estimator: Estimator<Options, Input, OwnFit>): Estimator<Options, Input, OwnFit>;

export declare function defineInstrument<Terms = object, Input = Terms>(
  instrument: Instrument<Terms, Input>,
): Instrument<Terms, Input>;

export declare function defineOnlineEstimator<State, Options = object, Input = Options>(
  estimator: OnlineEstimator<Options, Input, State>,
): OnlineEstimator<Options, Input, State>;

export declare function definePlugin(plugin: Omit<Plugin, "interfaceVersion">): Plugin;

export interface DescribeRow {
  readonly series: string;
  readonly observations: number;
  readonly first: string | null;
  readonly last: string | null;
  readonly mean: number | null;
  readonly sd: number | null;
  readonly skewness: number | null;
  readonly excessKurtosis: number | null;
  readonly median: number | null;
  readonly minimum: number | null;
  readonly minimumDate: string | null;
  readonly maximum: number | null;
  readonly maximumDate: string | null;
  readonly reason?: string;
  readonly jarqueBera: DiagnosticTest;
  readonly ljungBox: DiagnosticTest & {
    readonly robustPValue: number | null;
  };
  readonly archLm: DiagnosticTest;
  readonly kuiper: DiagnosticTest;
  readonly rollingVolatility: {
    readonly window: number;
    readonly latest: number;
    readonly lowest: number;
    readonly highest: number;
  } | null;
  readonly scaling: readonly HorizonScaling[];
  readonly autocorrelations: Correlogram | null;
  readonly resampledMeans: ResampledMeans | null;
  readonly correlations: Record<string, Correlation>;
  readonly findings: readonly StylisedFact[];
}

export interface Description {
  readonly results: readonly DescribeRow[];
  readonly mostCorrelated: readonly CorrelatedPair[];
  readonly notes: readonly string[];
}

export interface DiagnosticTest {
  readonly statistic: number | null;
  readonly pValue: number | null;
  readonly reason?: string;
}

export declare function errorKind(error: unknown): "input" | "fit" | "plugin" | undefined;

export interface EstimateRow extends RowKey, VarAndEs, BookFields {
  readonly asOf: string | null;
  readonly observations: number;
  readonly preferred?: true;
  readonly reason?: string;
  readonly parameters: Record<string, number>;
  readonly logLikelihood: number | null;
  readonly logLikelihoodReason?: string;
  readonly converged?: boolean;
  readonly standardErrors?: StandardErrors;
  readonly details?: Record<string, Json>;
  readonly warnings: readonly Warning[];
  readonly amounts?: Amounts;
  readonly monteCarloError?: VarAndEs;
  readonly interval?: VarAndEs<readonly [number, number]> & {
    readonly confidence: number;
  };
  readonly contributions?: Record<string, AssetContribution> | null;
  readonly contributionsReason?: string;
  readonly diversification?: VarAndEs;
  readonly groups?: Record<string, RiskPart>;
  readonly factors?: Record<string, VarAndEs>;
  readonly worstScenarios?: readonly {
    readonly from: string;
    readonly date: string;
    readonly pnl: number;
  }[];
  readonly stressed?: StressedEstimate;
}

export interface Estimator<Options = unknown, Input = Options, OwnFit extends Fit = Fit> {
  readonly name: string;
  readonly description: string;
  readonly options?: OptionsSchema<Input, Options>;
  readonly portfolioOnly?: boolean;
  readonly wholePast?: boolean | Predicate<Options>;
  readonly perLevel?: boolean;
  readonly empirical?: boolean;
  fit(history: History, options: Options, context: FitContext<OwnFit>): OwnFit;
}

export interface Evidence {
  readonly series: readonly SeriesEvidence[];
  readonly estimates: readonly EstimateRow[];
}

export interface Factor {
  readonly kind: "price" | "volatility" | "level" | "curve" | "currency";
  readonly name: string;
}

export interface FileFormat {
  readonly sheet?: string;
  readonly dateOrder?: "dmy" | "mdy" | "ymd";
  readonly decimal?: "point" | "comma";
  readonly delimiter?: string;
  readonly encoding?: string;
}

export type Finding = "understated" | "overstated" | "clustered";

export interface Fit {
  readonly parameters: Record<string, number>;
  forecast(history: History): LossDistribution;
  readonly logLikelihood?: number;
  readonly residuals?: Float64Array;
  readonly warnings?: readonly Warning[];
  readonly converged?: boolean;
  details?(): Record<string, Json>;
  standardErrors?(): StandardErrors;
  forecastHorizon?(history: History, request: PathRequest): LossDistribution;
  simulate?(history: History, shocks: readonly Float64Array[]): Float64Array[];
  simulateAssets?(history: History, request: PathRequest): Float64Array[][];
}

export interface FitContext<OwnFit extends Fit = Fit> extends RunMemory<OwnFit> {
  readonly random: Random;
  readonly level?: number;
  fit(spec: string, history: History, role?: string): FittedModel;
}

export declare class FitError extends Error {
  readonly name = "FitError";
  readonly riskError = "fit";
}

export interface FittedModel extends Omit<Fit, "forecast" | "forecastHorizon"> {
  readonly warnings: readonly Warning[];
  forecast(history: History, horizon?: number, random?: Random): LossDistribution;
  simulate(history: History, shocks: readonly Float64Array[]): Float64Array[];
}

export interface ForecastEvidence {
  readonly observations: number;
  readonly losses: LossHistograms;
  readonly models: readonly ModelEvidence[];
}

export type ForecastInput = Pick<
  ForecastSeries,
  "level" | "dates" | "distributions" | "withGaps"
> & {
  readonly [Name in Figures | "periods"]?: ArrayLike<number>;
} & {
  readonly losses: ArrayLike<number>;
  readonly horizon?: number;
};

export interface ForecastRecord {
  readonly series: string;
  readonly model: string;
  readonly level: number;
  readonly horizon: number;
  readonly dates?: readonly string[];
  readonly periods?: Int32Array;
  readonly losses: Float64Array;
  readonly valueAtRisk: Float64Array;
  readonly expectedShortfall?: Float64Array;
  readonly pit?: Float64Array;
  readonly hypotheticalLosses?: Float64Array;
  readonly riskTheoreticalLosses?: Float64Array;
  readonly failures?: number;
  readonly withGaps?: PeriodsWithGaps;
}

export interface ForecastSeries {
  readonly level: number;
  readonly horizon: number;
  readonly periods: Int32Array;
  readonly dates?: readonly string[];
  readonly losses: Float64Array;
  readonly valueAtRisk: Float64Array;
  readonly breaches: Uint8Array;
  readonly expectedShortfall?: Float64Array;
  readonly pit?: Float64Array;
  readonly distributions?: readonly LossDistribution[];
  readonly hypotheticalLosses?: Float64Array;
  readonly riskTheoreticalLosses?: Float64Array;
  readonly withGaps?: PeriodsWithGaps;
}

export interface ForecastTrack extends RowKey {
  readonly dates?: readonly string[];
  readonly origins?: readonly string[];
  readonly periods: Int32Array;
  readonly losses: Float64Array;
  readonly valueAtRisk: Float64Array;
  readonly expectedShortfall?: Float64Array;
  readonly pit?: Float64Array;
  readonly logLikelihood?: Float64Array;
  readonly scores: Record<string, Float64Array>;
  readonly warnings?: readonly string[];
  readonly failures?: readonly string[];
}

export declare function forwardLaw(
  law: LossDistribution,
  changes: Partial<LossDistribution>,
): LossDistribution;

export declare function fromPaths(
  returns: readonly Float64Array[],
  firstPeriod: LossDistribution,
  assetLosses?: (path: number) => Float64Array,
): LossDistribution;

export declare function fromQuantile(quantile: Quantile, extras?: QuantileExtras): LossDistribution;

export declare function fromScenarios(
  scenarioLosses: ArrayLike<number>,
  extras?: ScenarioExtras,
): LossDistribution;

export declare function fromTailPaths(
  request: PathRequest,
  firstPeriod: LossDistribution | undefined,
  follow: (shocks: Shocks) => PathLosses,
  {
    explosive,
  }?: {
    explosive?: boolean | undefined;
  },
): LossDistribution;

export declare function guardPlugin(plugin: Plugin): Plugin;

export interface HeldPosition {
  readonly id: string;
  readonly type: string;
  readonly currency: string;
  readonly group?: string;
  readonly value: number;
  readonly exposure: number;
}

export interface Histogram {
  readonly from: number;
  readonly to: number;
  readonly shares: readonly number[];
}

export interface History {
  readonly returns: Float64Array;
  readonly dates?: readonly string[];
  readonly covariates?: Readonly<Record<string, Float64Array>>;
  readonly assets?: Holdings;
}

export interface Holdings {
  readonly names: readonly string[];
  readonly weights: Float64Array;
  readonly returns: readonly Float64Array[];
}

export interface HorizonOptions {
  readonly scaling?: "model" | "sqrt";
  readonly paths?: number;
}

export declare function independentSums(
  law: LossDistribution,
  horizon: number,
): LossDistribution | undefined;

export declare class InputError extends Error {
  readonly name = "InputError";
  readonly riskError = "input";
  get settings(): string[];
}

export type InputKind = "prices" | "log-returns" | "simple-returns" | "pnl";

export interface Instrument<Terms = unknown, Input = Terms> {
  readonly name: string;
  readonly description: string;
  readonly columns?: OptionsSchema<Input, Terms>;
  readonly margined?: boolean;
  readonly nonlinear?: boolean;
  factors(terms: Terms): readonly Factor[];
  pricer(terms: Terms, valuation: Valuation): (market: Market) => number;
  doubt?(terms: Terms, valuation: Valuation, market: Market): string | undefined;
}

export interface InstrumentType {
  readonly instrument: Instrument;
  readonly culprit: string;
  readonly columns: readonly string[];
  terms(position: Position): unknown;
}

export interface JointSample {
  readonly assets: readonly [string, string];
  readonly observed: readonly [Float64Array, Float64Array];
  readonly simulated: readonly [Float64Array, Float64Array];
}

export type Json =
  | string
  | number
  | boolean
  | null
  | readonly Json[]
  | {
      readonly [key: string]: Json | undefined;
    };

export declare function likelihoodErrors<Name extends string>(
  logDensities: (parameters: Record<Name, number>) => Float64Array,
  estimate: Record<Name, number>,
  steps: Record<Name, number | string>,
): StandardErrors;

export interface LimitUse {
  readonly measure: "var" | "es";
  readonly limit: number;
  readonly use: number | null;
  readonly exceeded: boolean;
}

export declare function listed(items: readonly string[], most?: number): string;

export declare function locationScale(
  base: LossDistribution,
  location: number,
  scale: number,
  assetLocations?: () => Float64Array,
): LossDistribution;

export interface LossDistribution {
  quantile(p: number): number;
  expectedShortfall(level: number): number;
  cdf(loss: number): number;
  quantiles?(probabilities: Float64Array, out: Float64Array): void;
  warnings?(level: number): Warning[];
  standardError?(level: number): RiskMeasures;
  resamples?(level: number): RiskMeasures<Float64Array>;
  contributions?(level: number): Contributions;
  assetLosses?(p: number): Float64Array;
  compact?(level: number): LossDistribution;
}

export interface LossHistograms {
  readonly whole: Histogram;
  readonly tail: Histogram;
}

export interface Market {
  quote(name: string): number;
  curve(name: string): Curve;
  exchange(currency: string): number;
}

export interface Model {
  readonly spec: string;
  readonly options: Readonly<Record<string, unknown>>;
  readonly portfolioOnly: boolean;
  readonly wholePast?: boolean;
  readonly empirical?: boolean;
  readonly perLevel?: boolean;
  readonly online?: boolean;
  estimate(
    returns: ArrayLike<number> | History,
    settings?: {
      readonly level?: number;
      readonly horizon?: number;
      readonly seed?: number;
    },
  ): RiskEstimate;
  fit(history: History): FittedModel;
  start(settings?: RunSettings): ModelRun;
  measure(distribution: LossDistribution, level: number): RiskMeasures;
  probability(distribution: LossDistribution, loss: number): number;
}

export interface ModelEvidence {
  readonly model: string;
  readonly losses: LossHistograms;
  readonly fan?: PriceFan;
  readonly reason?: string;
  readonly resamples: readonly (VarAndEs<Histogram> & {
    readonly level: number;
  })[];
  readonly pairs: readonly JointSample[];
}

export interface ModelRun {
  fit(history: History, date?: string): FittedModel;
}

export interface MonitorRow extends EstimateRow {
  readonly recorded: VarAndEs | null;
  readonly change: RiskChange | null;
  readonly lastLoss:
    | (VarAndEs & {
        readonly date: string;
        readonly loss: number;
        readonly breach: boolean | null;
      })
    | null;
  readonly record: {
    readonly observations: number;
    readonly breaches: number;
    readonly zone: string | null;
    readonly previousZone: string | null;
    readonly tests: Record<string, TestResult>;
  };
  readonly limits: readonly LimitUse[];
}

export declare function nearestName(unknown: string, known: readonly string[]): string | undefined;

export interface OnlineEstimator<Options, Input, State> extends Estimator<Options, Input> {
  readonly online: {
    start(options: Options): State;
    step(state: State, period: Period, options: Options): State;
    memory?(options: Options): number;
  };
  fit(
    history: History,
    options: Options,
    context: FitContext & {
      readonly state: State;
    },
  ): Fit;
}

export interface OptionInfo {
  readonly name: string;
  readonly type: "number" | "integer" | "boolean" | "choice" | "model" | "text";
  readonly list?: boolean;
  readonly description: string;
  readonly default?: OptionValue;
  readonly choices?: readonly OptionValue[];
  readonly range?: string;
}

export interface OptionsSchema<Input = unknown, Output = Input> {
  readonly "~standard": {
    readonly validate: (value: unknown) => Validation<Output> | Promise<Validation<Output>>;
    readonly jsonSchema: {
      readonly input: (options: { readonly target: "draft-2020-12" }) => Record<string, unknown>;
    };
    readonly types?:
      | {
          readonly input: Input;
          readonly output: Output;
        }
      | undefined;
  };
}

export type OptionValue = string | number | boolean;

export interface PathRequest {
  readonly horizon: number;
  readonly paths: number;
  readonly random: Random;
}

export declare function pathShocks({ horizon, paths, random }: PathRequest): Float64Array[];

export interface Period {
  readonly index: number;
  readonly loss: number;
  readonly date?: string;
  readonly covariates: Readonly<Record<string, number>>;
  readonly level?: number;
  forecast(member?: string): LossDistribution | undefined;
}

export interface PeriodsWithGaps {
  readonly dates?: readonly string[];
  readonly losses: Float64Array;
  readonly valueAtRisk: Float64Array;
  readonly hypotheticalLosses?: Float64Array;
}

export interface Plugin {
  readonly name: string;
  readonly interfaceVersion: number;
  readonly estimators?: readonly Estimator[];
  readonly presets?: readonly Preset[];
  readonly backtests?: readonly Backtest[];
  readonly scores?: readonly Score[];
  readonly comparisons?: readonly Comparison[];
  readonly instruments?: readonly Instrument[];
  readonly sources?: readonly DataSource[];
  readonly replaceable?: readonly string[];
  readonly policy?: Partial<Policy>;
}

export declare class PluginError extends Error {
  readonly name = "PluginError";
  readonly riskError = "plugin";
}

export interface Policy {
  readonly defaultModels: readonly string[];
  readonly preferredModel?: string;
  readonly simulatedModel: string;
  readonly defaultInstrument?: string;
  readonly defaultTests: readonly string[];
  readonly verdictTests: readonly {
    readonly name: string;
    readonly measure: "VaR" | "ES";
    readonly parts: readonly string[];
  }[];
  readonly zoneTest?: string;
  readonly rankingScores: readonly string[];
}

export declare const policyOf: (registry: Registry) => Policy;

export type Position = Readonly<Record<string, string | number | undefined>>;

export interface Preset {
  readonly name: string;
  readonly description: string;
  readonly estimator: string;
  readonly options: Readonly<Record<string, OptionValue>>;
}

export interface PriceFan {
  readonly paths: number;
  readonly probabilities: readonly number[];
  readonly quantiles: readonly (readonly number[])[];
}

export declare function pricesAsReturns(name: string, values: Float64Array): Warning[];

export interface QuantileExtras {
  readonly expectedShortfall?: (level: number) => number;
  readonly cdf?: (loss: number) => number;
  readonly smooth?: boolean;
}

export declare function quantilesOf(
  distribution: LossDistribution,
  probabilities: Float64Array,
  out?: Float64Array,
): Float64Array;

export type { Random };

export interface Recommendation {
  readonly series: string;
  readonly level: number;
  readonly horizon: number;
  readonly outcome: "recommended" | "tied" | "all-rejected" | "inconclusive";
  readonly model: string | null;
  readonly tiedWith: readonly string[];
  readonly score: string | null;
  readonly commonObservations: number;
  readonly explanation: string;
}

export interface Registry {
  readonly plugins: readonly Plugin[];
  readonly scores: readonly Score[];
  readonly comparisons: readonly Comparison[];
  readonly policy?: Policy;
  readonly notes?: readonly string[];
  model(spec: string): Model;
  test(spec: string): Test;
  instrument?(name: string): InstrumentType;
  source(location: string): DataSource;
  names(kind: RegistryEntry["kind"]): string[];
  list(): RegistryEntry[];
}

export interface RegistryEntry {
  readonly kind: "model" | "test" | "score" | "source" | "instrument";
  readonly name: string;
  readonly description: string;
  readonly plugin: string;
  readonly options: readonly OptionInfo[];
}

export interface Result<Row> {
  readonly schemaVersion: 1;
  readonly settings: ResultSettings;
  readonly results: readonly Row[];
  readonly recommendations?: readonly Recommendation[];
  readonly book?: BookSummary;
  readonly notes: readonly string[];
  readonly warnings: readonly Warning[];
}

export interface ResultSettings {
  readonly command: string;
  readonly input?: InputKind;
  readonly returns?: "log" | "simple" | "difference";
  readonly resolved?: Json;
  readonly versions?: Record<string, string>;
  readonly dataHash?: string;
  readonly [setting: string]: Json | undefined;
}

export interface RiskChange extends VarAndEs {
  readonly since: string;
  readonly positions: VarAndEs;
  readonly market: VarAndEs;
  readonly reason?: string;
}

export interface RiskEstimate extends RiskMeasures {
  readonly distribution: LossDistribution;
  readonly parameters: Record<string, number>;
  readonly logLikelihood?: number;
  readonly warnings: readonly Warning[];
}

export interface RiskMeasures<Value = number> {
  readonly valueAtRisk: Value;
  readonly expectedShortfall: Value;
}

export interface RiskPart extends VarAndEs {
  readonly standAlone: VarAndEs;
  readonly incremental?: VarAndEs;
}

export interface RunSettings {
  readonly random?: Random;
  readonly shared?: Map<string, unknown>;
  readonly level?: number;
  readonly wholePast?: boolean;
}

export interface ScenarioExtras {
  readonly weights?: ArrayLike<number>;
  readonly interpolate?: boolean;
  readonly simulated?: boolean;
  readonly assetLosses?: (scenario: number) => Float64Array;
}

export interface Score {
  readonly name: string;
  readonly description: string;
  daily(forecasts: ForecastSeries):
    | Float64Array
    | {
        readonly reason: string;
      };
}

export interface SeriesEvidence extends DatedReturns {
  readonly scale: "log" | "simple" | "difference" | "pnl";
  readonly values: Float64Array;
  readonly valueKind: "price" | "index" | "pnl";
  readonly forecast?: ForecastEvidence;
}

export type SettingWording = (name: string, value?: string) => string | undefined;

export declare function shortfallForecasts(
  forecasts: ForecastSeries,
  nu: number,
):
  | ShortfallForecasts
  | {
      readonly inconclusive: string;
    };

export interface ShortfallForecasts {
  readonly days: readonly number[];
  readonly expectedShortfall: Float64Array;
  distribution(day: number): LossDistribution;
  readonly notes: readonly string[];
}

export declare function simulatedPValue(observed: number, simulated: ArrayLike<number>): number;

export declare function sliceHistory(history: History, start?: number, end?: number): History;

export interface SortedLosses {
  readonly losses: Float64Array;
  readonly order: Int32Array;
}

export declare function sortLosses(returns: Float64Array, previous?: SortedLosses): SortedLosses;

export interface StandardErrors {
  readonly hessian: Record<string, number | null>;
  readonly sandwich: Record<string, number | null>;
  readonly reason?: string;
}

export declare function standardNormal(varianceShares?: () => Float64Array): LossDistribution;

export declare function standardStudent(nu: number): LossDistribution;

export interface Standing {
  readonly dieboldMariano: {
    readonly statistic: number | null;
    readonly pValue: number | null;
    readonly reason?: string;
  };
  readonly confidenceSet: {
    readonly included: boolean;
    readonly pValue: number | null;
    readonly reason?: string;
  };
}

export interface StressedEstimate extends VarAndEs {
  readonly first: string | null;
  readonly last: string | null;
  readonly observations: number;
  readonly amounts?: Amounts;
  readonly reason?: string;
}

export interface StressRow {
  readonly series: string;
  readonly scenario: string;
  readonly definition?: string;
  readonly pnl: number;
  readonly value: number;
  readonly currency: string | null;
  readonly positions: Readonly<Record<string, number>>;
  readonly warnings: readonly Warning[];
}

export interface StylisedFact {
  readonly code: string;
  readonly finding: string;
  readonly meaning: string;
}

export declare function suggest(unknown: string, known: readonly string[]): string;

export interface Table {
  readonly name: string;
  readonly dates?: readonly string[];
  readonly lines?: ArrayLike<number>;
  readonly columns: readonly Column[];
  readonly matched?: readonly string[];
  readonly summary?: string;
  readonly warnings?: readonly Warning[];
  readonly account?: Account;
}

export interface Test {
  readonly name: string;
  readonly spec: string;
  readonly options: Readonly<Record<string, unknown>>;
  run(forecasts: ForecastSeries, settings?: TestSettings): TestResult;
}

export interface TestContext {
  readonly simulations: number;
  readonly significance: number;
  readonly overlapping: boolean;
  readonly random: Random;
  share<Value>(key: string, create: (random: Random) => Value): Value;
  simulate(
    statistic: (days: Int32Array, probabilities: Float64Array) => number,
    options?: {
      readonly above?: number;
      readonly key?: string;
      readonly normalShocks?: boolean;
    },
  ): Float64Array;
  sumBreaches(nu: number):
    | BreachSums
    | {
        readonly inconclusive: string;
      };
}

export interface TestOutcome {
  readonly statistic?: number;
  readonly pValue?: number;
  readonly asymptoticPValue?: number;
  readonly verdict?: "pass" | "reject";
  readonly inconclusive?: string;
  readonly finding?: Finding;
  readonly note?: string;
  readonly details?: Record<string, Json>;
}

export interface TestResult {
  readonly statistic: number | null;
  readonly pValue: number | null;
  readonly asymptoticPValue: number | null;
  readonly verdict: Verdict;
  readonly finding?: Finding;
  readonly reason?: string;
  readonly note?: string;
  readonly [detail: string]: Json | undefined;
}

export interface TestSettings {
  readonly simulations?: number;
  readonly significance?: number;
  readonly seed?: number;
  readonly labels?: readonly string[];
  readonly shared?: Map<string, unknown>;
}

export interface Valuation {
  readonly date: string;
  readonly currency: string;
  yearsTo(date: string): number;
}

export interface VarAndEs<Value = number | null> {
  readonly var: Value;
  readonly es: Value;
}

export type Verdict = "pass" | "reject" | "inconclusive";

export interface Warning {
  readonly code: string;
  readonly message: string;
}

export declare const wordSettings: (message: string, wording: SettingWording) => string;

// Not exported, but part of the types above.

interface BookFields {
  readonly value?: number;
  readonly currency?: string | null;
}

type BreachStatistic = (
  count: number,
  ratios: number,
  squaredRatios: number,
  excesses: number,
) => number;

interface CorrelationMeasures {
  readonly pearson: number | null;
  readonly spearman: number | null;
  readonly kendall: number | null;
}

type Figures =
  | "losses"
  | "valueAtRisk"
  | "expectedShortfall"
  | "pit"
  | "hypotheticalLosses"
  | "riskTheoreticalLosses";

interface HorizonScaling {
  readonly horizon: number;
  readonly sd: number;
  readonly squareRootSd: number;
  readonly pValue: number | null;
}

interface ModelSource {
  model(spec: string): Model;
}

interface PathLosses {
  readonly losses: Float64Array;
  readonly assetLosses?: (path: number) => Float64Array;
}

type Predicate<Options> = {
  test(options: Options): boolean;
}["test"];

type Quantile = (p: number) => number;

interface ResampledMeans {
  readonly resamples: number;
  readonly sd: number;
  readonly interval: readonly [number, number];
  readonly histogram: {
    readonly from: number;
    readonly to: number;
    readonly counts: readonly number[];
  };
}

interface RowKey {
  readonly series: string;
  readonly model: string;
  readonly level: number;
  readonly horizon: number;
}

interface RunMemory<OwnFit> {
  readonly previous?: OwnFit;
  common<Value>(key: string, create: (random: Random) => Value): Value;
  share<Value>(key: string, compute: (previous: Value | undefined) => Value): Value;
}

interface SchemaIssue {
  readonly message: string;
  readonly path?:
    | readonly (
        | PropertyKey
        | {
            readonly key: PropertyKey;
          }
      )[]
    | undefined;
}

interface Shocks {
  readonly probabilities: Float64Array;
  readonly picks: readonly Uint16Array[];
}

type Validation<Output> =
  | {
      readonly value: Output;
      readonly issues?: undefined;
    }
  | {
      readonly issues: readonly SchemaIssue[];
    };
