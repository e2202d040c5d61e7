// What the page and the handler for managing files say to each other. docs/managing.md has the routes.
import type { Entry, EntryType } from './entry.ts';

/** What `authorize` is asked about. */
export const ACTIONS = [
  'upload',
  'replace',
  'mkdir',
  'rename',
  'move',
  'delete',
  'restore',
  'share',
] as const;
export type Action = (typeof ACTIONS)[number];

/** Why something was not done, with its HTTP status. Each is also the key of the page's message. */
export const REASONS = {
  badRequest: 400,
  dotName: 400,
  ownName: 400,
  pageName: 400,
  activeName: 400,
  badName: 400,
  nameTooLong: 400,
  intoItself: 400,
  noPermission: 403,
  otherSite: 403,
  throughLink: 403,
  holdsLink: 403,
  entryGone: 404,
  folderGone: 404,
  exists: 409,
  fileInTheWay: 409,
  otherDisk: 409,
  entryChanged: 412,
  fileTooLarge: 413,
  overQuota: 413,
  tooManyOpen: 423,
  diskFull: 507,
} as const;
export type Reason = keyof typeof REASONS;

/** A HEAD has no body, so every refusal names its reason here too. */
export const REASON_HEADER = 'Dirlight-Reason';

/** A request holds no more orders than this. */
export const MAX_ORDERS = 200;

export interface Session {
  user: string;
  /** What the user may do at the path that was asked about. */
  actions: Action[];
  /** The URL path at which the writable folder is listed, if the handler knows it. */
  prefix?: string;
  trashDays: number;
  /** For the guest of a drop box: how many bytes it still takes. */
  room?: number;
}

/** An entry as the writer saw it. */
export type Seen = Omit<Entry, 'name'>;

/** Paths start at the writable folder. */
export type Order =
  | { action: 'mkdir'; path: string }
  | { action: 'rename' | 'move'; path: string; to: string; seen?: Seen; stamp?: string }
  | { action: 'delete'; path: string; seen?: Seen }
  /** `name` is for an item whose own name has been taken since. */
  | { action: 'restore'; id: string; name?: string }
  | { action: 'share'; path: string; seen?: Seen; days: number; password?: string; quota?: number }
  | { action: 'revoke'; id: string };

export interface Outcome {
  reason?: Reason;
  error?: string;
  /** The item in the trash, after a delete. */
  id?: string;
  /** After a move. With it, the order that takes that back moves only the same entry. */
  stamp?: string;
  link?: ShareLink;
}

export interface TrashItem {
  id: string;
  path: string;
  type: EntryType;
  size?: number;
  user: string;
  /** In ms since 1970. */
  deleted: number;
  expires: number;
}

export interface ShareLink {
  id: string;
  /** From the handler's own URL. */
  url: string;
  path: string;
  type: EntryType;
  user: string;
  expires: number;
  hasPassword: boolean;
  /** Another program has deleted, replaced or edited what it was made for. */
  isGone: boolean;
  /** Only a drop box has these, in bytes. */
  quota?: number;
  used?: number;
}

/** `a.tar.gz` gives `a (2).tar.gz`, which gives `a (3).tar.gz`. */
export function nextName(path: string): string {
  const [, stem = '', number = '1', extension = ''] =
    /^(.*?)(?: \((\d+)\))?((?:\.tar)?\.[^./]+)?$/s.exec(path) ?? [];
  return `${stem} (${Number(number) + 1})${extension}`;
}

/** The other ways to compose a name's accents. They look the same, but are other files to nginx. */
export const twinsOf = (name: string): string[] =>
  [...new Set([name.normalize('NFC'), name.normalize('NFD')])].filter((twin) => twin !== name);

/** Against a quota, a file takes at least this much, which limits their number too. */
export const chargeFor = (size: number): number => Math.max(size, 4096);
