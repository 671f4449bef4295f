import type { JSX } from 'preact';
import { Icon, type IconName } from './Icon.tsx';

interface ButtonProps {
  label: string;
  onPress: () => void;
  icon?: IconName;
  /** `icon` never shows its label, and `shrinking` does where there is room. */
  look?: 'primary' | 'plain' | 'quiet' | 'icon' | 'shrinking';
  /** Says more than the label. */
  hint?: string;
  shortcut?: string;
  isEnabled?: boolean;
  isPressed?: boolean;
  /** A held key, or the second half of a double click, would hit the next picture. */
  isOnce?: boolean;
}

/** It is never `disabled`, which would throw the keyboard's focus out of the page. */
export function Button(props: ButtonProps): JSX.Element {
  const { label, onPress, icon, look = 'plain', hint, shortcut, isEnabled = true, isPressed, isOnce } = props;
  return (
    <button
      type="button"
      class={`button ${look}`}
      title={(hint ?? label) + (shortcut ? ` (${shortcut})` : '')}
      aria-label={label}
      aria-keyshortcuts={shortcut}
      aria-disabled={!isEnabled}
      aria-pressed={isPressed}
      onKeyDown={(event) => {
        if (isOnce && event.repeat && event.key === 'Enter') event.preventDefault();
      }}
      onClick={({ detail }) => {
        if (isEnabled && !(isOnce && detail > 1)) onPress();
      }}
    >
      {icon && <Icon name={icon} />}
      {look !== 'icon' && <span class="label">{label}</span>}
    </button>
  );
}
