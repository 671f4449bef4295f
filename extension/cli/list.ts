import { InsituError } from '../common/errors.ts';
import { isInside, relativePath } from '../common/paths.ts';
import { plural, printable, titlePath } from '../common/text.ts';
import { Catalog } from '../engine/discovery/catalog.ts';
import type { Position, TestFile, TestNode } from '../engine/model.ts';
import { readRules } from '../engine/plugins/readRules.ts';
import { EXIT } from './exitCodes.ts';
import { chooseProject, nestedAppsHint } from './project.ts';

export interface ListFlags {
  json?: boolean;
  config?: string;
}

/** An entry of `insitu list --json`. */
interface ListedTest {
  file: string;
  title: string;
  ancestorTitles: string[];
  fullName: string;
  location: Position;
  dynamic: boolean;
  modifier?: TestNode['modifier'];
  tags?: string[];
}

export async function list(paths: string[], { json, config }: ListFlags): Promise<number> {
  const { root, configFile, include } = chooseProject(paths, config);
  if (include.some(({ line }) => line !== undefined))
    throw new InsituError('`insitu list` takes files and folders, with no line.');
  const files = new Catalog(root, await readRules(root, configFile))
    .scan()
    .filter((file) => include.length === 0 || include.some(({ path }) => isInside(path, file.path)));
  const tests = files.flatMap((file) => listedTests(file, file.tests, []));
  const nameOf = (file: string): string => relativePath(process.cwd(), file);

  if (json) {
    console.log(JSON.stringify(tests, undefined, 2));
  } else {
    for (const { file, location, ancestorTitles, title, modifier } of tests) {
      const titles = titlePath({ ancestorTitles, title });
      console.log(
        printable(`${nameOf(file)}:${location.line}  ${titles}${modifier ? ` (${modifier})` : ''}`),
      );
    }
    console.log(`${plural(tests.length, 'test')} in ${plural(files.length, 'file')}`);
  }

  const problems = files.flatMap(({ path, syntaxError: error }) =>
    error ? [`${nameOf(path)}:${error.line}:${error.column} cannot be read: ${error.message}`] : [],
  );
  if (files.length === 0)
    problems.push('No test files were found. They are named like Cart.insitu.tsx.', ...nestedAppsHint(root));
  for (const problem of problems) console.error(printable(problem));
  return problems.length > 0 ? EXIT.failed : EXIT.passed;
}

function listedTests(file: TestFile, nodes: TestNode[], suites: TestNode[]): ListedTest[] {
  return nodes.flatMap((node) => {
    if (node.kind === 'suite') return listedTests(file, node.children, [...suites, node]);
    const { title, start, dynamic } = node;
    const ancestorTitles = suites.map((suite) => suite.title);
    const modifier = node.modifier ?? suites.findLast((suite) => suite.modifier)?.modifier;
    const test = {
      file: file.path,
      title,
      ancestorTitles,
      fullName: [...ancestorTitles, title].join(' '),
      location: start,
      dynamic,
      modifier,
      tags: node.tags,
    };
    return [test, ...listedTests(file, node.children, [...suites, node])];
  });
}
