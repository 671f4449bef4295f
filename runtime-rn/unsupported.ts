/** A ported test should hear what is missing, and not that "undefined is not a function". */
export function refuseDetoxCalls(owner: object, prefix: string, names: string[]): void {
  for (const name of names) {
    Object.defineProperty(owner, name, {
      value() {
        const reason =
          name === 'takeScreenshot'
            ? 'use expect(...).toMatchScreenshot()'
            : 'a test that runs inside the app cannot do that';
        throw new Error(`Detox's ${prefix}${name}() is not available: ${reason}.`);
      },
    });
  }
}
