/** Stands in for `process.exit`, with which a plugin would end a run unfinished, or leave a pool waiting for ever. */
export function refuseExit(code?: number | string | null): never {
  throw new Error(`it called process.exit(${code ?? ""})`);
}

/** For the main thread, which needs `process.exit` at other times. */
export function withoutExit<Result>(work: () => Result): Result {
  const { exit } = process;
  process.exit = refuseExit;
  try {
    return work();
  } finally {
    process.exit = exit;
  }
}
