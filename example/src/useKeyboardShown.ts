import { useSyncExternalStore } from 'react';
import { Keyboard } from 'react-native';

function subscribe(onChange: () => void) {
  const listeners = [
    Keyboard.addListener('keyboardDidShow', onChange),
    Keyboard.addListener('keyboardDidHide', onChange),
  ];
  return () => {
    for (const listener of listeners) listener.remove();
  };
}

export function useKeyboardShown(): boolean {
  return useSyncExternalStore(subscribe, () => Keyboard.isVisible());
}
