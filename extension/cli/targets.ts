import { describeProblem, toProblem } from '../common/errors.ts';
import { printable } from '../common/text.ts';
import { chooseTarget, listDevices, listTargets, namedTargets } from '../engine/targets/index.ts';
import { EXIT } from './exitCodes.ts';
import { openProject, type ProjectFlags } from './openProject.ts';
import { indent } from './terminal.ts';

export async function targets(flags: ProjectFlags): Promise<number> {
  const { root, config } = await openProject(flags);
  const explain = (error: unknown): string => describeProblem(toProblem(error));
  const [infos, devices, chosen] = await Promise.all([
    listTargets(root, config),
    Promise.all(namedTargets(root, config).map((named) => listDevices(named).catch(explain))),
    chooseTarget(root, config, undefined).catch(explain),
  ]);

  const lines = infos.flatMap(({ name, description }, index) => {
    const mark = typeof chosen !== 'string' && chosen.name === name ? ' (default)' : '';
    const found = devices[index] ?? [];
    const rows =
      typeof found === 'string'
        ? [found]
        : found.map((device) => `${device.state.padEnd(8)}  ${device.problem ?? device.name}`);
    return [`${name}${mark}: ${description}`, ...rows.map((row) => indent(row, 2))];
  });
  if (typeof chosen === 'string') lines.push('', `There is no default. ${chosen}`);
  console.log(printable(lines.join('\n')));
  return EXIT.passed;
}
