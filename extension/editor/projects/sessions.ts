import * as vscode from 'vscode';
import { describeProblem, type Problem } from '../../common/errors.ts';
import type {
  Answer,
  DeviceInfo,
  FileEvent,
  RunOutcome,
  RunRequest,
  SessionEvent,
  Target,
} from '../../server/protocol.ts';
import { Progress } from './progress.ts';
import type { Project, Services } from './project.ts';

export interface RunListener {
  onFileEvent(event: FileEvent): void;
  /** Progress and notices. */
  onMessage(message: string): void;
}

/** What any run of any project is doing. `run-end` comes also when its server has died. */
export interface Activity {
  project: Project;
  runId: number;
  event: FileEvent | { type: 'run-end' };
}

/** Starts, uses and stops a project's sessions, on the targets that the user has chosen. */
export class Sessions {
  private readonly project: Project;
  private readonly services: Services;
  private readonly progress = new Progress();
  private readonly runs = new Map<number, { target: string; listener: RunListener }>();
  private readonly warmed = new Set<string>();
  /** Aborted when sessions end on purpose, which is no problem for those who were waiting for one. */
  private starts = new AbortController();
  /** The user has stopped the session, so opening a file does not start another. */
  private isStopped = false;
  private targetsAreStale = true;
  private lastRunId = 0;

  constructor(project: Project, services: Services) {
    this.project = project;
    this.services = services;
  }

  /** Reading a changed config ends the sessions of the old one, so this waits for runs to end. */
  async refreshTargets(): Promise<void> {
    this.targetsAreStale = true;
    if (!vscode.workspace.isTrusted || this.runs.size > 0 || !(await this.project.server.current())) return;
    const problem = await this.knowTargets();
    // The config may be half typed. A run gives notice of it.
    if (problem) this.services.log.warn(`[${this.project.name}] ${describeProblem(problem)}`);
    // The status bar may be showing a default that is no longer it.
    else if (this.project.status.defaultTarget) await this.selectedTargets(this.starts.signal);
  }

  async knowTargets(signal?: AbortSignal): Promise<Problem | undefined> {
    if (!this.targetsAreStale || this.runs.size > 0) return undefined;
    const answer = await this.project.server.ask('insitu/targets', {}, signal);
    if (answer.status !== 'done') return answer.status === 'problem' ? answer.problem : undefined;
    this.targetsAreStale = false;
    this.project.choice.setAvailable(answer.value);
    return undefined;
  }

  /** Where a plain click runs: on the chosen targets, or else on the engine's default. */
  async selectedTargets(signal: AbortSignal): Promise<Answer<Target[]>> {
    const { choice, server, status } = this.project;
    const problem = await this.knowTargets(signal);
    if (problem) return { status: 'problem', problem };
    if (choice.targets.length > 0) return { status: 'done', value: choice.targets };
    const answer = await server.ask('insitu/defaultTarget', {}, signal);
    if (answer.status !== 'done') return answer;
    status.noteDefault(answer.value.name);
    return { status: 'done', value: [answer.value] };
  }

  /** Nobody has asked for this, so it changes no device and does not complain that there is none. */
  async warmUp(): Promise<void> {
    const key = JSON.stringify(this.project.choice.names);
    if (this.isStopped || this.warmed.has(key)) return;
    this.warmed.add(key);
    const problem = await this.bringUp('insitu/prepare');
    if (problem && !problem.needsDevice) this.report(problem);
  }

  async restart(): Promise<void> {
    await this.stop();
    await this.start();
  }

  /** With no target, the choice is forgotten and nothing is started. */
  async moveTo(target: string | undefined, device: DeviceInfo | undefined): Promise<void> {
    const { choice, status } = this.project;
    const stays = (name: string): boolean =>
      (name === target && choice.deviceOf(name)?.id === device?.id) ||
      choice.available.some((each) => each.name === name && each.platform === 'web');
    // The device that is left must not stay pointed at us.
    const stopped = status.used.every(stays) ? undefined : this.stop();
    if (target === undefined) choice.forget();
    else choice.chooseDevice(target, device);
    await stopped;
    // The status bar names the default once it is known.
    await (target === undefined ? this.selectedTargets(this.starts.signal) : this.start());
  }

  async stop(): Promise<void> {
    const { server, status } = this.project;
    this.isStopped = true;
    this.abandonStarts();
    status.stopping();
    await server.stopSessions();
    status.stopped();
  }

  /** Never rejects. */
  async run(
    request: RunRequest & { target: string },
    listener: RunListener,
    signal: AbortSignal,
  ): Promise<Answer<RunOutcome>> {
    const { choice, server, status } = this.project;
    const runId = ++this.lastRunId;
    const params = {
      runId,
      request: { attended: true, keep: true, steps: true, ...request, ...choice.destination(request.target) },
    };
    this.isStopped = false;
    this.runs.set(runId, { target: request.target, listener });
    const answer = await this.progress.during(server.ask('insitu/run', params, signal));
    this.runs.delete(runId);
    status.runEnded(runId);
    this.services.activity.fire({
      project: this.project,
      runId,
      event: { type: 'run-end' },
    });
    if (this.targetsAreStale) void this.refreshTargets();
    return answer;
  }

  /** For when the sessions that they wait for are about to end. */
  abandonStarts(): void {
    this.starts.abort();
    this.starts = new AbortController();
  }

  serverEnded(): void {
    if (this.lastRunId > 0) this.project.saves.loseTrack();
    this.warmed.clear();
    this.project.status.stopped();
  }

  onRunEvent(runId: number, event: FileEvent): void {
    if (event.type === 'file-start') this.project.status.fileStarted(runId, event.target);
    if (event.type === 'test-start' || event.type === 'file-end') this.progress.hide();
    this.runs.get(runId)?.listener.onFileEvent(event);
    this.services.activity.fire({ project: this.project, runId, event });
  }

  onSessionEvent(event: SessionEvent): void {
    const { project, services } = this;
    if (event.type === 'state') {
      services.log.debug(`[${project.name}] ${event.target} is ${event.state}.`);
      return project.status.note(event);
    }
    if (event.type === 'notice') {
      services.notices.warning(event.message, project);
    } else {
      services.log.debug(`[${project.name}] ${event.message}`);
      this.progress.show(event.message);
    }
    for (const { target, listener } of this.runs.values()) {
      if (event.type === 'notice' || event.target === target) listener.onMessage(event.message);
    }
  }

  private async start(): Promise<void> {
    this.isStopped = false;
    const problem = await this.bringUp('insitu/start');
    if (problem) this.report(problem);
  }

  private async bringUp(method: 'insitu/prepare' | 'insitu/start'): Promise<Problem | undefined> {
    const { choice, server } = this.project;
    const { signal } = this.starts;
    const targets = await this.selectedTargets(signal);
    const ask = ({ name }: Target): Promise<Answer<unknown>> =>
      server.ask(method, choice.destination(name), signal);
    const answers =
      targets.status === 'done' ? await this.progress.during(Promise.all(targets.value.map(ask))) : [targets];
    return signal.aborted ? undefined : answers.find((answer) => answer.status === 'problem')?.problem;
  }

  /** A run that is waiting meets the same problem, and reports it. */
  private report(problem: Problem): void {
    if (this.runs.size === 0) this.services.notices.problem(problem, this.project);
  }
}
