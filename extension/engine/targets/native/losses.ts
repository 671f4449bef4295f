// The words for how an app is lost, which are the same on every platform.
import { InsituError } from '../../../common/errors.ts';

const EXCERPT_LINES = 30;

export function crashed(device: string, report: string[]): string {
  const rest = report.length > EXCERPT_LINES ? ['…'] : [];
  return [`The app crashed on ${device}:`, ...report.slice(0, EXCERPT_LINES), ...rest].join('\n');
}

export function ended(device: string, hint: string): string {
  return `The app is no longer running on ${device}. ${hint}`;
}

export function asleep(device: string): string {
  return `${device} went to sleep or was locked, which pauses the app. Keep it awake and unlocked while tests run.`;
}

export function lockedError(device: string): InsituError {
  return new InsituError(`${device} is locked.`, { fix: 'Unlock it, and run again.' });
}

export function launchError(appId: string, device: string, detail: string): InsituError {
  return new InsituError(`${appId} did not launch on ${device}.`, {
    fix: 'Check that it opens by hand, or install it again.',
    detail,
  });
}
