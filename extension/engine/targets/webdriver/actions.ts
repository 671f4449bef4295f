// Real input, as WebDriver's action sequences.
import type { RealInput } from '../../../../runtime-rn/protocol.ts';

const FRAME_MS = 16;
const SPECIAL_KEYS: Record<string, string> = { '\b': '\uE003', '\t': '\uE004', '\n': '\uE007' };

export function actionsFor(input: RealInput): object {
  if (input.kind === 'keys') {
    const actions = Array.from(input.text, (character) => SPECIAL_KEYS[character] ?? character).flatMap(
      (value) => [
        { type: 'keyDown', value },
        { type: 'keyUp', value },
      ],
    );
    return { type: 'key', id: 'keyboard', actions };
  }
  return {
    type: 'pointer',
    id: 'mouse',
    parameters: { pointerType: 'mouse' },
    actions: pointerActions(input),
  };
}

function pointerActions(input: Exclude<RealInput, { kind: 'keys' }>): object[] {
  const moveTo = (x: number, y: number): object => ({
    type: 'pointerMove',
    duration: 0,
    x: Math.round(x),
    y: Math.round(y),
  });
  const pause = (ms: number): object => ({ type: 'pause', duration: Math.round(ms) });
  const [down, up] = [
    { type: 'pointerDown', button: 0 },
    { type: 'pointerUp', button: 0 },
  ];
  if (input.kind === 'press') {
    const presses = Array.from({ length: input.times }, () => [down, pause(input.duration), up]);
    return [moveTo(input.x, input.y), ...presses.flat()];
  }
  // A driver may make one jump of a move that has a duration.
  const { from, to, duration } = input;
  const count = Math.max(1, Math.ceil(duration / FRAME_MS));
  const moves = Array.from({ length: count }, (_, index) => [
    moveTo(
      from.x + ((to.x - from.x) * (index + 1)) / count,
      from.y + ((to.y - from.y) * (index + 1)) / count,
    ),
    pause(FRAME_MS),
  ]);
  return [moveTo(from.x, from.y), down, ...moves.flat(), up];
}
