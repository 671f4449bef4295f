// GitHub Actions' workflow commands, which put each failure on its line in a pull request.
import { existsSync } from 'node:fs';
import path from 'node:path';
import { canonicalPath, foldersUpFrom, isInside, relativePath } from '../../common/paths.ts';
import { printable, titlePath } from '../../common/text.ts';
import type { Failure, Position } from '../../engine/model.ts';
import { plainFailure } from './failureText.ts';
import { runFailures, type FileReport, type Reporter } from './recording.ts';

export function githubReporter(root: string): Reporter {
  const repository = repositoryOf(root);
  return {
    onEnd(report) {
      const commands = [
        ...runFailures(report).map((message) => errorCommand({ title: 'Insitu' }, message)),
        ...report.files.flatMap((file) => commandsFor(file, repository)),
      ];
      for (const command of commands) process.stdout.write(`${command}\n`);
    },
  };
}

/** The runner obeys `::name::` at the start of a line, and `##[name]` anywhere. A backslash makes them text. */
export function withoutCommands(text: string): string {
  return text.replace(/^[\s\p{Cf}]*?(?=::)/gmu, '$&\\').replaceAll('##[', '##\\[');
}

/** An annotation's path starts at the checkout, which need be neither the app's folder nor the workspace. */
function repositoryOf(root: string): string {
  const checkout = [...foldersUpFrom(root)].find((folder) => existsSync(path.join(folder, '.git')));
  const workspace = canonicalPath(process.env.GITHUB_WORKSPACE || root);
  return checkout ?? (isInside(workspace, root) ? workspace : root);
}

function commandsFor({ file, target, tests, failures }: FileReport, repository: string): string[] {
  const commandFor = (failure: Failure, title: string, position?: Position): string => {
    const { location } = failure;
    const isOurs =
      location &&
      isInside(repository, location.file) &&
      !location.file.split(path.sep).includes('node_modules');
    const place = isOurs ? location : { file, ...position };
    return errorCommand(
      {
        file: relativePath(repository, place.file),
        line: place.line,
        col: place.column,
        title: `${title} [${target}]`,
      },
      plainFailure(failure).replaceAll(repository + path.sep, ''),
    );
  };
  return [
    ...tests.flatMap(({ test, result }) =>
      (result.status === 'failed' ? result.failures : []).map((failure) =>
        commandFor(failure, titlePath(test), test.position),
      ),
    ),
    ...failures.map((failure) => commandFor(failure, path.basename(file))),
  ];
}

function errorCommand(properties: Record<string, string | number | undefined>, message: string): string {
  const escape = (text: string, special: RegExp): string =>
    printable(text).replace(special, (character) => encodeURIComponent(character));
  const pairs = Object.entries(properties).flatMap(([name, value]) =>
    value === undefined ? [] : `${name}=${escape(String(value), /[%\n:,]/g)}`,
  );
  return `::error ${pairs.join(',')}::${escape(message.trimEnd(), /[%\n]/g)}`;
}
