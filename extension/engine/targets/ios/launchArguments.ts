import type { Launch } from '../native/driver.ts';

const NO_DEV_MENU = {
  EXDevMenuIsOnboardingFinished: 'YES',
  EXDevMenuShowsAtLaunch: 'NO',
  EXDevMenuShowFloatingActionButton: 'NO',
};

/** `-key value` overrides a user default for this one process, so there is nothing to put back. */
export function defaultsArguments({ link, server }: Launch): string[] {
  return Object.entries(link ? NO_DEV_MENU : { RCT_jsLocation: server }).flatMap(([key, value]) => [
    `-${key}`,
    value,
  ]);
}
