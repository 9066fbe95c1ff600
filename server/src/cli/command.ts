/** The call is wrong or a path cannot be read: the message is printed and the exit code is 2. */
export class UsageError extends Error {
  /** Each command's bundle has its own copy of this class, so it is known by name. */
  override readonly name = 'UsageError';
}

export interface Command {
  /** The arguments, as --help shows them. */
  usage: string;
  summary: string;
  /** Returns 0, or 1 if the input has an error. */
  run(args: string[]): Promise<number>;
}
