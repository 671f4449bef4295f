// One test file's screenshots on one target: it answers the app's requests, and leaves changes for review.
import path from 'node:path';
import type { Reply, ScreenshotRequest } from '../../../runtime-rn/protocol.ts';
import { baselinesOf } from '../../common/baselines.ts';
import { relativePath } from '../../common/paths.ts';
import type { Change } from '../../common/review.ts';
import type { ScreenshotConfig } from '../config/public.ts';
import type { Location, RunRequest, TestCase, TestFile } from '../model.ts';
import { fileHashOf } from '../review/decisions.ts';
import type { ReviewStore } from '../review/store.ts';
import type { FileResults } from '../session/fileResults.ts';
import type { Controls } from '../targets/target.ts';
import { NotShown } from './capture.ts';
import { Claims } from './claims.ts';
import { describeExtent, evidenceOfUnstable, type Evidence } from './findings.ts';
import { Photographer } from './photographer.ts';
import { encode } from './pictures/index.ts';
import type { Raster } from './pictures/types.ts';
import { baselinesIn, noteStale } from './stale.ts';
import { judge, type Allowance } from './verdict.ts';

export interface ScreenshotContext {
  store: ReviewStore;
  target: string;
  /** The name of the target's folder of baselines. */
  folder: string;
  mode: NonNullable<RunRequest['screenshots']>;
  config: ScreenshotConfig;
}

/** Who asks, as of when the request arrived. */
export interface Asker {
  test: TestCase | undefined;
  locate: (stack: string) => Location | undefined;
  controls: Controls | undefined;
  /** Aborted when that test is over. */
  signal: AbortSignal;
}

interface Pending {
  file: string;
  about: Pick<Change, 'baseline' | 'file' | 'line' | 'test' | 'name' | 'target' | 'variant'>;
  photographer: Photographer;
  picture?: Raster;
}

type Answer = Omit<Reply, 'id'>;

export class FileScreenshots {
  readonly claims: Claims;
  /** By id. */
  readonly changes = new Map<string, Change>();
  private readonly testFile: string;
  private readonly fileHash: string;
  private readonly folder: string;
  private readonly context: ScreenshotContext;
  private readonly results: FileResults;
  /** A second capture under one name has to match the first, also when updating. */
  private readonly settled = new Set<string>();
  private pending: Pending | undefined;

  constructor(file: TestFile, results: FileResults, context: ScreenshotContext) {
    this.testFile = file.path;
    this.fileHash = fileHashOf(file.path);
    this.folder = path.join(baselinesOf(file.path), context.folder);
    this.claims = new Claims(file);
    this.results = results;
    this.context = context;
  }

  get isNamesOnly(): boolean {
    return this.context.mode === 'names';
  }

  /** Rejects with a reason that follows "failed:". */
  async answer(request: ScreenshotRequest, asker: Asker): Promise<Answer> {
    if (request.action === 'name-picture') return this.begin(request, asker);
    const { pending } = this;
    if (!pending) throw new Error('the screenshot was given no name.');
    if (request.action === 'compare') return this.compare(pending, request);
    try {
      if (request.action === 'capture') return await this.capture(pending, request);
      await pending.photographer.findCover(request);
      return {};
    } catch (error) {
      if (!(error instanceof NotShown)) throw error;
      const hash = this.context.store.keep((await encode(error.screen)).bytes);
      return { error: `${error.message}\n\nThe screen: ${this.pathOf({ hash })}` };
    }
  }

