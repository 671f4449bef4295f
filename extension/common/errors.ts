/** Something that stops a run and that the user can put right. */
export interface Problem {
  /** What happened, in a sentence. */
  message: string;
  /** What to do about it. */
  fix?: string;
  /** A command that applies the fix, to be run in the project's folder. */
  command?: string;
  /** The file to edit. */
  file?: string;
  /** Choosing a device, or another one, would get past it. */
  needsDevice?: true;
  /** Stacks and tool output, for the log. */
  detail?: string;
}

export class InsituError extends Error {
  readonly problem: Problem;

  constructor(message: string, help: Omit<Problem, 'message'> = {}) {
    super(message);
    this.name = 'InsituError';
    this.problem = { message, ...help };
  }
}

export function messageOf(error: unknown): string {
  return error instanceof Error ? error.message : String(error);
}

export function toProblem(error: unknown): Problem {
  if (error instanceof InsituError) return error.problem;
  return { message: messageOf(error), detail: error instanceof Error ? error.stack : undefined };
}

export function describeProblem({ message, fix, command, detail }: Problem): string {
  return [message, fix, command && `  ${command}`, detail && `\n${detail}`].filter(Boolean).join('\n');
}
