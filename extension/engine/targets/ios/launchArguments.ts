import type { Launch } from '../native/driver.ts';

const NO_DEV_MENU = {
  EXDevMenuIsOnboardingFinished: 'YES',
  EXDevMenuShowsAtLaunch: 'NO',
  EXDevMenuShowFloatingActionButton: 'NO',
};

/** `-key value` overrides a user default for this one process, so there is nothing to put back. */
export function defaultsArguments({
  link,
  server,
  options,
}: Pick<Launch, 'link' | 'server' | 'options'>): string[] {
  const defaults: Record<string, string | number | boolean> = {
    ...options.launchArgs,
    ...(link ? NO_DEV_MENU : { RCT_jsLocation: server }),
  };
  return Object.entries(defaults).flatMap(([key, value]) => [`-${key}`, String(value)]);
}
