// Stands in for the `debug` package, which mocha calls at every step.
export default () => (): void => undefined;
