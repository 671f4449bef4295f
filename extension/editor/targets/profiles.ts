import * as vscode from 'vscode';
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

/** Keeps a run profile for each target of each project. Those that are defaults are the project's chosen targets. */
export class Profiles {
  private readonly controller: vscode.TestController;
  private readonly projects: Projects;
  private readonly run: Run;
  private readonly profiles = new Map<vscode.TestRunProfile, ProfileScope>();

  constructor(controller: vscode.TestController, projects: Projects, run: Run) {
    this.controller = controller;
    this.projects = projects;
    this.run = run;
    const selected = controller.createRunProfile(SELECTED, vscode.TestRunProfileKind.Run, run, true);
    selected.configureHandler = () => void vscode.commands.executeCommand('insitu.selectDevice');
    selected.onDidChangeDefault(() => (selected.isDefault = true));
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
        const profile = this.profilesOf(project).get(name) ?? this.create({ project, target: name });
        profile.label = plainLabel(all.length > 1 ? `${project.tree.label}: ${name}` : name);
        profile.isDefault = project.choice.targets.some((chosen) => chosen.name === name);
      }
    }
  }

  private create(scope: ProfileScope): vscode.TestRunProfile {
    const { project, target } = scope;
    // VS Code remembers a profile by its first label, which so must not depend on what other projects there are.
    const profile = this.controller.createRunProfile(
      `${project.root} ${target}`,
      vscode.TestRunProfileKind.Run,
      (request, token) => this.run(request, token, scope),
      false,
      project.tree.tag,
    );
    profile.onDidChangeDefault(() => {
      const defaults = [...this.profilesOf(project)].filter(([, each]) => each.isDefault);
      project.choice.chooseTargets(defaults.map(([name]) => name));
    });
    this.profiles.set(profile, scope);
    return profile;
  }

  private profilesOf(project: Project): Map<string, vscode.TestRunProfile> {
    const own = [...this.profiles].filter(([, scope]) => scope.project === project);
    return new Map(own.map(([profile, { target }]) => [target, profile]));
  }
}
