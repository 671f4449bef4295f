import { Image } from './image.js';
import { ScrollView } from './scroll-view.js';
import { TextInput } from './text-input.js';

/** A switch flips at a real touch, and JavaScript flips it back if the app disagrees (Switch.js). */
class Switch {
  #view;
  #screen;
  #valueFromJs;

  constructor(view, screen) {
    this.#view = view;
    this.#screen = screen;
  }

  commands = { setValue: (value) => (this.value = value), setNativeValue: (value) => (this.value = value) };

  didMount() {
    const value = Boolean(this.#view.props.on ?? this.#view.props.value);
    if (value !== this.#valueFromJs) this.value = this.#valueFromJs = value;
  }

  tap() {
    const { disabled, enabled } = this.#view.props;
    if (disabled || enabled === false) return;
    this.value = !this.value;
    this.#screen.emit(this.#view, 'topChange', { value: this.value }, 'Discrete');
  }
}

/** On iOS a Modal stays rendered until native code reports that it was dismissed (Modal.js). */
class Modal {
  isShown = false;
  #view;
  #screen;

  constructor(view, screen) {
    this.#view = view;
    this.#screen = screen;
  }

  didMount() {
    const isShown = this.#screen.platform === 'android' || this.#view.props.visible === true;
    if (isShown !== this.isShown) this.#screen.emit(this.#view, isShown ? 'topShow' : 'topDismiss', {});
    this.isShown = isShown;
  }
}

/** The views that have state or behaviour of their own, by component name. */
export const CONTROLS = {
  Image,
  ScrollView,
  TextInput,
  AndroidTextInput: TextInput,
  Switch,
  AndroidSwitch: Switch,
  ModalHostView: Modal,
};
