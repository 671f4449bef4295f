import { existsSync } from 'node:fs';
import path from 'node:path';
import { InsituError, messageOf } from '../../common/errors.ts';
import { readText } from '../../common/text.ts';

interface PackageManifest {
  main?: string;
  dependencies?: object;
  devDependencies?: object;
}

/** An absent file reads as an empty object. */
export function readJsonObject(file: string): object {
  try {
    return existsSync(file) ? { ...(JSON.parse(readText(file)) as object) } : {};
  } catch (error) {
    throw new InsituError(`${file} is not valid JSON: ${messageOf(error)}`, {
      fix: 'Correct the file.',
      file,
    });
  }
}

export function readManifest(root: string): PackageManifest {
  return readJsonObject(path.join(root, 'package.json'));
}

/** What is merely installed may belong to another app in the workspace. */
export function dependsOn(root: string, name: string): boolean {
  const { dependencies, devDependencies } = readManifest(root);
  return name in { ...dependencies, ...devDependencies };
}
