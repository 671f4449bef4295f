/**
 * JsErrorHandler.cpp. Once the bundle has loaded, errors go to ErrorUtils. Until then they take the
 * native route, where a fatal one shows the red box and leaves the runtime never ready.
 */
export class ErrorHandler {
  #host;
  #listeners = [];
  #isReady = false;
  #hasHandledFatal = false;
  #isHandling = false;

  constructor(host) {
    this.#host = host;
  }

  bundleLoaded() {
    this.#isReady = !this.#hasHandledFatal;
  }

  handleUncaught(error) {
    const { engine } = this.#host;
    const thrown = engine.toApp(error);
    if (!this.#isReady) return this.#handleNatively(thrown, true);
    try {
      engine.global.ErrorUtils.reportFatalError(thrown);
    } catch {
      this.#handleNatively(thrown, true);
    }
  }

  createGlobals() {
    return {
      RN$useAlwaysAvailableJSErrorHandling: false,
      RN$isRuntimeReady: () => this.#isReady,
      RN$hasHandledFatalException: () => this.#hasHandledFatal,
      RN$notifyOfFatalException: () => void (this.#hasHandledFatal = true),
      RN$inExceptionHandler: () => this.#isHandling,
      RN$registerExceptionListener: (listener) => void this.#listeners.push(listener),
      RN$handleException: (error, isFatal, logToConsole) => {
        if (this.#isReady) return false;
        this.#handleNatively(error, Boolean(isFatal), logToConsole);
        return true;
      },
    };
  }

  #handleNatively(error, isFatal, logToConsole = true) {
    const { engine, ui } = this.#host;
    const originalMessage = String(error?.message ?? error);
    const prefix = this.#isReady ? '' : '[runtime not ready]: ';
    const message = `${prefix}${error?.name ? `${error.name}: ` : ''}${originalMessage}`;
    let prevented = false;
    const preventDefault = () => void (prevented = true);
    const report = { message, originalMessage, isFatal, id: 0, stack: [], extraData: {}, preventDefault };

    this.#isHandling = true;
    try {
      if (logToConsole) engine.global.console?.error(message);
      for (const listener of this.#listeners) listener(engine.toApp(report));
    } catch (secondError) {
      ui.post('log', 'error', `The error handler threw: ${String(secondError)}`);
    } finally {
      this.#isHandling = false;
    }
    if (prevented || (isFatal && this.#hasHandledFatal)) return;
    this.#hasHandledFatal ||= isFatal;
    ui.post('showRedBox', message, String(error?.stack ?? ''));
  }
}
