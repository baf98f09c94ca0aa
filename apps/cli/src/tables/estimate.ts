import {
  listed,
  type EstimateRow,
  type Result,
  type ResultSettings,
  type VarAndEs,
} from "@risk/core";
import type { Settings } from "@risk/study/settings";
import { breakdownTables, worstTable } from "./book.js";
import { contributionsTable } from "./contributions.js";
import {
  amount,
  grouped,
  levelName,
  lossFormat,
  NONE,
  periods,
  riskFigure,
  significant,
  type Format,
} from "./figures.js";
import { groupBy } from "./group-by.js";
import { footnote, heading, renderFitted, renderTable, withProse, type Column } from "./layout.js";
import { isRoutine } from "./routine.js";

// A copula of many assets has thousands.
const MOST_PARAMETERS = 12;

const modelColumn = (rows: readonly EstimateRow[]): Column => ({
  heading: "Model",
  align: "left",
  cells: rows.map(({ model }) => model),
});

/** One row a model, and VaR and ES at each level. */
function byLevel(
  models: readonly EstimateRow[][],
  figuresOf: (row: EstimateRow) => VarAndEs | undefined,
  format: Format,
  key = modelColumn(models.map(([row]) => row)),
): string {
  const groups = models[0].map(({ level }, index) =>
    (["var", "es"] as const).map((measure): Column => ({
      heading: `${measure === "var" ? "VaR" : "ES"} ${levelName(level)}`,
      gap: measure === "var" ? 4 : 2,
      cells: models.map((rows) => {
        const figures = figuresOf(rows[index]);
        return figures?.es === null && figures.var !== null && measure === "es"
          ? "infinite"
          : format(figures?.[measure]);
      }),
    })),
  );
  return renderFitted([key], groups);
}

function stressedTable(rows: readonly EstimateRow[], loss: Format): string {
  const figure = (measure: "var" | "es"): string[] =>
    rows.map(({ stressed }) => riskFigure(stressed, measure, loss));
  return renderFitted(
    [modelColumn(rows), { heading: "Level", cells: rows.map(({ level }) => levelName(level)) }],
    [
      [
        { heading: "VaR", cells: figure("var") },
        { heading: "ES", cells: figure("es") },
      ],
      [
        {
          heading: "Window",
          align: "left",
          cells: rows.map(({ stressed }) =>
            stressed?.first ? `${stressed.first} to ${stressed.last}` : NONE,
          ),
        },
      ],
    ],
  );
}

function parametersOf({ parameters, standardErrors, logLikelihood, details }: EstimateRow): string {
  const all = Object.entries(parameters);
  const shown = all.slice(0, MOST_PARAMETERS).map(([name, value]) => {
    const error = standardErrors?.hessian[name];
    return `${name}=${significant(value)}${typeof error === "number" ? `±${significant(error, 2)}` : ""}`;
  });
  if (all.length > shown.length) shown.push(`${all.length - shown.length} more in --format json`);
  if (logLikelihood !== null) shown.push(`log-likelihood=${logLikelihood.toFixed(2)}`);
  if (typeof details?.method === "string") shown.push(`method=${details.method}`);
  return shown.join(", ");
}

function footnotes(row: EstimateRow, loss: Format, inFull: boolean): string[] {
  const { model, interval, monteCarloError } = row;
  const warnings = row.warnings.filter((warning) => inFull || !isRoutine(warning));
  const at = `${model} at ${levelName(row.level)}`;
  const range = (ends: readonly number[], format = loss): string => ends.map(format).join(" to ");
  const inMoney = row.amounts?.interval;
  const moneyError = row.amounts?.monteCarloError;
  const isExplained = warnings.some(({ code }) => code === "infinite-es");
  const reasons = [
    isExplained ? undefined : row.reason,
    row.contributionsReason,
    row.stressed?.reason,
  ];
  return [
    ...[...reasons, ...warnings.map(({ message }) => message)].map(
      (text) => text && (text.startsWith(model) ? text : `${model}: ${text}`),
    ),
    interval &&
      `${at}: the ${levelName(interval.confidence)} interval is ${range(interval.var)} for VaR, and ${range(interval.es)} for ES.`,
    inMoney &&
      `${at}: in money, it is ${range(inMoney.var, amount)} for VaR, and ${range(inMoney.es, amount)} for ES.`,
    monteCarloError && (monteCarloError.var || monteCarloError.es)
      ? `${at}: the Monte Carlo standard error is ${loss(monteCarloError.var)} for VaR, and ${loss(monteCarloError.es)} for ES.`
      : undefined,
    moneyError &&
      `${at}: the amounts have paths of their own, with a standard error of ${amount(moneyError.var)} for VaR, and ${amount(moneyError.es)} for ES.`,
  ].filter((note) => note !== undefined);
}

