// Each is far above what a sound test needs. docs/troubleshooting.md lists them.

export const LIMITS = {
  suiteDepth: 100,
  testsInFile: 10_000,
  /** In characters. Android's socket closes when more than 16 MiB wait in it, which is 5 million at the worst. */
  message: 10_000_000,
  /** Of a value that crosses the bridge. */
  valueDepth: 200,
  /** In characters: of one log entry, one error's message, or one side of a diff. */
  text: 100_000,
  errorsOfTest: 25,
  logsOfTest: { entries: 5_000, characters: 2_000_000 },
  logsOfFile: { entries: 20_000, characters: 10_000_000 },
};