  /** Clears away what earlier runs left and this one has outdated. Only a whole, clean run proves a baseline stale. */
  async end(): Promise<void> {
    const { store, target } = this.context;
    const { results, claims } = this;
    if (!results.hasLoaded) return;
    const isComplete = claims.registered.every(({ id }) =>
      ['passed', 'todo'].includes(results.statusOf(id) ?? ''),
    );
    for (const { baseline, kind, test } of store.list(relativePath(store.root, this.folder))) {
      const isAsked = claims.has(path.basename(baseline));
      const isTestDone =
        test &&
        (results.statusOf(test.id) === 'passed' || !claims.registered.some(({ id }) => id === test.id));
      if (kind === 'stale' ? isAsked : !isAsked && (isTestDone === true || isComplete))
        store.withdraw(baseline);
    }
    if (!isComplete || results.hasFailed) return;

    const source = { testFile: this.testFile, fileHash: this.fileHash, target };
    for (const name of baselinesIn(this.folder).filter((each) => !claims.has(each))) {
      for (const change of await noteStale(store, path.join(this.folder, name), source))
        results.report({ type: 'change', change });
    }
  }

  private begin(
    { picture, stack }: Extract<ScreenshotRequest, { action: 'name-picture' }>,
    asker: Asker,
  ): Answer {
    const { store, target } = this.context;
    const { test, controls, signal } = asker;
    this.pending = undefined;
    const file = path.join(this.folder, this.claims.claim(picture, test));
    const untitled =
      'index' in picture && picture.index > 0 ? `${test?.title ?? ''} ${picture.index + 1}` : test?.title;
    const about = {
      baseline: relativePath(store.root, file),
      file: relativePath(store.root, this.testFile),
      line: (asker.locate(stack) ?? test?.position)?.line,
      test: test && { id: test.id, titles: [...test.ancestorTitles, test.title] },
      name: 'name' in picture ? picture.name : 'scenario' in picture ? picture.scenario : (untitled ?? ''),
      target,
      variant: test?.variant,
    };
    this.pending = { file, about, photographer: new Photographer(controls, signal) };
    return {};
  }

  private async capture(
    pending: Pending,
    request: Extract<ScreenshotRequest, { action: 'capture' }>,
  ): Promise<Answer> {
    const capture = await pending.photographer.capture(request);
    if ('picture' in capture) {
      pending.picture = capture.picture;
      return {};
    }
    const evidence = await evidenceOfUnstable(this.context.store, capture.frames);
    const reason = `the picture was never steady in ${request.timeout} ms. Its last two frames differ in ${describeExtent(evidence)}. Mask what moves, or stop it.`;
    return this.leaveForReview(pending, evidence, reason);
  }

  private async compare(pending: Pending, own: Allowance & { isFailing: boolean }): Promise<Answer> {
    const { store, mode, config } = this.context;
    const { picture, file, about } = pending;
    this.pending = undefined;
    if (!picture) throw new Error('no picture was taken.');
    const mayWrite = mode === 'update' && !own.isFailing && !this.settled.has(file);
    const verdict = await judge(store, { picture, file, own, project: config, mayWrite });
    if (verdict.outcome === 'failed' && own.isFailing) return { error: verdict.reason };
    if (verdict.outcome === 'failed') return this.leaveForReview(pending, verdict.evidence, verdict.reason);

    this.settled.add(file);
    store.withdraw(about.baseline);
    if (verdict.outcome === 'written')
      this.results.report({ type: 'baseline-written', baseline: file, isNew: verdict.isNew });
    return {};
  }

  private leaveForReview({ about }: Pending, evidence: Evidence, reason: string): Answer {
    const change = this.context.store.add({ ...evidence, ...about });
    this.changes.set(change.id, change);
    this.results.report({ type: 'change', change });
    const { actual, diff, frames = [] } = change;
    const lines = [
      `Baseline: ${about.baseline}`,
      actual && `Actual:   ${this.pathOf(actual)}`,
      ...frames.map((frame) => `Frame:    ${this.pathOf(frame)}`),
      diff && `Diff:     ${this.pathOf(diff)}`,
    ];
    return { error: `${reason}\n\n${lines.filter(Boolean).join('\n')}`, change: change.id };
  }

  private pathOf({ hash }: { hash: string }): string {
    const { store } = this.context;
    return relativePath(store.root, store.picturePath(hash));
  }
}
