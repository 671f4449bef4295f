import { withoutBom } from '../../common/text.ts';
import type { TestFile } from '../model.ts';
import { MOST_TEST_FILE, readSourceFile, SourceRefused } from '../sourceFiles.ts';
import { findTests } from './findTests.ts';
import { findLaunchExport } from './launchExport.ts';
import { parseSource, refusal, TOO_DEEP } from './parse.ts';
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
      return this.parse(path, readSourceFile(path, MOST_TEST_FILE));
    } catch (error) {
      const { code, message } = error as NodeJS.ErrnoException;
      if (code === undefined && !(error instanceof SourceRefused)) throw error;
      this.known.delete(path);
      return code === 'ENOENT' || code === 'EISDIR' ? undefined : { path, tests: [], ...refusal(message) };
    }
  }

  private parse(path: string, text: string): TestFile {
    const before = this.known.get(path);
    if (before?.text === text) return before.file;
    const file = { path, tests: before?.file.tests ?? [], ...this.examine(path, text) };
    this.known.set(path, { text, file });
    return file;
  }

  private examine(path: string, text: string): Partial<TestFile> {
    const parsed = parseSource(path, text);
    if (!('program' in parsed)) return parsed;
    try {
      return {
        ...findTests(parsed.program, text, this.rules.runners),
        launch: findLaunchExport(parsed.program),
      };
    } catch (error) {
      if (!(error instanceof RangeError)) throw error;
      return refusal(TOO_DEEP);
    }
  }
}
