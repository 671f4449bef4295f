import type { ComponentChildren, JSX } from 'preact';
import { Icon, type IconName } from './Icon.tsx';

const ICONS = {
  info: 'info',
  warning: 'warning',
  error: 'warning',
  accepted: 'check',
  rejected: 'cross',
} satisfies Record<string, IconName>;

interface NoticeProps {
  tone: keyof typeof ICONS;
  children: ComponentChildren;
  action?: ComponentChildren;
}

export function Notice({ tone, children, action }: NoticeProps): JSX.Element {
  return (
    <div class={`notice ${tone}`} role={tone === 'warning' || tone === 'error' ? 'alert' : undefined}>
      <Icon name={ICONS[tone]} />
      <div class="words">{children}</div>
      {action}
    </div>
  );
}
