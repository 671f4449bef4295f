import { mayListPlugins } from '../../common/project.ts';
import { DEFAULT_RULES, type DiscoveryRules } from '../discovery/rules.ts';

/** For a command that looks for tests and runs none. Without plugins, it loads no config. */
export async function readRules(root: string, configFile: string | undefined): Promise<DiscoveryRules> {
  if (!mayListPlugins(root, configFile)) return DEFAULT_RULES;
  const [{ loadConfig }, { Plugins }] = await Promise.all([
    import('../config/load.ts'),
    import('./plugins.ts'),
  ]);
  const plugins = await Plugins.start(root, (await loadConfig(root, configFile)).plugins);
  await plugins.close();
  return plugins.rules;
}
