// JUnit's XML: a suite for each file on each target.
import path from 'node:path';
import { relativePath } from '../../common/paths.ts';
import { firstLine, printable, titlePath } from '../../common/text.ts';
import type { Failure, TestResult } from '../../engine/model.ts';
import { plainFailure } from './failureText.ts';
import { openOutput } from './output.ts';
import { runFailures, type FileReport, type LogEntry, type Reporter, type RunReport } from './recording.ts';

type Attributes = Record<string, string | number | undefined>;

interface Case {
  attributes: Attributes;
  outcome?: { tag: 'failure' | 'error' | 'skipped'; attributes: Attributes; text?: string };
  logs?: LogEntry[];
}

interface Suite {
  attributes: Attributes;
  cases: Case[];
}

const SKIP_MESSAGES: Partial<Record<TestResult['status'], string>> = { todo: 'todo', 'not-run': 'not run' };

export function junitReporter(root: string, outputFile: string | undefined): Reporter {
  const write = openOutput(outputFile);
  return { onEnd: (report) => write(toXml(root, report)) };
}

function toXml(root: string, report: RunReport): string {
  const suites = report.files.map((file) => suiteOf(root, file));
  // A reader of this file alone must not take a run that broke for one that passed.
  const cases = runFailures(report).map((text): Case => ({
    attributes: { classname: 'insitu', name: firstLine(text), time: 0 },
    outcome: { tag: 'error', attributes: { message: firstLine(text) }, text },
  }));
  if (cases.length > 0) suites.push({ attributes: { name: 'insitu', time: 0 }, cases });

  const totals = counts(suites.flatMap((suite) => suite.cases));
  const time = seconds(report.duration ?? Date.now() - report.startedAt);
  const all = element('testsuites', { name: 'insitu', ...totals, time }, suites.map(suiteXml));
  return `<?xml version="1.0" encoding="UTF-8"?>\n${all}\n`;
}

function suiteOf(
  root: string,
  { file, target, tests, failures, logs, startedAt, duration }: FileReport,
): Suite {
  const name = relativePath(root, file);
  // Readers tell tests apart by this and their name, so it holds the target.
  const classname = `${name} [${target}]`;
  const logsByTest = Map.groupBy(logs, ({ test }) => test?.id);
  const failed = (tag: 'failure' | 'error', list: Failure[]): Case['outcome'] => ({
    tag,
    attributes: { message: firstLine(list[0]?.message ?? ''), type: list[0]?.kind },
    text: list
      .map(plainFailure)
      .join('\n\n')
      .replaceAll(root + path.sep, ''),
  });
  const outcomeOf = ({ status, failures: own, reason }: TestResult): Case['outcome'] => {
    if (status === 'passed') return undefined;
    if (status === 'failed') return failed('failure', own);
    return { tag: 'skipped', attributes: { message: reason ?? SKIP_MESSAGES[status] } };
  };

  const cases = tests.map(({ test, result }): Case => ({
    attributes: {
      classname,
      name: titlePath(test),
      file: name,
      line: test.position?.line,
      time: seconds(result.duration),
    },
    outcome: outcomeOf(result),
    logs: logsByTest.get(test.id),
  }));
  if (failures.length > 0) {
    cases.push({
      attributes: { classname, name: 'outside its tests', file: name, time: 0 },
      outcome: failed('error', failures),
      logs: logsByTest.get(undefined),
    });
  }
  const timestamp = new Date(startedAt).toISOString().slice(0, 19);
  return { attributes: { name: classname, file: name, timestamp, time: seconds(duration) }, cases };
}

function suiteXml({ attributes, cases }: Suite): string {
  return element('testsuite', { ...attributes, ...counts(cases) }, cases.map(caseXml));
}

function caseXml({ attributes, outcome, logs }: Case): string {
  const children = [
    outcome && element(outcome.tag, outcome.attributes, outcome.text),
    logs && element('system-out', {}, logs.map(({ text }) => text).join('\n')),
  ];
  return element(
    'testcase',
    attributes,
    children.filter((child) => child !== undefined),
  );
}

function counts(cases: Case[]): Attributes {
  const count = (tag: string): number => cases.filter(({ outcome }) => outcome?.tag === tag).length;
  return {
    tests: cases.length,
    failures: count('failure'),
    errors: count('error'),
    skipped: count('skipped'),
  };
}

/** `content` is text, or a list of elements. */
function element(tag: string, attributes: Attributes, content: string | string[] = ''): string {
  const pairs = Object.entries(attributes).flatMap(([name, value]) =>
    value === undefined ? [] : ` ${name}="${escape(String(value), /[&<>"\n\t]/g)}"`,
  );
  const start = `<${tag}${pairs.join('')}`;
  if (content.length === 0) return `${start}/>`;
  const inner = typeof content === 'string' ? escape(content, /[&<>]/g) : `\n${content.join('\n')}\n`;
  return `${start}>${inner}</${tag}>`;
}

/** XML has no way at all to write control characters, half a surrogate pair or a non-character. */
function escape(text: string, special: RegExp): string {
  const names: Record<string, string> = { '&': '&amp;', '<': '&lt;', '>': '&gt;', '"': '&quot;' };
  return printable(text)
    .replace(/[\p{Cs}\uFFFE\uFFFF]/gu, '\uFFFD')
    .replace(special, (character) => names[character] ?? `&#${character.charCodeAt(0)};`);
}

function seconds(ms: number): string {
  return (ms / 1000).toFixed(3);
}
