import { setTimeout as sleep } from 'node:timers/promises';
import type { Page, PermissionDescriptor, PermissionState, Viewport } from 'puppeteer-core';
import type { DeviceRequest, LaunchOptions, RealInput } from '../../../../runtime-rn/protocol.ts';
import { decode } from '../../screenshots/pictures/index.ts';
import type { Raster } from '../../screenshots/pictures/types.ts';
import { permissionRefusal, verdictOf } from '../permissions.ts';
import type { Controls } from '../target.ts';

const FRAME_MS = 16;
const NO_FONT_SCALE = 'react-native-web has no font scale.';

const PERMISSIONS: Record<string, string> = {
  camera: 'camera',
  location: 'geolocation',
  microphone: 'microphone',
  notifications: 'notifications',
};

const STATES = { grant: 'granted', deny: 'denied', reset: 'prompt' } as const;

/** The options have passed `refusalOf`. */
export function permissionStates({
  permissions = {},
}: LaunchOptions): { permission: PermissionDescriptor; state: PermissionState }[] {
  return Object.entries(permissions).map(([name, value]) => ({
    permission: { name: PERMISSIONS[name] ?? name },
    state: STATES[verdictOf(value) ?? 'reset'],
  }));
}

export function refusalInBrowser({ launchArgs, permissions }: LaunchOptions): string | undefined {
  if (launchArgs) return 'A browser has no launch arguments.';
  return permissionRefusal(permissions, Object.keys(PERMISSIONS), 'in a browser');
}

export function cannotInBrowser(action: DeviceRequest['action']): string | undefined {
  return action === 'font-scale' ? NO_FONT_SCALE : undefined;
}

export function turned({ width, height }: Viewport, orientation: 'portrait' | 'landscape'): Viewport {
  const [short, long] = [Math.min(width, height), Math.max(width, height)];
  return orientation === 'portrait' ? { width: short, height: long } : { width: long, height: short };
}

export class WebControls implements Controls {
  readonly refusalOf = refusalInBrowser;
  readonly cannot = cannotInBrowser;
  private readonly currentPage: () => Page | undefined;
  private readonly viewport: Viewport;

  constructor(currentPage: () => Page | undefined, viewport: Viewport) {
    this.currentPage = currentPage;
    this.viewport = viewport;
  }

  /** The browser draws a new frame for it. */
  async capture(): Promise<Raster> {
    return decode(await this.openPage().screenshot({ optimizeForSpeed: true, captureBeyondViewport: false }));
  }

  async perform(request: DeviceRequest): Promise<void> {
    const page = this.openPage();
    if (request.action === 'font-scale') throw new Error(NO_FONT_SCALE);
    if (request.action === 'input') return sendInput(page, request.input);
    await page.setViewport(turned(this.viewport, request.orientation));
  }

  async restore(): Promise<void> {
    await this.currentPage()?.setViewport(this.viewport);
  }

  private openPage(): Page {
    const page = this.currentPage();
    if (!page) throw new Error('the page has closed.');
    return page;
  }
}

async function sendInput({ mouse, keyboard }: Page, input: RealInput): Promise<void> {
  if (input.kind === 'press') {
    for (let tap = 0; tap < input.times; tap += 1)
      await mouse.click(input.x, input.y, { delay: input.duration });
  } else if (input.kind === 'keys') {
    for (const character of input.text)
      await (character === '\b' ? keyboard.press('Backspace') : keyboard.type(character));
  } else {
    const { from, to, duration } = input;
    const moves = Math.ceil(duration / FRAME_MS);
    await mouse.move(from.x, from.y);
    await mouse.down();
    for (let move = 1; move <= moves; move += 1) {
      await Promise.all([
        mouse.move(from.x + ((to.x - from.x) * move) / moves, from.y + ((to.y - from.y) * move) / moves),
        sleep(FRAME_MS),
      ]);
    }
    await mouse.up();
  }
}
