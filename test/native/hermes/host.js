// Runs in the Hermes VM from npm, before our bundle. That VM has no sockets, no console and no timers that wait.
/* global print */
(function (global) {
  var runSoon = global.setTimeout;
  var timers = {};
  var lastId = 0;

  // ES5, because this VM shares a loop's `let` between its turns.
  function start(callback, ms, repeats) {
    var id = ++lastId;
    var due = Date.now() + (ms || 0);
    timers[id] = true;
    runSoon(function poll() {
      if (!timers[id]) return;
      if (Date.now() < due) return runSoon(poll);
      if (repeats) {
        due = Date.now() + ms;
        runSoon(poll);
      }
      callback();
    });
    return id;
  }

  global.setTimeout = function (callback, ms) {
    return start(callback, ms, false);
  };
  global.setInterval = function (callback, ms) {
    return start(callback, ms, true);
  };
  global.clearTimeout = global.clearInterval = function (id) {
    delete timers[id];
  };

  // Every Hermes that a supported React Native ships has this.
  Object.defineProperty(Array.prototype, 'at', {
    value: function (index) {
      return this[index < 0 ? this.length + index : index];
    },
  });

  global.console = {};
  ['log', 'info', 'warn', 'error', 'debug'].forEach(function (level) {
    global.console[level] = function () {};
  });

  /** Plays the engine's `commands`, each when the one before has been answered, and prints what the app sends. */
  global.WebSocket = function () {
    var socket = this;
    function deliver() {
      var command = global.commands.shift();
      if (command) socket.onmessage({ data: JSON.stringify(command) });
    }
    this.send = function (text) {
      print(text);
      if (JSON.parse(text.split('\n').pop()).type === 'loaded') runSoon(deliver);
    };
    runSoon(function () {
      socket.onopen();
      deliver();
    });
  };

  /** A platform with no screen. */
  global.startRunner = function () {
    var names = [];
    var boot;
    global.__r.getModules().forEach(function (module, id) {
      names.push(module.verboseName);
      if (/runtime\/boot\.js$/.test(module.verboseName)) boot = id;
    });
    print(
      JSON.stringify({
        type: 'hello',
        platform: 'android',
        columns: 'utf8',
        embedded: false,
        bundled: names,
      }),
    );
    global.__r(boot).start({
      serverUrl: 'http://localhost',
      mount: function () {},
      onUncaught: function () {},
      listenerApis: function () {
        return [];
      },
      trackWork: function () {},
      oftenMocked: function () {
        return [];
      },
      flushRejections: function () {
        return new Promise(runSoon);
      },
    });
  };
})(globalThis);
