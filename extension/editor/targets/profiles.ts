import * as vscode from 'vscode';
import { offerDetails } from '../coverage/showCoverage.ts';
import { plainLabel } from '../plainText.ts';
import type { Project } from '../projects/project.ts';
import type { Projects } from '../projects/projects.ts';

/** What a target's own profile stands for. */
export interface ProfileScope {
  project: Project;
  target: string;
}

type Run = (
  request: vscode.TestRunRequest,
  token: vscode.CancellationToken,
  scope?: ProfileScope,
) => Promise<void>;

/**
 * A click runs just one of the default profiles: the first by label. This one is always a default, and its
 * bracket sorts first, so it gets each click and can serve several targets, or none, as in an untrusted workspace.
 */
const SELECTED = '(Selected targets)';

/** Each Run profile has one for Debug and one for Coverage beside it. Some of VS Code's lists show all kinds, by label alone. */
const KINDS = [
  { kind: vscode.TestRunProfileKind.Run, suffix: '' },
  { kind: vscode.TestRunProfileKind.Debug, suffix: ' (debug)' },
  { kind: vscode.TestRunProfileKind.Coverage, suffix: ' (coverage)' },
];

type Kind = (typeof KINDS)[number];

/** Keeps profiles for each target of each project. Those that are defaults are the project's chosen targets. */
export class Profiles {
  private readonly controller: vscode.TestController;
  private readonly projects: Projects;
  private readonly run: Run;
  private readonly profiles = new Map<vscode.TestRunProfile, ProfileScope>();

  constructor(controller: vscode.TestController, projects: Projects, run: Run) {
    this.controller = controller;
    this.projects = projects;
    this.run = run;
    for (const { kind, suffix } of KINDS) {
      const selected = controller.createRunProfile(SELECTED + suffix, kind, run, true);
      // VS Code would start every default profile that supports it, and run each test twice.
      selected.supportsContinuousRun = kind === vscode.TestRunProfileKind.Run;
      if (kind === vscode.TestRunProfileKind.Coverage) offerDetails(selected);
      selected.configureHandler = () => void vscode.commands.executeCommand('insitu.selectDevice');
      selected.onDidChangeDefault(() => (selected.isDefault = true));
    }
  }

  update(): void {
    const { all } = this.projects;
    for (const [profile, { project, target }] of this.profiles) {
      if (all.includes(project) && project.choice.available.some(({ name }) => name === target)) continue;
      this.profiles.delete(profile);
      profile.dispose();
    }
    for (const project of all) {
      for (const { name } of project.choice.available) {
        for (const kind of KINDS) {
          const profile =
            this.profilesOf(project, kind).get(name) ?? this.create({ project, target: name }, kind);
          profile.label = plainLabel(all.length > 1 ? `${project.tree.label}: ${name}` : name) + kind.suffix;
          profile.isDefault = project.choice.targets.some((chosen) => chosen.name === name);
        }
      }
    }
  }

  private create(scope: ProfileScope, kind: Kind): vscode.TestRunProfile {
    const { project, target } = scope;
    // VS Code remembers a profile by its first label, which so must not depend on what other projects there are.
    const profile = this.controller.createRunProfile(
      `${project.root} ${target}${kind.suffix}`,
      kind.kind,
      (request, token) => this.run(request, token, scope),
      false,
      project.tree.tag,
    );
    if (kind.kind === vscode.TestRunProfileKind.Coverage) offerDetails(profile);
    profile.onDidChangeDefault(() => {
      const defaults = [...this.profilesOf(project, kind)].filter(([, each]) => each.isDefault);
      project.choice.chooseTargets(defaults.map(([name]) => name));
    });
    this.profiles.set(profile, scope);
    return profile;
  }

  private profilesOf(project: Project, { kind }: Kind): Map<string, vscode.TestRunProfile> {
    const own = [...this.profiles].filter(
      ([profile, scope]) => scope.project === project && profile.kind === kind,
    );
    return new Map(own.map(([profile, { target }]) => [target, profile]));
  }
}
