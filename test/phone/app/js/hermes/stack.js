export const HOST_FUNCTION_FILE = 'host-function';
export const INTERNAL_BYTECODE_FILE = 'InternalBytecode.js';

const KEPT_FRAMES = 50;
const PHONE_FILE = /^(node:|file:)/;
// V8 points at a call's callee, Hermes at its opening parenthesis.
const CALLEE = /^(?:new\s+)?[\p{ID_Continue}$.]*\s*(?=\()/u;

/** Formats V8's call sites as Hermes does (lib/VM/JSError.cpp). */
export class StackFormatter {
  #scripts = new Map();

  addScript({ url, source, topLevelName }) {
    this.#scripts.set(url, { source, topLevelName });
  }

  format(error, sites) {
    const frames = sites.flatMap((site) => this.#frame(site) ?? []);
    const skipped = frames.length - 2 * KEPT_FRAMES;
    if (skipped > 0) frames.splice(KEPT_FRAMES, skipped, `... skipping ${skipped} frames`);
    return [Error.prototype.toString.call(error), ...frames].join('\n    ');
  }

  #frame(site) {
    const url = site.getScriptNameOrSourceURL() ?? '';
    if (site.isAsync() || PHONE_FILE.test(url)) return undefined;
    // V8 infers names such as `exports.run`, where Hermes has only a function's own name.
    const ownName = site.getFunctionName()?.includes('.') ? undefined : site.getFunctionName();
    const name = ownName || 'anonymous';
    const line = site.getLineNumber();
    if (line === null || url === HOST_FUNCTION_FILE) return `at ${name} (native)`;
    if (url === INTERNAL_BYTECODE_FILE) return `at ${name} (address at ${url}:1:${site.getPosition()})`;

    const script = this.#scripts.get(url);
    if (!script) return `at ${name} (${url}:${line}:${site.getColumnNumber()})`;
    const isTopLevel =
      !ownName && site.getEnclosingLineNumber() === 1 && site.getEnclosingColumnNumber() === 1;
    const position = site.getPosition();
    const callee = CALLEE.exec(script.source.slice(position, position + 200))?.[0] ?? '';
    const before = script.source.slice(position - site.getColumnNumber() + 1, position) + callee;
    return `at ${isTopLevel ? script.topLevelName : name} (${url}:${line}:${Buffer.byteLength(before) + 1})`;
  }
}
