const textInProps = ({ props, runs }) => props.text ?? runs.map((run) => run.text).join('');

/** RCTTextInputComponentView.mm and ReactEditText.kt. The native view owns the text and counts the user's edits. */
export class TextInput {
  eventCount;
  #view;
  #screen;
  #textFromJs;

  constructor(view, screen) {
    this.#view = view;
    this.#screen = screen;
    this.eventCount = screen.platform === 'ios' ? (view.props.mostRecentEventCount ?? 0) : 0;
    this.text = this.#textFromJs = textInProps(view);
    if (view.props.autoFocus) queueMicrotask(() => this.commands.focus());
  }

  commands = {
    focus: () => this.#view.props.editable !== false && this.#screen.focus(this.#view),
    blur: () => this.#screen.focused === this.#view && this.#screen.focus(undefined),
    setTextAndSelection: (eventCount, text) => this.#setFromJs(eventCount, text),
  };

  didMount() {
    if (textInProps(this.#view) === this.#textFromJs) return;
    this.#textFromJs = textInProps(this.#view);
    this.#setFromJs(this.#view.props.mostRecentEventCount ?? 0, this.#textFromJs);
  }

  tap() {
    this.commands.focus();
  }

  focusChanged(isFocused) {
    this.#emit(isFocused ? 'topFocus' : 'topBlur');
    if (!isFocused) this.#emit('topEndEditing');
  }

  type(character) {
    if (this.text.length + character.length > (this.#view.props.maxLength ?? Infinity)) return;
    this.#edit(character === '\n' ? 'Enter' : character, this.text + character);
  }

  backspace() {
    this.#edit('Backspace', [...this.text].slice(0, -1).join(''));
  }

  submit() {
    const { submitBehavior = 'blurAndSubmit' } = this.#view.props;
    if (submitBehavior === 'newline') return this.type('\n');
    this.#emit('topSubmitEditing');
    if (submitBehavior === 'blurAndSubmit') this.commands.blur();
  }

  #edit(key, text) {
    this.#emit('topKeyPress', { key });
    if (text === this.text) return;
    this.eventCount++;
    this.#setText(text);
    this.#emit('topChange');
    this.#emit('topSelectionChange', { selection: { start: text.length, end: text.length } });
  }

  // iOS wants exactly its own count. Android takes any that is not behind.
  #setFromJs(eventCount, text) {
    const isCurrent =
      this.#screen.platform === 'ios' ? eventCount === this.eventCount : eventCount >= this.eventCount;
    if (isCurrent && typeof text === 'string' && text !== this.text) this.#setText(text);
  }

  #setText(text) {
    this.text = text;
    this.#screen.js.post('updateState', this.#view.tag, { text });
  }

  #emit(type, details) {
    this.#screen.emit(
      this.#view,
      type,
      { text: this.text, eventCount: this.eventCount, ...details },
      'Discrete',
    );
  }
}
