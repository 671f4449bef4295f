import { existsSync, writeFileSync } from 'node:fs';
import { relativePath } from '../common/paths.ts';
import { PACKAGE_NAME } from '../common/project.ts';
import { findPackage, installCommand } from '../engine/packages.ts';
import { planStarter } from '../engine/starter/starter.ts';
import { EXIT } from './exitCodes.ts';
import { openProject } from './openProject.ts';

export async function init(): Promise<number> {
  const { root, config } = await openProject({});
  const { files, advice } = await planStarter(root, config);
  for (const { file, content } of files) {
    const isNew = !existsSync(file);
    if (isNew) writeFileSync(file, content, { flag: 'wx' });
    console.log(`${isNew ? 'Created' : 'Kept'} ${relativePath(root, file)}`);
  }
  if (!findPackage(PACKAGE_NAME, root))
    advice.push(`For types, install: ${installCommand(root, [PACKAGE_NAME])}`);
  console.log(['', ...advice, 'Next: npx insitu run'].join('\n'));
  return EXIT.passed;
}
