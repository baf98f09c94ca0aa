import type { Finding, TestResult, Verdict } from "../contract/backtest.js";
import type { InputKind } from "../contract/data-source.js";
import type { Warning } from "../contract/errors.js";
import type { Json, StandardErrors } from "../contract/estimator.js";
import type { BookSummary } from "./book.js";
import type { ComparativeResult, Standing } from "../contract/ranking.js";

/** VaR and ES, or figures that belong to them, under their names in JSON. */
export interface VarAndEs<Value = number | null> {
  readonly var: Value;
  readonly es: Value;
}

/** VaR and ES of the true P&L, in money. */
export interface Amounts extends VarAndEs {
  /** Why one is null. */
  readonly reason?: string;
  readonly interval?: EstimateRow["interval"];
  /** Where the amounts are compounded along paths of their own. */
  readonly monteCarloError?: VarAndEs;
}

interface RowKey {
  readonly series: string;
  /** The spec as typed. */
  readonly model: string;
  readonly level: number;
  readonly horizon: number;
}

/** A part's Euler share of VaR and ES. */
export interface RiskPart extends VarAndEs {
  /** Its risk if it were held alone. */
  readonly standAlone: VarAndEs;
  /** In a book: the risk with it, less the risk without. */
  readonly incremental?: VarAndEs;
}

/** What the rows of a book add: its value, or its group's, on the valuation date. */
interface BookFields {
  readonly value?: number;
  readonly currency?: string | null;
}

export interface AssetContribution extends RiskPart {
  /** 1 in a book, whose positions are money already. */
  readonly weight: number;
  /** The contribution in money, given a portfolio value. */
  readonly amounts?: VarAndEs;
}

export interface StressedEstimate extends VarAndEs {
  /** The dates of the window's first and last return. */
  readonly first: string | null;
  readonly last: string | null;
  readonly observations: number;
  readonly amounts?: Amounts;
  readonly reason?: string;
}

export interface EstimateRow extends RowKey, VarAndEs, BookFields {
  /** The date of the last return. Null for undated data. */
  readonly asOf: string | null;
  readonly observations: number;
  /** Of several models' figures, these are the ones to use. */
  readonly preferred?: true;
  /** Why `var` or `es` is null. */
  readonly reason?: string;
  readonly parameters: Record<string, number>;
  /** Null beside `logLikelihoodReason` for a model that has none. */
  readonly logLikelihood: number | null;
  readonly logLikelihoodReason?: string;
  readonly converged?: boolean;
  readonly standardErrors?: StandardErrors;
  readonly details?: Record<string, Json>;
  readonly warnings: readonly Warning[];
  /** In money, given a portfolio value. */
  readonly amounts?: Amounts;
  readonly monteCarloError?: VarAndEs;
  /** The central range of a resampling model's VaR and ES. */
  readonly interval?: VarAndEs<readonly [number, number]> & { readonly confidence: number };
  /** On request. Null beside `contributionsReason` where the model cannot give them. */
  readonly contributions?: Record<string, AssetContribution> | null;
  readonly contributionsReason?: string;
  /** The sum of the stand-alone risks, less the portfolio's. */
  readonly diversification?: VarAndEs;
  /** With a book's contributions: those of its groups, and of each class of factor. */
  readonly groups?: Record<string, RiskPart>;
  readonly factors?: Record<string, VarAndEs>;
  /** The past moves in the window that would cost a book most, each from one close to another. */
  readonly worstScenarios?: readonly {
    readonly from: string;
    readonly date: string;
    readonly pnl: number;
  }[];
  /** On request: the same model on the window that gives the highest ES. */
  readonly stressed?: StressedEstimate;
}

/** A warning, or a cause of failure, with the windows that it concerns. */
export interface CountedWarning extends Warning {
  readonly count: number;
  /** The first such window's last date. The message is that window's. */
  readonly first: string | null;
}

