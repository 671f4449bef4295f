// What the app is told with each load of a file.
import type { FileSettings } from '../../../runtime-rn/protocol.ts';
import { variantRefusal } from '../screenshots/variants.ts';
import type { FileRunContext } from './fileRun.ts';

interface Load {
  variant: string | undefined;
  namesOnly: boolean;
}

export function fileSettings(
  context: FileRunContext,
  { variant, namesOnly }: Load,
): Omit<FileSettings, 'snapshots'> {
  const { config, request, session } = context;
  const { timeout, actionTimeout, debugSynchronization, input } = config;
  const screenshots = {
    mask: config.screenshots.mask ?? [],
    variants: Object.entries(config.variants).flatMap(([name, each]) =>
      variantRefusal(each, session.controls) ? [] : name,
    ),
    variant: variant === undefined ? undefined : config.variants[variant],
    namesOnly,
  };
  return {
    timeout,
    actionTimeout,
    debugSynchronization,
    input,
    retries: request.retries ?? 0,
    attended: request.attended ?? false,
    reportsSteps: request.steps ?? false,
    isTraced: request.traced ?? false,
    countsCoverage: request.coverage,
    screenshots,
    launch: session.launchOptions,
  };
}

export function mentionVariantsLeftOut({ config, session, mention }: FileRunContext): void {
  for (const [name, variant] of Object.entries(config.variants)) {
    const refusal = variantRefusal(variant, session.controls);
    if (refusal) mention(`The variant '${name}' is left out on ${session.platform}: ${refusal}`);
  }
}
