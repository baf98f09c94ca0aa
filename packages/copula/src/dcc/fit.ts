import type {
  Fit,
  History,
  Json,
  LossDistribution,
  PathRequest,
  Random,
  Warning,
} from "@risk/core";
import { toDistribution } from "../portfolio/distribution.js";
import { byPair } from "../portfolio/fit-marginals.js";
import {
  marginalWarnings,
  positionsIn,
  type Marginal,
  type Position,
} from "../portfolio/marginals.js";
import { alongTailPaths, jointPaths, standAloneAlong } from "../portfolio/paths.js";
import { nextState, toCorrelation, type Dynamics, type DynamicsFit } from "./dynamics.js";
import { nextLoss } from "./one-period.js";
import { dccWalk } from "./paths.js";
import type { ShockHistory } from "./shocks.js";
import { outlookOf, type Outlook } from "./volatility.js";

/** What is known at the end of a history. */
interface Present {
  readonly positions: readonly Position[];
  readonly outlooks: readonly Outlook[];
  /** The next period's Q. */
  readonly state: Float64Array;
}

export class DccFit implements Fit {
  readonly parameters: Record<string, number>;
  readonly converged: boolean;
  readonly warnings: readonly Warning[];

  /** `paths` is the same stream on every date of a run. */
  constructor(
    private readonly dynamics: Dynamics & DynamicsFit & { readonly shrinkage: number },
    private readonly marginals: readonly Marginal[],
    private readonly shocks: ShockHistory,
    private readonly paths: Random,
  ) {
    const { alpha, beta, nu, converged, warnings } = dynamics;
    this.parameters = { alpha, beta, ...(nu < Infinity && { nu }) };
    this.converged = converged && marginals.every(({ model }) => model.converged ?? true);
    this.warnings = [
      ...warnings,
      ...marginalWarnings(
        marginals.map(({ model }) => model.warnings),
        marginals.map(({ name }) => name),
      ),
    ];
  }

  details(): Record<string, Json> {
    const { dynamics, marginals, shocks } = this;
    const size = shocks.fitted.length;
    const named = (matrix: Float64Array): Json =>
      byPair(marginals, "", (a, b) => matrix[a * size + b]);
    return {
      shrinkage: dynamics.shrinkage,
      nextCorrelation: named(toCorrelation(nextState(dynamics, shocks.fitted), size)),
      longRunCorrelation: named(dynamics.target),
      marginals: Object.fromEntries(marginals.map(({ name, model }) => [name, model.parameters])),
    };
  }

  forecast(history: History): LossDistribution {
    const { positions, outlooks, state } = this.presentAfter(history);
    const correlation = toCorrelation(state, this.shocks.fitted.length);
    return nextLoss(this.dynamics.nu, correlation, positions, outlooks);
  }

  forecastHorizon(history: History, request: PathRequest): LossDistribution {
    const { positions, outlooks, state } = this.presentAfter(history);
    const walk = dccWalk(this.dynamics, state, positions, outlooks);
    const common = { ...request, random: this.paths };
    return toDistribution(alongTailPaths(walk, positions, common), {
      standAlone: standAloneAlong(walk, positions, common),
      meanless: positions.map(() => false),
      warnings: () => [],
    });
  }

  simulateAssets(history: History, request: PathRequest): Float64Array[][] {
    const { positions, outlooks, state } = this.presentAfter(history);
    return jointPaths(dccWalk(this.dynamics, state, positions, outlooks), positions, request);
  }

  private presentAfter(history: History): Present {
    const positions = positionsIn(history, this.marginals);
    const returns = positions.map((position) => position.history.returns);
    return {
      positions,
      outlooks: positions.map((position, asset) => outlookOf(position, returns[asset])),
      state: nextState(this.dynamics, this.shocks.upTo(returns)),
    };
  }
}
