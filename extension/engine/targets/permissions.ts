// Permissions by Detox's names and values, which each platform translates.

const VERDICTS: Record<string, 'grant' | 'deny' | 'reset' | undefined> = {
  YES: 'grant',
  always: 'grant',
  inuse: 'grant',
  NO: 'deny',
  never: 'deny',
  unset: 'reset',
};

export function verdictOf(value: string): 'grant' | 'deny' | 'reset' | undefined {
  return Object.hasOwn(VERDICTS, value) ? VERDICTS[value] : undefined;
}

/** Why these cannot be set where only the `known` ones can, if they cannot. */
export function permissionRefusal(
  permissions: Record<string, string> = {},
  known: string[],
  where: string,
): string | undefined {
  for (const [name, value] of Object.entries(permissions)) {
    if (!known.includes(name))
      return `The permission '${name}' cannot be set ${where}. These can: ${known.join(', ')}.`;
    if (!verdictOf(value))
      return `'${value}' is not a value for a permission. Use one of ${Object.keys(VERDICTS).join(', ')}.`;
  }
  return undefined;
}
