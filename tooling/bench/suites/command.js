import { join } from "node:path";
import { readSeries, writeAssets } from "../inputs.js";
import { CLASSIC_MODELS, duration, typical, measure, risk, times } from "../processes.js";
import { archGarch, scipyStudent, tseries } from "../refits.js";

export const title = "Through the command, by the clock";
export const columns = ["Work", "Ours", "Against", "The earlier build", "Gain"];

const BACKTEST = ["backtest", "--jobs", 1];

const row = (name, [ours, earlier], against = "", format = duration) => [
  name,
  format(ours),
  against,
  ...(earlier ? [format(earlier), times(earlier / ours)] : ["", ""]),
];

/** Each build's time for each list of arguments, as `[list][build]`, and then that of any peer. */
function timesOf(rounds, commands, lists, peer) {
  const works = lists.flatMap((args) => commands.map((command) => () => risk(args, command)));
  const seconds = typical(rounds, peer ? [...works, peer] : works).map((run) => run.seconds);
  return [...lists.map(() => seconds.splice(0, commands.length)), ...seconds];
}

/** What each further day adds, which leaves out start-up and the first fit. */
async function timeOfDay(rounds, commands, path, window, args, peer) {
  const [{ dates }] = await readSeries(path);
  const all = [...BACKTEST, path, "--window", window, "--level", 0.99, ...args];
  const lists = [all, [...all, "--start", dates.at(-2)]];
  const [long, short, ofPeer] = timesOf(rounds, commands, lists, peer);
  const days = dates.length - window - 2;
  return { ours: long.map((seconds, build) => (seconds - short[build]) / days), ofPeer };
}

async function* horizons({ prices, commands }) {
  const [{ dates }] = await readSeries(prices);
  const recent = [...BACKTEST, prices, "--start", dates.at(-2012)];
  const six = [...recent, ...CLASSIC_MODELS];
  const [one, ten] = timesOf(3, commands, [six, [...six, "--horizon", 10]]);
  const [auto] = timesOf(3, commands.slice(0, 1), [[...recent, "--model", "auto"]]);
  yield row("The six classic models, 2,012 days", one);
  yield row("The same at ten days", ten, `${times(ten[0] / one[0])} the six at one day`);
  yield row("`auto`, 2,012 days", auto, `${times(auto[0] / one[0])} the six at one day`);
}

async function* refits(context) {
  // The peers run no tests, and the verdict's cannot be left out.
  const untested = ["--test", "traffic-light", "--simulations", 99];
  for (const [spec, window, key, runPeer] of [
    ["student-t", 252, "scipy", scipyStudent()],
    ["garch", 1000, "arch", archGarch()],
    ["garch:mean=zero", 1000, "tseries", tseries],
  ]) {
    const args = ["--model", spec, ...untested];
    const { name, program } = context.peers[key];
    const peer = program && (() => runPeer(program, window, context));
    const { ours, ofPeer } = await timeOfDay(
      13,
      context.commands,
      context.prices,
      window,
      args,
      peer,
    );
    const against = ofPeer && `${times(ofPeer / ours[0])} as fast as ${name}`;
    yield row(`A day of \`${spec}\`, window ${window}`, ours, against);
  }
}

export async function* run(context) {
  const { market, folder, commands } = context;
  const assets = (count, days) => writeAssets(join(folder, "assets.csv"), market, count, days);
  yield* horizons(context);
  yield* refits(context);
  const copula = ["--weights", "equal", "--model", "copula:family=t,marginal=fhs"];
  const day = await timeOfDay(3, commands, assets(30, 751), 500, copula);
  yield row("A day of a t copula with `fhs`, 30 assets", day.ours);

  const read = ["estimate", assets(1000, 5000), "--model", "normal"];
  const peaks = commands.map((command) => measure(read, command).megabytes);
  yield row("Peak memory, 1,000 series × 5,000 days", peaks, "", (size) => `${size} MB`);
}
