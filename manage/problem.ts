import { REASON_HEADER, REASONS, type Reason } from '../core/manage.ts';
import { codeOf, Refusal } from '../sidecar/refusal.ts';

const MESSAGES: Record<Reason, string> = {
  badRequest: 'The request is not valid',
  dotName: 'A name must not start with a dot',
  ownName: 'The name _autoindex is reserved',
  pageName: "A file of that name would take the place of its folder's listing",
  activeName: 'This server is not set up to send files of that type without running them',
  badName: 'A name must not be empty, or hold a control character',
  nameTooLong: 'A name can have at most 255 bytes, and a path 2,048',
  intoItself: 'A folder cannot be moved into itself',
  noPermission: 'Not authorized',
  otherSite: 'Requests from other sites are refused. A proxy must pass the Host header on',
  throughLink: 'The path leads through a symbolic link',
  holdsLink: 'It is or holds a symbolic link that would point elsewhere after the move',
  entryGone: 'It has been deleted, moved or renamed',
  folderGone: 'The folder does not exist',
  exists: 'That name is taken',
  fileInTheWay: 'A file has the name of a folder on the path',
  otherDisk: 'It lies on another file system than the writable folder',
  entryChanged: 'It has changed since it was listed',
  fileTooLarge: 'The file is larger than this server accepts',
  overQuota: 'The drop box has no room for this file',
  tooManyOpen: 'Too many uploads are unfinished, or too many links exist',
  diskFull: 'The disk is full',
};

/** A refusal that the page has a message for. */
export class Problem extends Refusal {
  readonly reason: Reason;

  constructor(reason: Reason, message = MESSAGES[reason]) {
    super(REASONS[reason], message, { [REASON_HEADER]: reason });
    this.reason = reason;
  }
}

const BY_CODE: Record<string, [Reason, message?: string]> = {
  ENOSPC: ['diskFull'],
  EDQUOT: ['diskFull'],
  EFBIG: ['fileTooLarge'],
  ENAMETOOLONG: ['nameTooLong'],
  EEXIST: ['exists'],
  ENOTEMPTY: ['exists'],
  EXDEV: ['otherDisk'],
  EBUSY: ['otherDisk'],
  EACCES: ['noPermission', 'The server may not write there'],
  EPERM: ['noPermission', 'The server may not write there'],
  EROFS: ['noPermission', 'The file system is read-only'],
};

/** Undefined where the fault is ours. */
export function refusalOf(error: unknown): Refusal | undefined {
  if (error instanceof Refusal) return error;
  const known = BY_CODE[codeOf(error)];
  return known && new Problem(...known);
}

export function badRequest(message: string): never {
  throw new Problem('badRequest', message);
}
