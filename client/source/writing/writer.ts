import type { Reason, Seen } from '../../../core/manage.ts';

/** Why something was not written. `reason` is the key of the message that says so. */
export class Refusal extends Error {
  readonly reason:
    | Reason
    | 'indexName'
    | 'wrongPassword'
    | 'fileChanged'
    | 'unreadableFile'
    | 'unconfirmed';

  constructor(reason: Refusal['reason']) {
    super(reason);
    this.reason = reason;
  }
}

export interface Transfer {
  signal: AbortSignal;
  onProgress(sent: number): void;
  /** The visitor has chosen to put it in place of this file, or of whichever has its name. */
  replaces?: Seen | true;
}

/** `replaced`: another file took the name during the transfer, and is gone now. */
export type Stored = 'created' | 'replaced';

/** `folder` is a URL path, and `path` is made of names below it. Each call throws a Refusal or a Failure. */
export interface Writer {
  /**
   * Makes the folders on `path`, and stores `file` there if there is one. It resolves if the file is
   * on the server, even where the answer was lost or the transfer was cancelled too late.
   */
  store(folder: string, path: string, file: File | undefined, transfer: Transfer): Promise<Stored>;
  /** Makes a folder that must be new. `name` ends in a slash. */
  makeFolder(folder: string, name: string): Promise<void>;
}
