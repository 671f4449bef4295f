import { setTimeout as sleep } from 'node:timers/promises';
import { FRAME_MS } from '../../app/common/frames.js';
import { Failure } from '../../device/commands.js';
import { exception } from './package-manager.js';

/** InputShellCommand.java. Coordinates are in pixels. */
export function input(device) {
  function touch(action, x, y) {
    if (Number.isNaN(Number(x) + Number(y)))
      throw exception('input', 'IllegalArgumentException: Invalid arguments');
    return device.touch(action, { x: x / device.display.density, y: y / device.display.density });
  }

  const keys = {
    HOME: () => device.bringToFront(undefined),
    BACK: () => device.pressKey('back'),
    ENTER: () => device.pressKey('enter'),
    DEL: () => device.pressKey('delete'),
    WAKEUP: () => device.changeDisplay({ asleep: false }),
  };

  const commands = {
    async tap([x, y]) {
      await touch('down', x, y);
      await touch('lift', x, y);
    },
    async swipe(args) {
      const [x, y, endX, endY, duration = 300] = args.map(Number);
      const start = Date.now();
      await touch('down', x, y);
      for (let progress = 0; progress < 1;) {
        await sleep(FRAME_MS);
        progress = Math.min((Date.now() - start) / duration, 1);
        await touch('move', x + (endX - x) * progress, y + (endY - y) * progress);
      }
      await touch('lift', endX, endY);
    },
    text([text]) {
      // The virtual keyboard's character map has no events for anything else.
      if (/[^\n -~]/.test(text))
        throw exception('text', 'NullPointerException: Attempt to get length of null array');
      return device.typeText(text.replaceAll('%s', ' '));
    },
    async keyevent(codes) {
      for (const code of codes) await keys[code.replace('KEYCODE_', '')]?.();
    },
  };

  return ([name, ...args]) => {
    if (!Object.hasOwn(commands, name)) throw new Failure(`Unknown command: ${name}`, 255);
    return commands[name](args);
  };
}
