import { readText, withoutBom } from '../../common/text.ts';
import type { TestFile } from '../model.ts';
import { findTests } from './findTests.ts';
import { findLaunchExport } from './launchExport.ts';
import { parseSource } from './parse.ts';
import { DEFAULT_RULES, testFileMatcher, type DiscoveryRules, type IsTest } from './rules.ts';
import { belongsToProject, surveyProject } from './testFiles.ts';

/** A project's tests as its source shows them. It never runs the project's code or config. */
export class Catalog {
  readonly isTest: IsTest;
  private readonly root: string;
  private readonly rules: DiscoveryRules;
  private readonly known = new Map<string, { text: string; file: TestFile }>();

  constructor(root: string, rules = DEFAULT_RULES) {
    this.root = root;
    this.rules = rules;
    this.isTest = testFileMatcher(root, rules);
  }

  scan(): TestFile[] {
    const paths = new Set(surveyProject(this.root, this.isTest).files);
    for (const path of this.known.keys()) if (!paths.has(path)) this.known.delete(path);
    return [...paths].flatMap((path) => this.read(path) ?? []);
  }

  /** `text` is an editor's unsaved copy. Returns nothing for a file that is gone or is not a test of this project. */
  update(path: string, text?: string): TestFile | undefined {
    if (belongsToProject(this.root, path, this.isTest))
      return text === undefined ? this.read(path) : this.parse(path, withoutBom(text));
    this.known.delete(path);
    return undefined;
  }

  /** For a path that is known to be a test file's. */
  read(path: string): TestFile | undefined {
    try {
      return this.parse(path, readText(path));
    } catch (error) {
      const { code, message } = error as NodeJS.ErrnoException;
      if (code === undefined) throw error;
      this.known.delete(path);
      return code === 'ENOENT' || code === 'EISDIR'
        ? undefined
        : { path, tests: [], syntaxError: { message, line: 1, column: 1 } };
    }
  }

  private parse(path: string, text: string): TestFile {
    const before = this.known.get(path);
    if (before?.text === text) return before.file;
    const parsed = parseSource(path, text);
    const file: TestFile =
      'program' in parsed
        ? {
            path,
            ...findTests(parsed.program, text, this.rules.runners),
            launch: findLaunchExport(parsed.program),
          }
        : { path, tests: before?.file.tests ?? [], syntaxError: parsed.syntaxError };
    this.known.set(path, { text, file });
    return file;
  }
}