export interface BacktestRow extends RowKey, BookFields, Partial<Standing> {
  /** Returns per fit. Absent for forecasts made elsewhere. */
  readonly window?: number | "all";
  /** Forecasts that were made and tested. */
  readonly observations: number;
  /** Forecasts that could not be made. `warnings` gives the causes. */
  readonly failures: number;
  readonly first: string | null;
  readonly last: string | null;
  readonly breaches: number;
  readonly expectedBreaches: number;
  readonly consecutiveBreaches: number;
  readonly verdict: Verdict;
  /** What a rejection found. Empty otherwise. */
  readonly findings: readonly Finding[];
  /** The verdict in plain words. */
  readonly explanation: string;
  /** The p-values that the verdict rests on, whichever tests were asked for. */
  readonly verdictPValues: Record<string, number | null>;
  readonly tests: Record<string, TestResult>;
  /** Means over all of the row's forecasts. Null beside an entry of `scoreReasons`. */
  readonly scores: Record<string, number | null>;
  readonly scoreReasons?: Record<string, string>;
  /** By score on common dates; 1 is best. Null for a model that could not be ranked. */
  readonly rank: number | null;
  /** Given a `benchmark`, for every other model: by `score`, on the dates that the two share. */
  readonly comparative?: ComparativeResult & {
    readonly benchmark: string;
    readonly score: string | null;
    readonly observations: number;
  };
  /** The forecast for the period after the data ends. Absent for forecasts made elsewhere. */
  readonly next?: VarAndEs & {
    readonly asOf: string | null;
    readonly reason?: string;
    readonly amounts?: Amounts;
  };
  readonly warnings: readonly CountedWarning[];
}

/** Which model to use for one series and level. */
export interface Recommendation {
  readonly series: string;
  readonly level: number;
  readonly horizon: number;
  readonly outcome: "recommended" | "tied" | "all-rejected" | "inconclusive";
  /** The best-scoring model that passes. Null where none passes. */
  readonly model: string | null;
  /** Other passing models that the data cannot separate from it. */
  readonly tiedWith: readonly string[];
  /** The score that ranked the models, and the number of dates that they share. */
  readonly score: string | null;
  readonly commonObservations: number;
  readonly explanation: string;
}

/** One model's daily forecasts at one level. A failed forecast is NaN, with its cause in `failures`. */
export interface ForecastTrack extends RowKey {
  /** The date that ends each forecast period, and the last date that the model saw. */
  readonly dates?: readonly string[];
  readonly origins?: readonly string[];
  /** The number of the period that ends each forecast. */
  readonly periods: Int32Array;
  readonly losses: Float64Array;
  readonly valueAtRisk: Float64Array;
  readonly expectedShortfall?: Float64Array;
  readonly pit?: Float64Array;
  readonly logLikelihood?: Float64Array;
  /** Each score's daily values. */
  readonly scores: Record<string, Float64Array>;
  /** By forecast: its warnings' codes with spaces between, and why it failed. Empty text for none. */
  readonly warnings?: readonly string[];
  readonly failures?: readonly string[];
}

/** What a rerun needs. Every other key is a setting under its name in a config file. */
export interface ResultSettings {
  readonly command: string;
  readonly input?: InputKind;
  /** The scale of every return, loss, VaR and ES. */
  readonly returns?: "log" | "simple" | "difference";
  /** Each model's and test's options, defaults included. */
  readonly resolved?: Json;
  readonly versions?: Record<string, string>;
  /** SHA-256 of the data as it was understood. */
  readonly dataHash?: string;
  readonly [setting: string]: Json | undefined;
}

/** A command's JSON output. */
export interface Result<Row> {
  readonly schemaVersion: 1;
  readonly settings: ResultSettings;
  readonly results: readonly Row[];
  readonly recommendations?: readonly Recommendation[];
  readonly book?: BookSummary;
  /** What was understood of the data, and what was chosen. */
  readonly notes: readonly string[];
  readonly warnings: readonly Warning[];
}
