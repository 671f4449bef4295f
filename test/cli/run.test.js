import assert from 'node:assert/strict';
import { runCli, runJson, startCli } from '../support/cli.js';
import { descendantsOf, waitUntilGone } from '../support/processes.js';
import { source, useProject } from '../support/project.js';

describe('insitu run', () => {
  const project = useProject({
    'src/cart.insitu.ts': source`
      describe('cart', () => {
        it('says "hi" for $5 (or .*)', () => {
          console.log('in stock:', { mugs: 2 });
        });

        it('adds up', () => {
          expect({ total: 1 }).toEqual({ total: 2 });
        });
        it.skip('ships', () => {});
        it.todo('refunds');
        it('empties', () => {});
      });
    `,
    'src/later.insitu.ts': "it('comes later', () => {});",
    'flaky.insitu.ts': "let tries = 0;\nit('is flaky', () => expect(++tries).toBe(3));",
    'never.insitu.ts': "it('ends', () => {});\nit('never ends', () => new Promise(() => {}), 0);",
    'a.insitu.ts': "it('is first', () => {});",
    'native/deep.insitu.ts':
      "import x from 'react-native/Libraries/Utilities/codegenNativeComponent';\nit('deep', () => x());",
    'native/file.insitu.ts': "import './camera';\nit('file', () => {});",
    'native/camera.ios.ts': '',
    'native/export.insitu.ts':
      "import { requireNativeComponent } from 'react-native';\nit('export', () => requireNativeComponent('Map'));",
    'settings/ci.config.mjs':
      "export default { timeout: 40, targets: { phone: { platform: 'web', viewport: { width: 320, height: 500 } }, tablet: { platform: 'web', viewport: { width: 800, height: 600 } } } };",
    'width.insitu.ts':
      "import { Dimensions } from 'react-native';\nit(`is ${Dimensions.get('window').width} wide`, () => {});",
  });

  it('prints results, logs at their lines, a diff, a code frame and a closing count', async () => {
    const { code, stdout } = await runCli(project.root, ['run', 'src/cart.insitu.ts']);
    const text = stdout
      .slice(stdout.indexOf('src/cart'))
      .replace(/ \(\d+ ms\)/g, '')
      .replace(/\d+ library/g, 'N library')
      .replace(/Took .*/, 'Took');
    assert.equal(
      text,
      source`
        src/cart.insitu.ts [web]
          cart
            ✓ says "hi" for $5 (or .*)
              console.log src/cart.insitu.ts:3:13
                in stock: { mugs: 2 }
            ✗ adds up
            ○ ships (skipped)
            ○ refunds (todo)
            ✓ empties

        ✗ src/cart.insitu.ts › cart › adds up [web]

          AssertionError: expected { total: 1 } to deeply equal { total: 2 }

          - Expected
          + Actual

            {
          -   "total": 2,
          +   "total": 1,
            }

            5 |
            6 |   it('adds up', () => {
          > 7 |     expect({ total: 1 }).toEqual({ total: 2 });
              |                          ^
            8 |   });
            9 |   it.skip('ships', () => {});

          at src/cart.insitu.ts:7:26
          … N library frames

        Took
        2 passed, 1 failed, 2 skipped
      `,
    );
    assert.equal(code, 1);
  });

  it("writes JSON in Jest's shape, with the target and original positions", async () => {
    const { code, stdout } = await runCli(project.path('src'), [
      'run',
      'cart.insitu.ts',
      '--reporter',
      'json',
      '--reporter',
      'spec',
      '--output-file',
      'out/report.json',
    ]);
    const { testResults, ...totals } = JSON.parse(project.read('src/out/report.json'));
    assert.partialDeepStrictEqual(totals, {
      success: false,
      numTotalTests: 5,
      numPassedTests: 2,
      numFailedTests: 1,
      numPendingTests: 1,
      numTodoTests: 1,
    });
    assert.partialDeepStrictEqual(testResults, [
      { name: project.path('src/cart.insitu.ts'), target: 'web', status: 'failed' },
    ]);
    const failed = testResults[0].assertionResults[1];
    assert.partialDeepStrictEqual(failed, {
      title: 'adds up',
      ancestorTitles: ['cart'],
      fullName: 'cart adds up',
      status: 'failed',
      location: { line: 6, column: 3 },
    });
    assert.ok(failed.failureMessages[0].includes(`at ${project.path('src/cart.insitu.ts')}:7:26`));
    assert.match(stdout, /2 passed, 1 failed/);
    assert.equal(code, 1);
  });

  it('takes -t as literal text', async () => {
    const { code, outcomes } = await runJson(project.root, ['src', '-t', 'cart says "hi" for $5 (or .*)']);
    assert.deepEqual([code, outcomes], [0, ['cart says "hi" for $5 (or .*): passed']]);
  });

  it('runs the test around a line, and fails for the part of a selection that matches nothing', async () => {
    const { code, outcomes, stderr } = await runJson(project.root, [
      'src/cart.insitu.ts:3',
      'src/cart.insitu.ts:40',
      'src/gone.insitu.ts',
    ]);
    assert.deepEqual([code, outcomes], [1, ['cart says "hi" for $5 (or .*): passed']]);
    assert.equal(
      stderr,
      'No test runs at src/cart.insitu.ts:40.\nThere is no file or folder src/gone.insitu.ts.\n',
    );
  });

  it('fails when no title matches', async () => {
    const { code, output } = await runCli(project.root, ['run', 'src', '-t', 'adds.up']);
    assert.match(output, /No test has 'adds.up' in its title/);
    assert.equal(code, 1);
  });

  it('stops at the first failure with --bail', async () => {
    const { code, tests } = await runJson(project.root, ['src', '--bail']);
    assert.deepEqual(
      [code, tests.map(({ status }) => status)],
      [1, ['passed', 'failed', 'pending', 'todo', 'pending', 'pending']],
    );
  });

  it('tries again with --retries, that many times', async () => {
    for (const [retries, status] of [
      [1, 'failed'],
      [2, 'passed'],
    ]) {
      const { tests } = await runJson(project.root, ['flaky.insitu.ts', '--retries', String(retries)]);
      assert.partialDeepStrictEqual(tests, [{ status, invocations: retries + 1 }]);
    }
  });

  it('credits each result to the target that was asked for', async () => {
    const on = async (...targets) => {
      const { tests } = await runJson(project.root, [
        'width.insitu.ts',
        '--config',
        'settings/ci.config.mjs',
        ...targets.flatMap((name) => ['--target', name]),
      ]);
      return tests.map(({ target, title }) => `${target} ${title}`);
    };
    assert.deepEqual(await on('tablet'), ['tablet is 800 wide']);
    assert.deepEqual(await on('phone', 'tablet'), ['phone is 320 wide', 'tablet is 800 wide']);
  });

  it('names what is native-only', async () => {
    const { tests } = await runJson(project.root, ['native']);
    const [deep, exported, file] = tests.map(({ failureMessages }) => failureMessages[0]);
    assert.match(deep, /'react-native\/Libraries\/Utilities\/codegenNativeComponent'.* native-only/);
    assert.match(exported, /`requireNativeComponent` was imported from react-native, but it is native-only/);
    assert.match(file, /'.\/camera'.* native-only/);
  });

  for (const signal of ['SIGINT', 'SIGKILL']) {
    it(`leaves no process after ${signal} mid-run`, async () => {
      const cli = startCli(project.root, [
        'run',
        'a.insitu.ts',
        'never.insitu.ts',
        '--reporter',
        'spec',
        '--reporter',
        'json',
        ...['--reporter', 'junit', '--reporter', 'html'],
      ]);
      await cli.next(/is first/);
      const started = descendantsOf(cli.child.pid);
      cli.child.kill(signal);
      const { code, stdout } = await cli.ended;
      assert.ok(started.length > 1);
      await waitUntilGone(started);
      if (signal === 'SIGKILL') return;
      assert.equal(code, 130);
      for (const report of ['junit.xml', 'report/report.json'])
        assert.match(project.read(`.insitu/${report}`), /The run was interrupted/);
      assert.partialDeepStrictEqual(JSON.parse(stdout), {
        success: false,
        wasInterrupted: true,
        numFailedTests: 0,
      });
    });
  }
});
