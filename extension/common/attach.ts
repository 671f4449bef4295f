/** How VS Code's JavaScript debugger attaches to a run that waits at `url`. */
export function attachConfiguration(
  url: string,
): { type: string; request: string; name: string } & Record<string, unknown> {
  return {
    type: 'node',
    request: 'attach',
    name: 'Insitu',
    websocketAddress: url,
    // It then tells the run when its breakpoints are set.
    pauseForSourceMap: true,
    resolveSourceMapLocations: null,
    autoAttachChildProcesses: false,
  };
}
