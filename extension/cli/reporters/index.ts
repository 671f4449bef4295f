import path from 'node:path';
import { describeProblem, InsituError } from '../../common/errors.ts';
import type { RunFlags } from '../runFlags.ts';
import { Terminal, printable } from '../terminal.ts';
import { htmlReporter } from './html.ts';
import { jsonReporter } from './json.ts';
import type { Reporter } from './recording.ts';
import { SpecReporter } from './spec.ts';

export function createReporter({ reporter: names = ['spec'], outputFile }: RunFlags, root: string): Reporter {
  const hasJson = names.includes('json');
  const hasHtml = names.includes('html');
  // A failed run that printed only a path would leave a CI log with no reason.
  const hasSpec = names.includes('spec') || names.every((name) => name === 'html');
  const output = outputFile && path.resolve(outputFile);
  if (outputFile !== undefined && !hasJson && !hasHtml) {
    throw new InsituError('--output-file has no report to write.', { fix: 'Add --reporter json or html.' });
  }
  const jsonTakesStdout = hasJson && outputFile === undefined;
  const reporters: Reporter[] = [];
  if (hasSpec)
    reporters.push(new SpecReporter(new Terminal(jsonTakesStdout ? process.stderr : process.stdout)));
  if (hasHtml) reporters.push(htmlReporter(root, hasJson ? undefined : output || undefined));
  if (hasJson) reporters.push(jsonReporter(output));

  return {
    onEvent(event) {
      for (const each of reporters) each.onEvent?.(event);
      if (event.type === 'notice' && !hasSpec) console.error(printable(event.message));
    },
    onFile: (file) => reporters.forEach((each) => each.onFile?.(file)),
    onWaiting: () => reporters.forEach((each) => each.onWaiting?.()),
    onEnd(report) {
      for (const each of reporters) each.onEnd(report);
      if (report.problem) console.error(printable(describeProblem(report.problem)));
      if (!hasSpec)
        for (const sentence of [...report.unmatched, ...(report.coverage?.shortfalls ?? [])])
          console.error(printable(sentence));
    },
  };
}
