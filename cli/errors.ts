/** Something that the user can fix. Only its message is printed; the exit code is 1. */
export class CommandError extends Error {}

/** A mistake in the command line; the exit code is 2. */
export class UsageError extends CommandError {}