function block(
  rows: readonly EstimateRow[],
  settings: ResultSettings,
  { verbose = false, models: chosen }: Settings,
): string {
  const inFull = verbose || chosen !== undefined;
  const [{ series, horizon, asOf, value, currency }] = rows;
  const isBook = value !== undefined;
  const name = isBook ? `${series}, worth ${[amount(value), currency].join(" ").trim()}` : series;
  const observations = Math.min(...rows.map((row) => row.observations));
  const longer = rows.filter((row) => row.observations > observations);
  const exception =
    longer.length > 0
      ? ` (${listed([...new Set(longer.map(({ model }) => model))])}: all ${grouped(longer[0].observations)})`
      : "";
  const models = groupBy(rows, ({ model }) => model);
  const loss = lossFormat(settings);
  const scale = isBook
    ? "moves"
    : settings.input === "pnl"
      ? "P&L figures"
      : settings.returns === "difference"
        ? "differences, in their own units"
        : `${settings.returns} returns`;
  const section = (title: string, table: string): string => `${heading(title)}\n${table}`;
  const sections = [
    section(
      `${name}: the loss in the ${periods(horizon)} after ${asOf ?? "the data"}, from the last ${grouped(observations)} ${scale}${exception}`,
      byLevel(models, (row) => row, loss),
    ),
  ];
  if (typeof settings.value === "number")
    sections.push(
      section(
        `In money, on a value of ${amount(settings.value)}`,
        byLevel(models, (row) => row.amounts, amount),
      ),
    );
  const stressed = rows.filter((row) => row.stressed);
  if (stressed.length > 0)
    sections.push(
      section(
        `Stressed: on the ${stressed[0].stressed?.observations} periods that give the highest ES`,
        stressedTable(stressed, loss),
      ),
    );
  // Every model's tables of a book would fill screens, so they are the preferred one's unless asked for.
  const detailed =
    isBook && !inFull && rows.some((row) => row.preferred)
      ? rows.filter((row) => row.preferred)
      : rows;
  for (const row of detailed) {
    if (row.contributions && isBook) sections.push(breakdownTables(row, verbose));
    else if (row.contributions)
      sections.push(
        section(
          `Contributions by ${row.model} at ${levelName(row.level)}`,
          contributionsTable(row, settings),
        ),
      );
  }
  if (series === "book" || verbose) sections.push(...worstTable(rows[0]));
  const fits = models.map(([row]) => row).filter((row) => parametersOf(row) !== "");
  if (inFull && fits.length > 0) {
    const errors = fits.some(({ standardErrors }) => standardErrors) ? " (± a standard error)" : "";
    sections.push(
      renderTable(
        withProse([modelColumn(fits)], {
          heading: `Parameters${errors}`,
          cells: fits.map(parametersOf),
        }),
      ),
    );
  }
  const notes = [...new Set(rows.flatMap((row) => footnotes(row, loss, inFull)))].map(footnote);
  return [...sections, ...(notes.length > 0 ? [notes.join("\n")] : [])].join("\n\n");
}

/** The answer: the preferred model's figures for each series. */
function preferredTable(rows: readonly EstimateRow[], settings: ResultSettings): string {
  const [{ model, horizon }] = rows;
  const series = groupBy(rows, (row) => row.series);
  const inMoney = typeof settings.value === "number";
  const key: Column = {
    heading: "Series",
    align: "left",
    cells: series.map(([row]) => row.series),
  };
  const table = inMoney
    ? byLevel(series, (row) => row.amounts, amount, key)
    : byLevel(series, (row) => row, lossFormat(settings), key);
  return `${heading(`Use ${model}, the most accurate model across markets, for the next ${periods(horizon)}${inMoney ? ", in money" : ""}`)}\n${table}`;
}

/** Parameters are for those who chose the models or ask for all. */
export function estimateTable({ results, settings }: Result<EstimateRow>, typed: Settings): string {
  const preferred = results.filter((row) => row.preferred);
  const blocks = groupBy(results, ({ series }) => series).map((rows) =>
    block(rows, settings, typed),
  );
  return [...(preferred.length > 0 ? [preferredTable(preferred, settings)] : []), ...blocks].join(
    "\n\n",
  );
}
