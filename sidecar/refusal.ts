/** A request that gets an error whose message is fit for the client. */
export class Refusal extends Error {
  readonly status: number;

  constructor(status: number, message: string) {
    super(message);
    this.status = status;
  }
}

export const notFound = (): Refusal => new Refusal(404, 'File/Directory not found');

export const tooBusy = (): Refusal =>
  new Refusal(429, 'Too many heavy requests at once; try again shortly');

export const codeOf = (error: unknown): string =>
  (error as NodeJS.ErrnoException | undefined)?.code ?? '';

/** The refusal that an error stands for, or undefined where the fault is ours. */
export function refusalFor(error: unknown): Refusal | undefined {
  if (error instanceof Refusal) return error;
  if (['ENOENT', 'ENOTDIR', 'ENAMETOOLONG', 'ELOOP'].includes(codeOf(error))) return notFound();
  if (['EACCES', 'EPERM'].includes(codeOf(error))) return new Refusal(403, 'Permission denied');
  return undefined;
}
