// Asks what a run would ask, in the same words, without booting, installing or launching an app.
import { InsituError, toProblem, type Problem } from '../../common/errors.ts';
import { plural } from '../../common/text.ts';
import { loadProjectMetro } from '../bundler/metroConfig.ts';
import { loadConfig, type LoadedConfig } from '../config/load.ts';
import { DEFAULT_RULES, testFileMatcher } from '../discovery/rules.ts';
import { surveyProject } from '../discovery/testFiles.ts';
import { requireReactNative } from '../packages.ts';
import { readRules } from '../plugins/readRules.ts';
import { chooseTarget, namedTargets, type NamedTarget } from '../targets/index.ts';
import { abandonedJournals, putBackAbandoned } from '../targets/native/recovery.ts';
import { checkTarget } from './checkTarget.ts';

/** A string is a prerequisite that is met. */
type Finding = string | Problem;

interface Section {
  title: string;
  findings: Finding[];
  /** False for a target that nobody asked for. */
  isNeeded: boolean;
}

interface DoctorOptions {
  root: string;
  configFile: string | undefined;
  target: string | undefined;
}

export async function* examine({ root, configFile, target }: DoctorOptions): AsyncGenerator<Section> {
  const loading = loadConfig(root, configFile);
  const config = await loading.catch(() => undefined);
  const findings = [
    `Node ${process.versions.node}`,
    ...(await gather(checkTools(root))),
    await loading.then(
      ({ file }) => (file ? `Config: ${file}` : 'No config, so targets are inferred'),
      toProblem,
    ),
    ...(await gather(checkTests(root, config))),
  ];
  yield { title: 'Project', findings, isNeeded: true };

  if (abandonedJournals(root).length > 0)
    yield { title: 'Devices', findings: await putBack(root), isNeeded: false };
  if (config) yield* examineTargets(root, config, target);
}

async function* examineTargets(
  root: string,
  config: LoadedConfig,
  wanted: string | undefined,
): AsyncGenerator<Section> {
  const targets: NamedTarget[] = wanted
    ? [await chooseTarget(root, config, wanted)]
    : namedTargets(root, config);
  // Of inferred targets only the default has to work. With no default, each shows a way to get one.
  const chosen = await chooseTarget(root, config, wanted).catch(() => undefined);
  for (const named of targets) {
    const isNeeded = config.targets !== undefined || !chosen || chosen.name === named.name;
    yield { title: `Target ${named.name}`, findings: await gather(checkTarget(root, named)), isNeeded };
  }
}

/** Each check builds on the one before, so the first problem ends them. */
async function gather(checks: AsyncIterable<string>): Promise<Finding[]> {
  const findings: Finding[] = [];
  try {
    for await (const finding of checks) findings.push(finding);
  } catch (error) {
    findings.push(toProblem(error));
  }
  return findings;
}

async function* checkTools(root: string): AsyncGenerator<string> {
  yield `React Native ${requireReactNative(root).version}`;
  await loadProjectMetro(root, { resolverPlugins: [], polyfillsFor: () => [] });
  yield 'Metro and its config';
}

async function* checkTests(root: string, config: LoadedConfig | undefined): AsyncGenerator<string> {
  const rules = config ? await readRules(root, config.file) : DEFAULT_RULES;
  const { files } = surveyProject(root, testFileMatcher(root, rules));
  if (files.length === 0)
    throw new InsituError('There are no test files.', {
      fix: 'Name one like Cart.insitu.tsx, or start with:',
      command: 'npx insitu init',
    });
  yield plural(files.length, 'test file');
}

async function putBack(root: string): Promise<Finding[]> {
  await putBackAbandoned(root);
  const left = abandonedJournals(root).map(({ device, file }) => ({
    message: `An earlier run left changes on ${device}, which could not be put back now.`,
    fix: `Connect or start it, and run this again. If it is gone for good, delete ${file}.`,
  }));
  return left.length > 0 ? left : ['Put back what an earlier run left'];
}
