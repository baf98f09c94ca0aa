import type { Random } from "@risk/numerics";
import { InputError } from "../contract/errors.js";
import type { Estimator, Fit, FitContext, FittedModel } from "../contract/estimator.js";
import type { History } from "../contract/history.js";
import type { OnlineEstimator } from "../contract/online.js";
import { blame } from "./blame.js";
import { DEFAULT_LEVEL, defaultWindow } from "./conventions.js";
import { CompletedFit, type FitFor } from "./fitted.js";
import { checkNotCollapsed } from "./guards.js";
import type { HorizonOptions } from "./horizon-options.js";
import { Replay, type Learner } from "./replay.js";
import { checkSample } from "./sample.js";
import {
  asSlice,
  keepingLast,
  lengthOf,
  samePeriods,
  sliceHistory,
  spanOf,
  type Span,
} from "./slice.js";

/** Fits of one model to successive windows of one series, each warm-started from the last. */
export interface ModelRun {
  /**
   * `date` names the window's end. It picks the random stream, and must differ between windows. An
   * online model only steps on if `sliceHistory` cut the windows from one history and one start.
   */
  fit(history: History, date?: string): FittedModel;
}

export interface RunSettings {
  /** The root of the run's random streams. */
  readonly random?: Random;
  /** Holds `context.share` values. Pass one map to runs over the very same windows, in the same order. */
  readonly shared?: Map<string, unknown>;
  /** The level that a `perLevel` model is fitted for. Default: 0.99. */
  readonly level?: number;
  /** Each history is all of the past. A model or member that does not ask for it takes the default window. */
  readonly wholePast?: boolean;
}

export type Online = OnlineEstimator<unknown, unknown, unknown>;

/** What a run needs to know of its model. */
export interface Configured {
  readonly estimator: Estimator;
  readonly online?: Online["online"];
  readonly options: unknown;
  readonly horizonOptions: Required<HorizonOptions>;
  readonly culprit: string;
  readonly wholePast: boolean;
  start(spec: string, settings: RunSettings): ModelRun;
}

function obtain<Value>(store: Map<string, unknown>, key: string, create: () => Value): Value {
  if (!store.has(key)) store.set(key, create());
  return store.get(key) as Value;
}

/** The date that names a slice's end, or its number where there are no dates. */
function labelOf(slice: History): string {
  const { source, end } = spanOf(slice) as Span;
  return source.dates?.[end - 1] ?? String(end);
}

class Run implements ModelRun {
  private readonly members = new Map<string, unknown>();
  private readonly common = new Map<string, unknown>();
  private readonly lastShared = new Map<string, unknown>();
  private readonly level: number | undefined;
  private previous: Fit | undefined;
  private replay: Replay | undefined;

  constructor(
    private readonly model: Configured,
    private readonly root: Random,
    private readonly settings: RunSettings,
  ) {
    this.level = model.estimator.perLevel ? (settings.level ?? DEFAULT_LEVEL) : undefined;
  }

  fit(history: History, date = ""): FittedModel {
    const { estimator, online, culprit, horizonOptions } = this.model;
    if (estimator.portfolioOnly && !history.assets) {
      throw new InputError(
        `The model "${estimator.name}" needs a portfolio of assets. Add \`weights\`, such as \`weights: equal\`.`,
      );
    }
    const window = this.windowOf(history);
    const zeros = online ? 0 : checkSample(window);
    const fit = online ? this.fitOnline(window) : this.callFit(window, this.contextAt(date));
    const fitFor: FitFor = (other) => {
      if (other === history || samePeriods(other, history)) return { fit, window };
      const newer = this.windowOf(other);
      return { fit: online ? this.fitOnline(newer) : fit, window: newer };
    };
    const fitted = new CompletedFit(fit, fitFor, culprit, horizonOptions, () =>
      this.root.derive("forecast", date),
    );
    if (!online) checkNotCollapsed(fitted, window, zeros);
    return fitted;
  }

  private windowOf(history: History): History {
    if (this.settings.wholePast && !this.model.wholePast)
      return sliceHistory(history, -defaultWindow(lengthOf(history)));
    return this.model.online ? asSlice(history) : history;
  }

  // A step may ask for the forecast that was just made, so the last fit is kept.
  private readonly fitOnline = keepingLast((slice): Fit => {
    const span = spanOf(slice) as Span;
    if (!this.replay?.reaches(span))
      this.replay = new Replay(this.learner(), span.source, span.start);
    const state = this.replay.stateAt(span.end);
    return this.callFit(slice, Object.assign(this.contextAt(labelOf(slice)), { state }));
  });

  private callFit(history: History, context: FitContext): Fit {
    const { estimator, options, culprit } = this.model;
    return (this.previous = blame(culprit, () => estimator.fit(history, options, context)));
  }

  private learner(): Learner {
    const { online, options, culprit } = this.model as Required<Configured>;
    return {
      culprit,
      level: this.level,
      memory: blame(culprit, () => online.memory?.(options)) ?? Infinity,
      start: () => blame(culprit, () => online.start(options)),
      step: (state, period) => blame(culprit, () => online.step(state, period, options)),
      forecast: (past, member) =>
        member === undefined
          ? this.fitOnline(past).forecast(past)
          : this.member(member, member)(past, labelOf(past)).forecast(past),
    };
  }

  /** Each member has a run of its own, with its own random streams and warm starts. */
  private member(spec: string, role: string): ModelRun["fit"] {
    return obtain(this.members, `${role}\n${spec}`, () => {
      const { level, wholePast } = this.settings;
      const run = this.model.start(spec, {
        random: this.root.derive("role", role),
        level,
        wholePast: wholePast && this.model.wholePast,
      });
      const fit: ModelRun["fit"] = (history, date) => run.fit(history, date);
      return this.model.online ? keepingLast(fit) : fit;
    });
  }

  private contextAt(date: string): FitContext {
    const { root, common, lastShared } = this;
    // Other models' windows are not those of one that sees the whole past.
    const shared = this.model.wholePast ? undefined : this.settings.shared;
    return {
      random: root.derive("date", date),
      level: this.level,
      previous: this.previous,
      fit: (spec, history, role = spec) => this.member(spec, role)(history, date),
      common: (key, create) => obtain(common, key, () => create(root.derive("common", key))),
      share<Value>(key: string, compute: (previous: Value | undefined) => Value): Value {
        const next = (): Value => compute(lastShared.get(key) as Value | undefined);
        const value = shared ? obtain(shared, `${date}\n${key}`, next) : next();
        lastShared.set(key, value);
        return value;
      },
    };
  }
}

export function startRun(model: Configured, root: Random, settings: RunSettings): ModelRun {
  const run = new Run(model, root, settings);
  return { fit: (history, date) => run.fit(history, date) };
}
