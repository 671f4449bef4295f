import path from 'node:path';
import { describeProblem, InsituError } from '../../common/errors.ts';
import { printable } from '../../common/text.ts';
import { workFile } from '../../engine/workFolder.ts';
import type { RunFlags } from '../runFlags.ts';
import { Terminal } from '../terminal.ts';
import { githubReporter, withoutCommands } from './github.ts';
import { htmlReporter } from './html.ts';
import { jsonReporter } from './json.ts';
import { junitReporter } from './junit.ts';
import type { Reporter } from './recording.ts';
import { SpecReporter } from './spec.ts';

/** The first of these that is asked for gets --output-file. */
const WRITERS = ['json', 'junit', 'html'] as const;

export function createReporter({ reporter: names = ['spec'], outputFile }: RunFlags, root: string): Reporter {
  const first = WRITERS.find((name) => names.includes(name));
  if (outputFile !== undefined && !first) {
    throw new InsituError('--output-file has no report to write.', {
      fix: 'Add --reporter json, junit or html.',
    });
  }
  const output = outputFile && path.resolve(outputFile);
  const isForPrograms = first === 'json' || first === 'junit';
  // A failed run that printed only a path would leave a CI log with no reason.
  const hasSpec = names.includes('spec') || !isForPrograms;
  const hasGithub = names.includes('github');
  const guard = hasGithub || process.env.GITHUB_ACTIONS === 'true' ? withoutCommands : String;
  const warn = (text: string): void => console.error(guard(printable(text)));

  const reporters: Reporter[] = [];
  if (hasSpec) {
    const stream = isForPrograms && outputFile === undefined ? process.stderr : process.stdout;
    reporters.push(new SpecReporter(new Terminal(stream, guard)));
  }
  if (hasGithub) reporters.push(githubReporter(root));
  if (names.includes('html')) reporters.push(htmlReporter(root, (first === 'html' && output) || undefined));
  if (names.includes('junit'))
    reporters.push(junitReporter(root, first === 'junit' ? output : workFile(root, 'junit.xml')));
  if (names.includes('json')) reporters.push(jsonReporter(output));

  return {
    onEvent(event) {
      for (const each of reporters) each.onEvent?.(event);
      if (event.type === 'notice' && !hasSpec) warn(event.message);
    },
    onFile: (file) => reporters.forEach((each) => each.onFile?.(file)),
    onWaiting: () => reporters.forEach((each) => each.onWaiting?.()),
    onEnd(report) {
      for (const each of reporters) each.onEnd(report);
      if (report.problem) warn(describeProblem(report.problem));
      if (!hasSpec) [...report.unmatched, ...(report.coverage?.shortfalls ?? [])].forEach(warn);
    },
  };
}
