// The tables and title templates of Jest's `.each`.
import { stringify } from '@vitest/utils/display';

/** The arguments for each call. `cells` are the values of a tagged template. */
export function rowsOf(table: unknown, cells: unknown[]): unknown[][] {
  if (!Array.isArray(table)) throw new TypeError('.each() needs an array of rows or a template table.');
  const entries: unknown[] = 'raw' in table ? templateRows(String(table[0]), cells) : table;
  if (entries.length === 0) throw new Error('.each() got an empty table, so it would test nothing.');
  return entries.every((entry) => Array.isArray(entry))
    ? (entries as unknown[][])
    : entries.map((entry) => [entry]);
}

function templateRows(header: string, cells: unknown[]): object[] {
  const names = header.split('|').map((name) => name.trim());
  if (cells.length % names.length !== 0) {
    throw new Error(`.each\`\` has ${names.length} columns, which ${cells.length} values do not fill.`);
  }
  return Array.from({ length: cells.length / names.length }, (_, row) =>
    Object.fromEntries(names.map((name, column) => [name, cells[row * names.length + column]])),
  );
}

export function formatTitle(template: string, row: unknown[], index: number): string {
  const values = [...row];
  const [first] = row;
  // One pass, so that a value which looks like a placeholder stays as it is.
  return template.replace(/%[%#$sdifjoOp]|\$#|\$\w+(?:\.\w+)*/g, (placeholder) => {
    if (placeholder === '%%') return '%';
    if (placeholder === '%#' || placeholder === '$#') return String(index);
    if (placeholder === '%$') return String(index + 1);
    if (placeholder.startsWith('%'))
      return values.length > 0 ? formatValue(placeholder, values.shift()) : placeholder;

    const keys = placeholder.slice(1).split('.');
    if (typeof first !== 'object' || first === null || !((keys[0] ?? '') in first)) return placeholder;
    return formatValue(
      '%s',
      keys.reduce<unknown>((value, key) => (value as Record<string, unknown> | null)?.[key], first),
    );
  });
}

function formatValue(placeholder: string, value: unknown): string {
  if (placeholder === '%d' || placeholder === '%f') return String(Number(value));
  if (placeholder === '%i') return String(Math.trunc(Number(value)));
  if (placeholder === '%j') return JSON.stringify(value);
  if (placeholder === '%s' && Object(value) !== value) return String(value);
  return stringify(value, 2, { min: true });
}
