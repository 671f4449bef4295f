import assert from 'node:assert/strict';
import { once } from 'node:events';
import { readFileSync } from 'node:fs';
import path from 'node:path';
import { WebSocket } from 'ws';
import { exec } from '../../support/installedApp.js';
import { CHECKOUT, source, useProject } from '../../support/project.js';
import { externalConfig, waitingEngine } from '../external.js';

const BIN = { linux: 'linux64-bin', darwin: 'osx-bin', win32: 'win64-bin' }[process.platform];
const COMPILER = path.join(CHECKOUT, 'node_modules/hermes-compiler/hermesc', BIN, 'hermesc');
const VM = path.join(CHECKOUT, 'node_modules/hermes-engine-cli', BIN, 'hermes');
const HOST = readFileSync(path.join(import.meta.dirname, 'host.js'), 'utf8');

describe('Hermes', () => {
  const project = useProject(
    {
      'insitu.config.json': externalConfig('android'),
      'fails.insitu.ts': source`
        const check = (text: string) => expect('größer €' + text).toBe('kleiner');
        it('fails after an await', async () => {
          await Promise.resolve();
          check('!');
        });
      `,
    },
    { copyOf: 'test/conformance' },
  );
  const modules = new Map();
  let engine, bundle, socket, answer;

  /** The VM cannot listen, so each answer comes from a new one that is told all that went before. */
  async function runVm(commands) {
    // Without its last lines, the bundle defines React Native and does not start it.
    const script = [
      HOST,
      bundle.replace(/^__r\(\d+\);$/gm, ''),
      `var commands = ${JSON.stringify(commands)};`,
      'startRunner();',
    ];
    project.write({ '.insitu/vm.js': script.join('\n') });
    const output = await exec(VM, ['-w', '-O0', '-lazy', '-Xmicrotask-queue', '.insitu/vm.js'], project.root);
    return output.trim().split('\n');
  }

  before(async () => {
    const session = await waitingEngine(project);
    engine = session.engine;
    bundle = await (await fetch(`${session.url}/index.bundle?platform=android`)).text();
    const [hello] = await runVm([]);

    socket = new WebSocket(`${session.url.replace('http', 'ws')}/@insitu/session`);
    await once(socket, 'open');
    socket.on('message', async (data) => {
      const command = JSON.parse(data);
      if (command.type === 'inspect')
        return socket.send(
          JSON.stringify({ type: 'inspected', id: command.id, answer: { outcome: 'no-screen' } }),
        );
      for (const module of command.modules ?? []) modules.set(module.name, module);
      const replies = await answer(command).catch((error) => [
        JSON.stringify({ type: 'file-end', errors: [{ kind: 'load', message: error.message, stack: '' }] }),
      ]);
      for (const reply of replies) socket.send(reply);
    });
    socket.send(hello);
    await session.warm;
  });
  after(() => engine.dispose());

  function answerFromVm() {
    let load;
    answer = async (command) => {
      if (command.type === 'load') load = { ...command, modules: [...modules.values()] };
      if (command.type === 'load') return (await runVm([load])).slice(1);
      return command.type === 'run' ? (await runVm([load, command])).slice(2) : [];
    };
  }

  it("passes the runner's conformance tests on the VM from npm", async () => {
    answerFromVm();
    const exclude = [
      {
        path: 'expect.insitu.ts',
        line:
          project
            .read('expect.insitu.ts')
            .split('\n')
            .findIndex((line) => line.includes('describe a view')) + 1,
      },
    ];
    const { failures, outcomes } = await engine.run(['mocha.insitu.ts', 'expect.insitu.ts'], { exclude });
    assert.deepEqual(failures, []);
    assert.ok(outcomes.length > 35 && outcomes.every((outcome) => outcome.endsWith('passed')));
  });

  it("maps the VM's own frames to the source", async () => {
    answerFromVm();
    const [{ frames }] = (await engine.run(['fails.insitu.ts'])).failures;
    const lines = project.read('fails.insitu.ts').split('\n');
    const places = frames.flatMap(({ location }) =>
      location ? [lines[location.line - 1].slice(location.column - 1)] : [],
    );
    assert.match(places.join('\n'), /^(toBe)?\('kleiner'\);\n(check)?\('!'\);$/);
  });

  it('compiles all that is sent to a device with the current hermesc', async () => {
    answer = async ({ type }) =>
      type === 'load'
        ? [JSON.stringify({ type: 'loaded', nodes: [] }), JSON.stringify({ type: 'file-end', errors: [] })]
        : [];
    await engine.run([]);
    assert.ok(modules.has('elements.insitu.tsx'));

    project.write({
      '.insitu/all.js': [bundle, ...Array.from(modules.values(), ({ code }) => code)].join('\n'),
    });
    await exec(
      COMPILER,
      ['-w', '-O0', '-emit-binary', '-out', '.insitu/all.hbc', '.insitu/all.js'],
      project.root,
    );
    assert.ok(readFileSync(project.path('.insitu/all.hbc')).length > 1_000_000);
  });
});
