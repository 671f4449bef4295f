import { loadConfig, type LoadedConfig } from '../engine/config/load.ts';
import { chooseProject } from './project.ts';

export interface ProjectFlags {
  config?: string;
  target?: string;
}

/** For the commands that are about the project as a whole. */
export async function openProject(flags: ProjectFlags): Promise<{ root: string; config: LoadedConfig }> {
  const { root, configFile } = chooseProject([], flags.config);
  // Many an app.config.js takes the working directory for the project.
  process.chdir(root);
  return { root, config: await loadConfig(root, configFile) };
}
