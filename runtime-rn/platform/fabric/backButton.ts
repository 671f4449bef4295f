import { BackHandler, DeviceEventEmitter } from 'react-native';
import { replace } from '../../patches.ts';
import { dispatch } from './events.ts';
import { frontModal } from './screen.ts';

/** Android gives the press to the front Modal, and else to BackHandler, which leaves the app if no listener takes it. */
export function pressBack(): boolean {
  const modal = frontModal();
  if (modal) {
    dispatch(modal.element, 'topRequestClose', {});
    return true;
  }
  let isHandled = true;
  const undo = replace(BackHandler, 'exitApp', () => (isHandled = false));
  try {
    DeviceEventEmitter.emit('hardwareBackPress');
  } finally {
    undo();
  }
  return isHandled;
}
