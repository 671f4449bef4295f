import { EventEmitter } from 'node:events';
import { Failure, lines, parseArguments } from '../device/commands.js';

const LEVELS = 'VDIWEFS';
const CRASH_DUMP_PID = 29_999;

/** `MM-DD hh:mm:ss.mmm`. The device's clock is in UTC. */
const stamp = (time) => new Date(time).toISOString().slice(5, 23).replace('T', ' ');

const FORMATS = {
  threadtime: ({ time, pid, level, tag, text }) =>
    `${stamp(time)} ${`${pid}`.padStart(5)} ${`${pid}`.padStart(5)} ${level} ${tag.padEnd(8)}: ${text}`,
  brief: ({ pid, level, tag, text }) => `${level}/${tag.padEnd(8)}(${`${pid}`.padStart(5)}): ${text}`,
  time: (entry) => `${stamp(entry.time)} ${FORMATS.brief(entry)}`,
  epoch: (entry) =>
    FORMATS.threadtime(entry).replace(/^\S+ \S+/, (entry.time / 1000).toFixed(3).padStart(19)),
  raw: ({ text }) => text,
};

export class Logcat extends EventEmitter {
  entries = [];

  write({ buffer = 'main', text, ...entry }) {
    for (const line of text.split('\n')) {
      this.entries.push({ ...entry, buffer, text: line, time: Date.now() });
      this.emit('entry', this.entries.at(-1));
    }
  }

  writeCrash({ id, pid }, { kind, message, frame }) {
    if (kind === 'exception') {
      const trace = [
        'PhoneFaultsModule.crash(PhoneFaultsModule.kt:21)',
        'android.os.Looper.loop(Looper.java:317)',
      ];
      const text = `FATAL EXCEPTION: mqt_v_native\nProcess: ${id}, PID: ${pid}\njava.lang.RuntimeException: ${message}`;
      this.write({
        buffer: 'crash',
        pid,
        level: 'E',
        tag: 'AndroidRuntime',
        text: `${text}\n\tat ${id}.${trace.join('\n\tat ')}`,
      });
      return;
    }
    const signal = 'signal 11 (SIGSEGV), code 1 (SEGV_MAPERR), fault addr 0x0';
    this.write({
      buffer: 'crash',
      pid,
      level: 'F',
      tag: 'libc',
      text: `Fatal ${signal} in tid ${pid + 40} (mqt_v_js), pid ${pid} (${id.slice(-15)})`,
    });
    // The backtrace comes from crash_dump, a process of its own, so `--pid` hides it.
    const dump = [
      '*** *** *** *** *** *** *** *** *** *** *** *** *** *** *** ***',
      `Cmdline: ${id}`,
      `pid: ${pid}, tid: ${pid + 40}, name: mqt_v_js  >>> ${id} <<<`,
      signal,
      'backtrace:',
      `      #00 pc 00000000004f2a10  /data/app/${id}/base.apk!libreactnative.so (${frame}+64)`,
    ];
    this.write({ buffer: 'crash', pid: CRASH_DUMP_PID, level: 'F', tag: 'DEBUG', text: dump.join('\n') });
  }

  command = async (args, { write, ended }) => {
    const { options, operands } = parseArguments(args, ['-b', '-v', '-T', '-t', '--pid']);
    const valuesOf = (name) => args.flatMap((arg, index) => (args[index - 1] === name ? arg.split(',') : []));
    const buffers = valuesOf('-b');
    const inBuffers = ({ buffer }) =>
      buffers.length === 0 || [buffer, 'all', 'default'].some((name) => buffers.includes(name));
    if (options['-c']) return void (this.entries = this.entries.filter((entry) => !inBuffers(entry)));

    const format = FORMATS[valuesOf('-v').find((name) => name in FORMATS) ?? 'threadtime'];
    const filters = {
      '*': options['-s'] ? 'S' : 'V',
      ...Object.fromEntries(operands.map((spec) => `${spec}:V`.split(':'))),
    };
    const isWanted = (entry) =>
      inBuffers(entry) &&
      LEVELS.indexOf(entry.level) >= LEVELS.indexOf(filters[entry.tag] ?? filters['*']) &&
      entry.pid === Number(options['--pid'] ?? entry.pid);

    const started = new Set();
    const print = (entry) => {
      if (!isWanted(entry)) return;
      if (!started.has(entry.buffer)) write(lines(`--------- beginning of ${entry.buffer}`));
      started.add(entry.buffer);
      write(lines(format(entry)));
    };
    since(this.entries.filter(inBuffers), options['-T'] ?? options['-t']).forEach(print);
    if (options['-d'] || options['-t']) return;
    this.on('entry', print);
    await ended;
    this.off('entry', print);
  };
}

/** `start` is a count of lines, seconds since the epoch with a fraction, or a time as logcat prints it. */
function since(entries, start) {
  if (start === undefined) return entries;
  if (/^\d+$/.test(start)) return entries.slice(-start);
  if (/^\d+\.\d+$/.test(start)) return entries.filter(({ time }) => time >= start * 1000);
  const [, time] = /^(?:\d{4}-)?(\d\d-\d\d \d\d:\d\d:\d\d\.\d+)$/.exec(start) ?? [];
  if (!time) throw new Failure(`logcat: -T '${start}' not in time format.`);
  return entries.filter((entry) => stamp(entry.time) >= time);
}
