import { describeProblem } from '../common/errors.ts';
import { plural, printable } from '../common/text.ts';
import { examine } from '../engine/doctor/examine.ts';
import { EXIT } from './exitCodes.ts';
import type { ProjectFlags } from './openProject.ts';
import { chooseProject } from './project.ts';
import { indent, Terminal } from './terminal.ts';

export async function doctor(flags: ProjectFlags): Promise<number> {
  const { root, configFile } = chooseProject([], flags.config);
  process.chdir(root);
  const terminal = new Terminal(process.stdout);
  const { bold, green, red, yellow } = terminal.colors;
  let missing = 0;

  for await (const { title, findings, isNeeded } of examine({ root, configFile, target: flags.target })) {
    terminal.print(bold(title));
    for (const finding of findings) {
      const isMet = typeof finding === 'string';
      const mark = isMet ? green('✓') : isNeeded ? red('✗') : yellow('!');
      terminal.print(
        `  ${mark} ${indent(printable(isMet ? finding : describeProblem(finding)), 4).trimStart()}`,
      );
      if (!isMet && isNeeded) missing++;
    }
    terminal.print();
  }
  terminal.print(missing > 0 ? red(`${plural(missing, 'problem')} to fix.`) : green('Ready to run.'));
  return missing > 0 ? EXIT.failed : EXIT.passed;
}
