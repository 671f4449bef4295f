// Titles and messages come from project code, and VS Code finds markup in places that look like plain text.
import { printable } from '../common/text.ts';

const ZERO_WIDTH_SPACE = '\u200B';

/** In a label, `$(name)` would become an icon. */
export function plainLabel(text: string): string {
  return text.replace(/\$(?=\([\w~-]+\))/g, `$$${ZERO_WIDTH_SPACE}`);
}

/** In a notification, `[text](command:id)` would become a link that runs the command. */
export function plainNotice(text: string): string {
  return plainLabel(text).replaceAll('](', `]${ZERO_WIDTH_SPACE}(`);
}

/** A run's output is a terminal, which obeys control codes, and where a line feed alone does not return to the first column. */
export function terminalLines(text: string): string {
  return `${printable(text)}\n`.replaceAll('\n', '\r\n');
}
