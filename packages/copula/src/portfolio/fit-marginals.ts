import {
  FitError,
  fromScenarios,
  InputError,
  type FitContext,
  type FittedModel,
  type Holdings,
} from "@risk/core";
import { standardDeviation } from "@risk/numerics";
import { byVariable, forAsset, type Marginal } from "./marginals.js";

function constantModel(value: number): FittedModel {
  const message = `Every return in the window is ${value}, so it is taken to be riskless.`;
  return {
    parameters: {},
    warnings: [{ code: "constant", message }],
    forecast: (_, horizon = 1) => fromScenarios([0 - horizon * value]),
    simulate: (_, shocks) => shocks.map(({ length }) => new Float64Array(length).fill(value)),
  };
}

function varies(returns: Float64Array): boolean {
  return returns.some((value) => value !== returns[0]);
}

/** `subject` names the joint model in errors, such as "A copula". */
export function fitMarginals(
  subject: string,
  { names, returns }: Holdings,
  spec: string,
  context: FitContext,
): Marginal[] {
  if (names.length < 2) {
    throw new InputError(
      `${subject} joins 2 or more assets, and the portfolio has only ${names[0]}. Use the model "${spec}" itself.`,
    );
  }
  let variables = 0;
  const marginals = names.map((name, asset): Marginal => {
    if (!varies(returns[asset])) return { name, model: constantModel(returns[asset][0]) };
    const model = forAsset(name, () => context.fit(spec, { returns: returns[asset] }, name));
    return { name, model, variable: variables++ };
  });
  if (variables >= 2) return marginals;
  const constant = marginals.find(({ variable }) => variable === undefined);
  throw new FitError(
    `${subject} joins 2 or more assets that vary, and ${constant?.name} is constant over the window. Use the model "${spec}" itself.`,
  );
}

/** What the copula is fitted to: residuals where there are any, cut to the dates that all share. */
export function dependenceSample(
  marginals: readonly Marginal[],
  returns: readonly Float64Array[],
): Float64Array[] {
  const columns = marginals.flatMap(({ model, variable }, asset) =>
    variable === undefined ? [] : [model.residuals ?? returns[asset]],
  );
  const count = Math.min(...columns.map(({ length }) => length));
  return columns.map((column) => column.subarray(column.length - count));
}

/** Each variable's weight times the deviation of its returns. */
export const exposuresOf = (
  marginals: readonly Marginal[],
  { weights, returns }: Holdings,
): number[] => byVariable(marginals, (asset) => weights[asset] * standardDeviation(returns[asset]));

/** The names of the copula's variables. */
export const joinedNames = (marginals: readonly Marginal[]): string[] =>
  marginals.filter(({ variable }) => variable !== undefined).map(({ name }) => name);

/** A value for each pair of variables, under the key `PREFIXA:B`. */
export function byPair<Value>(
  marginals: readonly Marginal[],
  prefix: string,
  valueOf: (a: number, b: number) => Value,
): Record<string, Value> {
  const names = joinedNames(marginals);
  const values: Record<string, Value> = {};
  for (let a = 0; a < names.length; a++)
    for (let b = a + 1; b < names.length; b++)
      values[`${prefix}${names[a]}:${names[b]}`] = valueOf(a, b);
  return values;
}
