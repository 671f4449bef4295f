// A change of focus is a command to the native side, which answers with events and may move the keyboard.
import { DeviceEventEmitter } from 'react-native';
import { Expectation } from '../../idle/expectation.ts';
import { onHandBack } from '../../patches.ts';
import { inputTextOf } from './controls.ts';
import { dispatch, onCommand, onEvent } from './events.ts';
import { shadowNodeOf, type HostElement } from './fibers.ts';
import { findView } from './view.ts';

const ANSWER_MS = 500;
const KEYBOARD_MS = 700;

/** A window that cannot take the focus never answers, and the app's onFocus and onBlur must still run. */
let nativeAnswers: boolean | undefined;
let isAnswering = false;
let focused: HostElement | undefined;
let keyboard: 'up' | 'down' | 'never seen' = 'never seen';

export function trackFocus(): void {
  const answer = new Expectation('a change of focus');
  const keyboardMove = new Expectation('the keyboard');
  const onKeyboard = (event: string, listener: () => void): (() => void) => {
    const subscription = DeviceEventEmitter.addListener(event, listener);
    return () => subscription.remove();
  };
  const arrived = (place: 'up' | 'down') => (): void => {
    keyboard = place;
    keyboardMove.settle();
  };

  [
    onKeyboard('keyboardDidShow', arrived('up')),
    onKeyboard('keyboardDidHide', arrived('down')),
    onKeyboard('keyboardWillShow', () => keyboardMove.expect(KEYBOARD_MS)),
    onEvent((type) => {
      if (isAnswering || (type !== 'topFocus' && type !== 'topBlur')) return;
      nativeAnswers = true;
      answer.settle();
    }),
    onCommand((shadowNode, name) => {
      const input =
        name === 'focus' || name === 'blur'
          ? findView(({ element }) => shadowNodeOf(element) === shadowNode)
          : undefined;
      if (!input) return;
      answer.expect(nativeAnswers === false ? 0 : ANSWER_MS, () => answerInstead(input.element, name));
      if (keyboard === (name === 'focus' ? 'down' : 'up')) keyboardMove.expect(KEYBOARD_MS);
      else keyboardMove.settle();
    }),
  ].forEach(onHandBack);
}

function answerInstead(input: HostElement, command: string): void {
  if (nativeAnswers === true || !input.parentElement) return;
  nativeAnswers = false;
  isAnswering = true;
  try {
    const losing = command === 'blur' ? input : focused;
    if (losing?.parentElement)
      for (const type of ['topBlur', 'topEndEditing']) dispatch(losing, type, { text: inputTextOf(losing) });
    focused = command === 'focus' ? input : undefined;
    if (focused) dispatch(focused, 'topFocus', { text: inputTextOf(focused) });
  } finally {
    isAnswering = false;
  }
}
