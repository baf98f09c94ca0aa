export type { Random } from "@risk/numerics";

export {
  defineBacktest,
  type Backtest,
  type Finding,
  type TestContext,
  type TestOutcome,
  type TestResult,
  type Verdict,
} from "./contract/backtest.js";
export { createForecastSeries, type ForecastInput } from "./runtime/forecast-series.js";
export type { BreachSums, ForecastSeries } from "./contract/forecasts.js";
export type { TestSettings } from "./runtime/test-context.js";
export { simulatedPValue } from "./null-simulation/p-value.js";
export {
  shortfallForecasts,
  type ShortfallForecasts,
} from "./null-simulation/shortfall-forecasts.js";
export { createTest, type Test } from "./runtime/test.js";

export {
  checkLevel,
  DEFAULT_SEED,
  DEFAULT_SIGNIFICANCE,
  DEFAULT_SIMULATIONS,
  defaultWindow,
} from "./runtime/conventions.js";
export type {
  Account,
  Column,
  DataRequest,
  DataSource,
  FileFormat,
  ForecastRecord,
  InputKind,
  PeriodsWithGaps,
  Table,
} from "./contract/data-source.js";
export type {
  CorrelatedPair,
  Correlation,
  Correlogram,
  DatedReturns,
  DescribeRow,
  Description,
  DiagnosticTest,
  StylisedFact,
} from "./results/description.js";

export { fromQuantile, type QuantileExtras } from "./distribution/from-quantile.js";
export { fromScenarios, type ScenarioExtras } from "./distribution/from-scenarios.js";
export { locationScale } from "./distribution/location-scale.js";
export { quantilesOf } from "./distribution/quantiles.js";
export { sortLosses, type SortedLosses } from "./distribution/sort.js";
export { standardNormal, standardStudent } from "./distribution/standard.js";
export type { Contributions, LossDistribution, RiskMeasures } from "./contract/distribution.js";

export { errorKind, FitError, InputError, PluginError, type Warning } from "./contract/errors.js";
export type {
  Evidence,
  ForecastEvidence,
  Histogram,
  JointSample,
  LossHistograms,
  ModelEvidence,
  PriceFan,
  SeriesEvidence,
} from "./results/evidence.js";

export {
  defineEstimator,
  type Estimator,
  type Fit,
  type FitContext,
  type FittedModel,
  type Json,
  type PathRequest,
  type Preset,
  type StandardErrors,
} from "./contract/estimator.js";
export { canonicalSpec } from "./runtime/canonical-spec.js";
export { checkHorizon, checkOptionNames, pricesAsReturns } from "./runtime/guards.js";
export { independentSums } from "./distribution/independent-sums.js";
export { fromPaths, fromTailPaths, pathShocks } from "./distribution/paths.js";
export type { HorizonOptions } from "./runtime/horizon-options.js";
export { createModel, type Model, type RiskEstimate } from "./runtime/model.js";
export type { ModelRun, RunSettings } from "./runtime/run.js";
export { likelihoodErrors } from "./distribution/standard-errors.js";

export type { OptionInfo } from "./runtime/options.js";
export type { OptionsSchema, OptionValue } from "./contract/options.js";
export type { History, Holdings } from "./contract/history.js";
export { defineOnlineEstimator, type OnlineEstimator, type Period } from "./contract/online.js";
export { forwardLaw } from "./distribution/forward.js";
export { guardPlugin } from "./runtime/guard.js";
export { sliceHistory } from "./runtime/slice.js";
export { definePlugin, type Plugin } from "./contract/plugin.js";
export type {
  ComparativeResult,
  Comparison,
  ComparisonContext,
  Score,
  Standing,
} from "./contract/ranking.js";
export { createRegistry, policyOf, type Registry, type RegistryEntry } from "./runtime/registry.js";
export type {
  Amounts,
  AssetContribution,
  BacktestRow,
  CountedWarning,
  EstimateRow,
  ForecastTrack,
  Recommendation,
  Result,
  ResultSettings,
  RiskPart,
  StressedEstimate,
  VarAndEs,
} from "./results/rows.js";
export { nearestName, suggest } from "./runtime/suggest.js";
export { wordSettings, type SettingWording } from "./contract/messages.js";
export type { Policy } from "./contract/policy.js";
export { counted, listed } from "./runtime/wording.js";
export {
  defineInstrument,
  type Curve,
  type Factor,
  type Instrument,
  type Market,
  type Position,
  type Valuation,
} from "./contract/instrument.js";
export type { InstrumentType } from "./runtime/instrument.js";
export type { BookSummary, HeldPosition, StressRow } from "./results/book.js";
export type { LimitUse, MonitorRow, RiskChange } from "./results/monitor.js";
