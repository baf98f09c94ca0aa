import {
  type Fit,
  type History,
  type Json,
  type LossDistribution,
  type PathRequest,
  type Random,
  type Warning,
} from "@risk/core";
import { aicOf, type RollingFit } from "../fit-copula.js";
import { toDistribution } from "./distribution.js";
import type { Draws } from "./draws.js";
import { byPair } from "./fit-marginals.js";
import {
  hasMemory,
  inheritedFrom,
  marginalWarnings,
  positionsIn,
  type Marginal,
} from "./marginals.js";
import {
  forecastMarginals,
  independentPeriods,
  nextPeriod,
  spreadsOf,
  standAloneNext,
} from "./one-period.js";
import {
  alongPlainPaths,
  alongTailPaths,
  copulaWalk,
  jointPaths,
  marginalWalk,
  standAloneAlong,
} from "./paths.js";
import { keepsTail } from "./thinning.js";

/** The random numbers that are the same on every date of a run. */
export interface CommonNumbers {
  readonly draws: Draws;
  /** Tried first for the next period. */
  readonly thinned: Draws | undefined;
  readonly paths: Random;
}

/** A copula and its marginals. It holds no reference to the fit before it. */
export class PortfolioFit implements Fit {
  readonly logLikelihood: number;
  readonly converged: boolean;
  readonly warnings: readonly Warning[];
  private named: Record<string, number> | undefined;

  constructor(
    readonly dependence: RollingFit,
    private readonly marginals: readonly Marginal[],
    private readonly common: CommonNumbers,
  ) {
    this.logLikelihood = dependence.logLikelihood;
    this.converged =
      dependence.converged && marginals.every(({ model }) => model.converged ?? true);
    const byAsset = marginals.map(({ model }) => model.warnings);
    const names = marginals.map(({ name }) => name);
    this.warnings = [...dependence.warnings, ...marginalWarnings(byAsset, names)];
  }

  // On demand, as 300 assets have 44,850 correlations and a backtest reads none.
  get parameters(): Record<string, number> {
    if (this.named) return this.named;
    const parameters = this.dependence.law.parameters();
    if ("theta" in parameters) return (this.named = { theta: parameters.theta });
    const rhos = byPair(this.marginals, "rho:", (a, b) => parameters.correlation[a][b]);
    // nu leads, as a table shows only the first few.
    return (this.named = parameters.family === "t" ? { nu: parameters.nu, ...rhos } : rhos);
  }

  details(): Record<string, Json> {
    const { dependence, marginals } = this;
    return {
      method: dependence.method,
      aic: aicOf(dependence),
      ...(dependence.shrinkage !== undefined && { shrinkage: dependence.shrinkage }),
      tailDependence: byPair(marginals, "", (a, b) => ({ ...dependence.law.tailDependence(a, b) })),
      marginals: Object.fromEntries(marginals.map(({ name, model }) => [name, model.parameters])),
    };
  }

  forecast(history: History): LossDistribution {
    const { draws, thinned = draws } = this.common;
    const positions = positionsIn(history, this.marginals);
    const marginals = forecastMarginals(positions);
    let period = nextPeriod(this.dependence.law, positions, marginals, thinned);
    if (thinned !== draws && !keepsTail(thinned, period.losses))
      period = nextPeriod(this.dependence.law, positions, marginals, draws);
    return toDistribution(period.law, {
      ...inheritedFrom(marginals, positions),
      standAlone: standAloneNext(positions, marginals),
    });
  }

  forecastHorizon(history: History, { horizon, paths }: PathRequest): LossDistribution {
    const { law } = this.dependence;
    const positions = positionsIn(history, this.marginals);
    const marginals = forecastMarginals(positions);
    const request = { horizon, paths, random: this.common.paths };
    const convolved = positions.some((position) => hasMemory(position, horizon))
      ? undefined
      : independentPeriods(nextPeriod(law, positions, marginals, this.common.draws), horizon);
    const walk = copulaWalk(law, positions, spreadsOf(positions, marginals));
    // An Archimedean family has no shock that decides the portfolio's loss.
    const alongPaths = law.noiseKind === "normal" ? alongTailPaths : alongPlainPaths;
    return toDistribution(convolved ?? alongPaths(walk, positions, request), {
      ...inheritedFrom(marginals, positions),
      standAlone: standAloneAlong(marginalWalk(positions), positions, request),
    });
  }

  simulateAssets(history: History, request: PathRequest): Float64Array[][] {
    const positions = positionsIn(history, this.marginals);
    return jointPaths(copulaWalk(this.dependence.law, positions), positions, request);
  }
}
