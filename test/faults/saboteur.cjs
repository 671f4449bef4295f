// Loaded into the product's process with --require. It breaks that process's own socket and disk on orders from
// standard input, so the product needs no hook for it.
const fs = require('node:fs');
const http = require('node:http');
const { syncBuiltinESMExports } = require('node:module');
const { createInterface } = require('node:readline');
const { isMainThread } = require('node:worker_threads');

let socket;
let waiting = [];
let writeFault;

const tell = (text) => process.stderr.write(`\nSaboteur: ${text}\n`);

/** Overwrites some of the next bytes that pass through the method. */
function garbleNext(method, isData, { at, noise }) {
  const target = socket;
  const original = target[method];
  target[method] = function (...args) {
    const index = args.findIndex((each) => isData(args) && each !== 'data' && each?.length > noise.length);
    if (index !== -1) {
      target[method] = original;
      tell('struck');
      args[index] = Buffer.from(args[index]);
      args[index].set(noise, Math.floor(at * (args[index].length - noise.length)));
    }
    return original.apply(this, args);
  };
}

const SOCKET_ORDERS = {
  drop: () => socket.resetAndDestroy(),
  delay({ ms }) {
    const held = socket.pause();
    held.cork();
    setTimeout(() => held.resume().uncork(), ms).unref();
  },
  garbleIn: (order) => garbleNext('emit', ([event]) => event === 'data', order),
  garbleOut: (order) => garbleNext('write', () => true, order),
  /** The app evaluates a module's code as it compiles it. */
  spin() {
    const module = { name: 'spin', url: '/spin', code: '(() => { for (;;); })()', fresh: true };
    const payload = Buffer.from(JSON.stringify({ type: 'compile', modules: [module] }).padEnd(200));
    socket.write(Buffer.concat([Buffer.from([0x81, 126, 0, payload.length]), payload]));
  },
};

function obey(order) {
  if (order.do === 'failWrites') {
    writeFault = order;
  } else if (order.do === 'mend') {
    [writeFault, waiting] = [undefined, []];
    // A garbling that has met no traffic must not meet the next run's.
    for (const method of ['emit', 'write']) delete socket?.[method];
    tell(`mend, ${process.getActiveResourcesInfo().filter((kind) => kind === 'TCPServerWrap').length} ports`);
  } else if (!socket || socket.destroyed) {
    waiting.push(order);
  } else {
    SOCKET_ORDERS[order.do](order);
    if (!order.do.startsWith('garble')) tell('struck');
  }
}

function failWhenOrdered(name, before) {
  const original = fs[name];
  fs[name] = (...args) => {
    const isHit =
      writeFault?.call === name && writeFault.folders.some((each) => `${args[0]}`.startsWith(each));
    if (!isHit || writeFault.times-- <= 0) return original(...args);
    tell('struck');
    before?.(original, ...args);
    throw Object.assign(new Error(`${writeFault.code}: failed, ${name} '${args[0]}'`), {
      code: writeFault.code,
    });
  };
}

// Metro's workers inherit the flag.
if (isMainThread && !process.env.JEST_WORKER_ID) {
  const { emit } = http.Server.prototype;
  http.Server.prototype.emit = function (event, ...args) {
    const result = emit.call(this, event, ...args);
    if (event === 'upgrade' && args[0].url === '/@insitu/session') {
      socket = args[1];
      waiting.splice(0).forEach(obey);
    }
    return result;
  };
  // A full disk takes the first part of a file.
  failWhenOrdered('writeFileSync', (write, file, data) => write(file, data.slice(0, data.length / 2)));
  failWhenOrdered('renameSync');
  syncBuiltinESMExports();
  createInterface(process.stdin).on('line', (line) => obey(JSON.parse(line)));
  process.stdin.unref();
}
