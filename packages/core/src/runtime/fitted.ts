import type { Random } from "@risk/numerics";
import { blame } from "./blame.js";
import type { LossDistribution } from "../contract/distribution.js";
import { PluginError, type Warning } from "../contract/errors.js";
import type { Fit, FittedModel } from "../contract/estimator.js";
import type { History } from "../contract/history.js";
import { forecastOver } from "../distribution/horizon.js";
import { independentReturns } from "../distribution/paths.js";
import { checkHorizon } from "./guards.js";
import type { HorizonOptions } from "./horizon-options.js";

/** The fit that forecasts from a history, and the part of that history which the model sees. */
export type FitFor = (history: History) => { readonly fit: Fit; readonly window: History };

/** Puts the defaults around an estimator's fit. Its fields are read on demand, as they may be costly getters. */
export class CompletedFit implements FittedModel {
  readonly details: FittedModel["details"];
  readonly standardErrors: FittedModel["standardErrors"];
  readonly simulateAssets: FittedModel["simulateAssets"];

  constructor(
    private readonly fit: Fit,
    private readonly fitFor: FitFor,
    private readonly culprit: string,
    private readonly options: Required<HorizonOptions>,
    private readonly stream: () => Random,
  ) {
    if (typeof fit?.forecast !== "function")
      throw new PluginError(`${culprit} returned a fit with no forecast method.`);
    this.details = fit.details?.bind(fit);
    this.standardErrors = fit.standardErrors?.bind(fit);
    this.simulateAssets =
      fit.simulateAssets &&
      ((history, request) => {
        const { fit: current, window } = fitFor(history);
        return (current as Required<Fit>).simulateAssets(window, request);
      });
  }

  get parameters(): Record<string, number> {
    return this.fit.parameters ?? {};
  }

  get logLikelihood(): number | undefined {
    return this.fit.logLikelihood;
  }

  get residuals(): Float64Array | undefined {
    return this.fit.residuals;
  }

  get converged(): boolean | undefined {
    return this.fit.converged;
  }

  get warnings(): readonly Warning[] {
    return this.fit.warnings ?? [];
  }

  forecast(
    history: History,
    horizon = 1,
    random: Random = this.stream().derive("paths"),
  ): LossDistribution {
    const { scaling, paths } = this.options;
    checkHorizon(horizon, paths);
    return blame(this.culprit, () => {
      const { fit, window } = this.fitFor(history);
      return forecastOver(fit, window, scaling, { horizon, paths, random });
    });
  }

  simulate(history: History, shocks: readonly Float64Array[]): Float64Array[] {
    const { fit, window } = this.fitFor(history);
    return blame(
      this.culprit,
      () => fit.simulate?.(window, shocks) ?? independentReturns(fit.forecast(window), shocks),
    );
  }
}
