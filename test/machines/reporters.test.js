import assert from 'node:assert/strict';
import path from 'node:path';
import sax from 'sax';
import { runCli } from '../support/cli.js';
import { source, useProject } from '../support/project.js';

const TITLE = 'a <b> & "c", 100%: ]]>\n::error::forged ##[error]too';

/** Throws at anything that is not well formed. */
function parseXml(xml) {
  const open = [{ children: [] }];
  const parser = sax.parser(true, { strictEntities: true });
  parser.onopentag = ({ name, attributes }) => {
    const element = { tag: name, ...attributes, text: '', children: [] };
    open.at(-1).children.push(element);
    open.push(element);
  };
  parser.onclosetag = () => open.pop();
  parser.ontext = (text) => (open.at(-1).text += text);
  parser.write(xml).close();
  return open[0].children[0];
}

describe('the junit and github reporters', () => {
  const project = useProject(
    {
      '../.git/HEAD': '',
      'odd, name.insitu.js': source`
        describe('suite', () => {
          it(${JSON.stringify(TITLE)}, () => {
            console.log('::add-mask::x </system-out>');
            throw new Error('one\\n::warning::two %0A \\u0000\\u001b[31m\\ud800\\uffff </failure>');
          });
          it('passes', () => {});
          it.skip('skipped', () => {});
        });
      `,
      'broken.insitu.js': "import './nowhere';\n",
    },
    { at: 'repository/app' },
  );
  let run, xml;
  before(async () => {
    const flags = [
      '--reporter',
      'spec',
      '--reporter',
      'github',
      '--reporter',
      'junit',
      '--output-file',
      'out/j.xml',
    ];
    run = await runCli(project.root, ['run', ...flags]);
    assert.equal(run.code, 1, run.output);
    xml = project.read('out/j.xml');
  });

  it('writes XML in which titles, messages and logs stay text', () => {
    assert.doesNotMatch(xml, /[^\P{Cc}\n\t]|\uFFFF/u);
    const all = parseXml(xml);
    assert.partialDeepStrictEqual(all, {
      tag: 'testsuites',
      tests: '4',
      failures: '1',
      errors: '1',
      skipped: '1',
    });
    const [broken, suite] = all.children.toSorted((a, b) => a.name.localeCompare(b.name));
    assert.match(broken.children[0].children[0].message, /nowhere/);
    const [failed, passed, skipped] = suite.children;
    assert.partialDeepStrictEqual(failed, {
      name: `suite › ${TITLE}`,
      classname: 'odd, name.insitu.js [web]',
      line: '2',
    });
    assert.match(failed.children[0].text, /<\/failure>\n.* \(?odd, name\.insitu\.js:4:/);
    assert.equal(failed.children[1].text, '::add-mask::x </system-out>');
    assert.deepEqual(passed.children, []);
    assert.equal(skipped.children[0].tag, 'skipped');
  });

  it("annotates each failure's line from the repository's root, and prints no other command", () => {
    const lines = run.output.split('\n');
    const commands = lines.filter((line) => line.trimStart().startsWith('::')).sort();
    assert.equal(commands.length, 2, run.output);
    assert.match(commands[0], /^::error file=app\/broken\.insitu\.js,line=1,/);
    assert.match(
      commands[1],
      /^::error file=app\/odd%2C name\.insitu\.js,line=4,col=\d+,title=suite › a <b> & "c"%2C 100%25%3A \]\]>%0A%3A%3Aerror%3A%3Aforged [^:]*\[web\]::.*one%0A::warning::two %250A /,
    );
    assert.deepEqual(
      lines.filter((line) => !commands.includes(line) && line.includes('##[')),
      [],
    );
    assert.match(run.output, /\\::add-mask::x/);
  });

  it('reports a run that matched nothing as an error, with the XML alone on standard output', async () => {
    const { stdout, stderr, code } = await runCli(project.root, [
      'run',
      'none',
      '--reporter',
      'junit',
      '--reporter',
      'github',
    ]);
    assert.equal(code, 1);
    assert.partialDeepStrictEqual(parseXml(stdout), { tests: '1', errors: '1' });
    assert.match(stderr, /^::error title=Insitu::There is no file or folder none\.$/m);
  });

  it('leaves --output-file to the JSON, and writes the XML beside the other disposable files', async () => {
    await runCli(project.root, [
      'run',
      'none',
      '--reporter',
      'junit',
      '--reporter',
      'json',
      '--output-file',
      'r',
    ]);
    assert.equal(JSON.parse(project.read('r')).success, false);
    assert.equal(parseXml(project.read(path.join('.insitu', 'junit.xml'))).errors, '1');
  });
});
