import { InputError } from "../contract/errors.js";
import type { History } from "../contract/history.js";

/** Where a history lies in the one that it was cut from. */
export interface Span {
  readonly source: History;
  readonly start: number;
  readonly end: number;
}

const COPIES = Symbol("copies");
type Slice = History & { readonly [COPIES]: Copies };
let readSpan: (history: History) => Span | undefined;

/** A slice's arrays, each made when it is first read. The span is private, as it leads to the future. */
class Copies {
  readonly #slice: object;
  readonly #span: Span;
  #returns: Float64Array | undefined;
  #dates: History["dates"];
  #covariates: History["covariates"];

  constructor(slice: object, span: Span) {
    this.#slice = slice;
    this.#span = span;
  }

  static {
    readSpan = (history) => {
      const copies = (history as Partial<Slice>)[COPIES];
      return copies && #span in copies && copies.#slice === history ? copies.#span : undefined;
    };
  }

  returns(): Float64Array {
    const { source, start, end } = this.#span;
    return (this.#returns ??= source.returns.slice(start, end));
  }

  dates(): History["dates"] {
    const { source, start, end } = this.#span;
    return (this.#dates ??= source.dates?.slice(start, end));
  }

  covariates(): History["covariates"] {
    const { source, start, end } = this.#span;
    return (this.#covariates ??=
      source.covariates &&
      Object.fromEntries(
        Object.entries(source.covariates).map(([name, values]) => [name, values.slice(start, end)]),
      ));
  }
}

/** Own properties, so that `{ ...history }` has them. New getters for each slice would be slow. */
const [RETURNS, DATES, COVARIATES] = (["returns", "dates", "covariates"] as const).map((name) => ({
  enumerable: true,
  get(this: Slice) {
    return this[COPIES][name]();
  },
}));

function sliceAssets({ source: { assets }, start, end }: Span): History["assets"] {
  let returns: Float64Array[] | undefined;
  return (
    assets && {
      names: assets.names,
      weights: assets.weights.slice(),
      get returns() {
        return (returns ??= assets.returns.map((values) => values.slice(start, end)));
      },
    }
  );
}

function sliceAt(span: Span): History {
  const slice = { assets: sliceAssets(span) } as { -readonly [Key in keyof History]: History[Key] };
  Object.defineProperty(slice, COPIES, { value: new Copies(slice, span) });
  Object.defineProperty(slice, "returns", RETURNS);
  if (span.source.dates) Object.defineProperty(slice, "dates", DATES);
  if (span.source.covariates) Object.defineProperty(slice, "covariates", COVARIATES);
  return slice;
}

/** Undefined for a history that is no slice: its owner may change it, so nothing is known of it. */
export const spanOf = (history: History): Span | undefined => readSpan(history);

export function lengthOf(history: History): number {
  const span = spanOf(history);
  return span ? span.end - span.start : history.returns.length;
}

function checkAligned({ returns, dates, covariates }: History): void {
  function check(name: string, values: ArrayLike<unknown> | undefined): void {
    if (values === undefined || values.length === returns.length) return;
    throw new InputError(
      `The history has ${returns.length} returns but ${values.length} entries in ${name}. Give one for each return, and cut a history with sliceHistory.`,
    );
  }
  check("dates", dates);
  for (const name in covariates) check(name, covariates[name]);
}

/**
 * The periods from `start` up to but not including `end`; a negative index counts from the end, as
 * in an array's `slice`. Each array is copied when it is first read, so that a model can neither see
 * the future nor change the data. Leave the history unchanged while its slices are in use.
 */
export function sliceHistory(history: History, start = 0, end = Infinity): History {
  const length = lengthOf(history);
  const outer = spanOf(history);
  if (!outer) checkAligned(history);
  const place = (index: number): number =>
    (outer?.start ?? 0) + Math.max(0, index < 0 ? length + index : Math.min(index, length));
  const from = place(start);
  return sliceAt({
    source: outer?.source ?? history,
    start: from,
    end: Math.max(from, place(end)),
  });
}

/** The history itself if it is a slice, and otherwise a slice that continues no other. */
export const asSlice = (history: History): History =>
  spanOf(history) ? history : sliceHistory({ ...history });

/** Whether two histories are known to hold the same periods. */
export function samePeriods(a: History, b: History): boolean {
  const one = spanOf(a);
  const other = spanOf(b);
  if (!one || !other) return false;
  return one.source === other.source && one.start === other.start && one.end === other.end;
}

/** `work`, but with its last result given again for a slice of the same periods. */
export function keepingLast<Rest extends unknown[], Result>(
  work: (history: History, ...rest: Rest) => Result,
): (history: History, ...rest: Rest) => Result {
  let last: { history: History; result: Result } | undefined;
  return (history, ...rest) => {
    if (!last || !samePeriods(last.history, history))
      last = { history, result: work(history, ...rest) };
    return last.result;
  };
}
