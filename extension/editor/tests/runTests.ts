import * as vscode from 'vscode';
import { untilAborted } from '../../common/deadline.ts';
import { plural } from '../../common/text.ts';
import type { Answer, RunOutcome, RunRequest, Target } from '../../server/protocol.ts';
import { showCoverage } from '../coverage/showCoverage.ts';
import { DebugSession } from '../debug/debugSession.ts';
import type { Notices } from '../notices.ts';
import { plainLabel, terminalLines } from '../plainText.ts';
import type { Project } from '../projects/project.ts';
import type { Projects } from '../projects/projects.ts';
import type { RunListener } from '../projects/sessions.ts';
import type { ProfileScope } from '../targets/profiles.ts';
import { RunReporter } from './runReporter.ts';
import { editsSaved } from './saving.ts';
import { selectionIn, selectionOn, type Selection } from './selection.ts';

interface RunContext {
  controller: vscode.TestController;
  projects: Projects;
  notices: Notices;
  /** Absent for a plain click, which runs each project on its selected targets. */
  scope: ProfileScope | undefined;
  updateSnapshots?: boolean;
}

/** False if the run was stopped, or could not be carried out. */
export async function runTests(
  context: RunContext,
  request: vscode.TestRunRequest,
  token: vscode.CancellationToken,
): Promise<boolean> {
  // VS Code asks for trust before it calls us. This is for any way in that does not.
  if (vscode.workspace.isTrusted) return new Execution(context, request).run(token);
  context.notices.needsTrust();
  return false;
}

/** For a run that a command of ours starts. Its result's own Stop button cancels it. */
export async function runForCommand(context: RunContext, request: vscode.TestRunRequest): Promise<void> {
  const source = new vscode.CancellationTokenSource();
  await runTests(context, request, source.token).finally(() => source.dispose());
}

/** One click on Run, Debug or Coverage. Each project runs its share, and each target has a `TestRun` of its name. */
class Execution {
  private readonly context: RunContext;
  private readonly request: vscode.TestRunRequest;
  private readonly stop = new AbortController();
  private readonly runs = new Map<string, vscode.TestRun>();
  private readonly listeners: vscode.Disposable[] = [];
  private hadProblem = false;

  constructor(context: RunContext, request: vscode.TestRunRequest) {
    this.context = context;
    this.request = request;
  }

  async run(token: vscode.CancellationToken): Promise<boolean> {
    const { projects, scope } = this.context;
    const { signal } = this.stop;
    this.stopOn(token);
    try {
      if (!this.request.continuous) await untilAborted(editsSaved(), signal);
      if (!this.request.include) await untilAborted(projects.ready(), signal);
      await Promise.all((scope ? [scope.project] : projects.all).map((project) => this.runIn(project)));
    } catch (error) {
      if (!signal.aborted) throw error;
    } finally {
      for (const listener of this.listeners) listener.dispose();
      // Together, because VS Code takes the request for finished as soon as it has no open run.
      for (const run of this.runs.values()) run.end();
    }
    return !this.hadProblem && !signal.aborted;
  }

  private async runIn(project: Project): Promise<void> {
    const { scope } = this.context;
    const selection = selectionIn(project.tree, this.request);
    if (!selection) return;
    // Word of a save that came later would mark this run's own results as outdated.
    await project.saves.report();
    const targets: Answer<Target[]> = scope
      ? { status: 'done', value: project.choice.available.filter(({ name }) => name === scope.target) }
      : await project.sessions.selectedTargets(this.stop.signal);
    if (targets.status === 'done')
      await Promise.all(targets.value.map((target) => this.runOn(target, project, selection)));
    else this.finish(project, new RunReporter(this.runNamed(project.name), project, selection), targets);
  }

  private async runOn({ name, platform }: Target, project: Project, all: Selection): Promise<void> {
    const run = this.runNamed(name);
    const selection = selectionOn(platform, project.tree, all);
    const fitting = new Set(selection.leaves);
    const others = all.leaves.filter((item) => !fitting.has(item));
    for (const item of others) run.skipped(item);
    if (others.length > 0) {
      const text = `Skipped ${plural(others.length, 'test')} in files named for another platform than ${platform}.`;
      run.appendOutput(terminalLines(text));
    }
    if (selection.items.length === 0) return;

    const reporter = new RunReporter(run, project, selection);
    const kind = this.request.profile?.kind;
    const request = {
      ...selection.request,
      target: name,
      updateSnapshots: this.context.updateSnapshots,
      coverage: kind === vscode.TestRunProfileKind.Coverage,
    };
    const answer = await (kind === vscode.TestRunProfileKind.Debug
      ? this.debug(request, project, reporter)
      : project.sessions.run(request, reporter, this.stop.signal));
    this.finish(project, reporter, answer);
    if (answer.status === 'done' && answer.value.coverage) showCoverage(run, project, answer.value.coverage);
  }

  private async debug(
    request: RunRequest & { target: string },
    project: Project,
    reporter: RunReporter,
  ): Promise<Answer<RunOutcome>> {
    const { target } = request;
    const session = new DebugSession({ project, target, run: this.runNamed(target) });
    const listener: RunListener = {
      onMessage: (message) => reporter.onMessage(message),
      onFileEvent(event) {
        session.onFileEvent(event);
        reporter.onFileEvent(event);
      },
    };
    const signal = AbortSignal.any([this.stop.signal, session.failed]);
    const answer = await project.sessions.run({ ...request, debug: true }, listener, signal);
    session.dispose();
    return session.problem && !this.stop.signal.aborted
      ? { status: 'problem', problem: session.problem }
      : answer;
  }

  private finish(project: Project, reporter: RunReporter, answer: Answer<RunOutcome>): void {
    if (answer.status === 'problem') this.context.notices.problem(answer.problem, project);
    this.hadProblem ||= answer.status !== 'done' || answer.value.status === 'cancelled';
    reporter.finish(answer);
  }

  private runNamed(name: string): vscode.TestRun {
    let run = this.runs.get(name);
    if (!run) {
      run = this.context.controller.createTestRun(this.request, plainLabel(name));
      this.runs.set(name, run);
      this.stopOn(run.token);
    }
    return run;
  }

  /** The toolbar's Stop cancels the request, and the button beside a result cancels a run. */
  private stopOn(token: vscode.CancellationToken): void {
    if (token.isCancellationRequested) this.stop.abort();
    this.listeners.push(token.onCancellationRequested(() => this.stop.abort()));
  }
}
