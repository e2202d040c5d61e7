// Share links and drop boxes. A link is bound to one file or folder, and not to its name.
import { createHash, randomBytes } from 'node:crypto';
import { lstatSync } from 'node:fs';
import type { EntryType } from '../../core/entry.ts';
import type { ShareLink } from '../../core/manage.ts';
import { newId, Records } from '../disk/records.ts';
import type { StateFolder } from '../disk/state-folder.ts';
import type { Spot, Tree } from '../disk/tree.ts';
import { isBelow, pathOf } from '../names.ts';
import { Problem } from '../problem.ts';

export interface Link {
  id: string;
  token: string;
  names: string[];
  type: EntryType;
  identity: string;
  user: string;
  expires: number;
  /** From `hashPassword`. */
  password?: string;
  /** Only a drop box has these. Unfinished uploads count as used. */
  quota?: number;
  used?: number;
}

const MAX_LINKS = 10_000;

/** An inode's number is soon used again, but not with the same time of birth. A file that was written over is another too. */
export function identityOf({ path }: Spot): string {
  const stats = lstatSync(path, { bigint: true });
  // Where a file system has no such time, Node gives 0.
  const born = stats.birthtimeNs || stats.ctimeNs;
  return [stats.ino, born, ...(stats.isDirectory() ? [] : [stats.size, stats.mtimeNs])].join(' ');
}

/** Looking a token up by its digest takes no longer for one that is nearly right. */
const digestOf = (token: string): string => createHash('sha256').update(token).digest('hex');

export class Links {
  readonly #tree: Tree;
  readonly #state: StateFolder;
  readonly #records: Records<Link>;
  readonly #ids = new Map<string, string>();

  constructor(tree: Tree, state: StateFolder) {
    this.#tree = tree;
    this.#state = state;
    this.#records = new Records(`${state.path}/links`);
    for (const [id, { token }] of this.#records.entries()) this.#ids.set(digestOf(token), id);
  }

  /** Undefined for one that has expired or was revoked. */
  get(id = ''): Link | undefined {
    const link = this.#records.get(id);
    return link && link.expires > Date.now() ? link : undefined;
  }

  byToken(token: string): Link | undefined {
    return this.get(this.#ids.get(digestOf(token)));
  }

  all(): Link[] {
    return this.#records.entries().flatMap(([id]) => this.get(id) ?? []);
  }

  /** Whether what it was made for is still at its path. */
  isPresent({ names, identity }: Link): boolean {
    try {
      return this.#tree.look((reach) => identityOf(reach(names))) === identity;
    } catch {
      return false;
    }
  }

  describe(link: Link): ShareLink {
    const { id, token, names, type, user, expires, password, quota, used } = link;
    const path = pathOf(names, type === 'directory');
    const flags = { hasPassword: Boolean(password), isGone: !this.isPresent(link) };
    return { id, url: `s/${token}/`, path, type, user, expires, ...flags, quota, used };
  }

  async add(wanted: Omit<Link, 'id' | 'token'>): Promise<Link> {
    if (this.#ids.size >= MAX_LINKS) throw new Problem('tooManyOpen');
    const link = { ...wanted, id: newId(), token: randomBytes(24).toString('base64url') };
    this.#state.noteUse();
    await this.#records.put(link.id, link);
    this.#ids.set(digestOf(link.token), link.id);
    return link;
  }

  remove({ id, token }: Link): Promise<void> {
    this.#ids.delete(digestOf(token));
    return this.#records.remove(id);
  }

  /** A negative amount gives room back. */
  async charge(id: string, bytes: number): Promise<void> {
    const link = this.get(id);
    if (!link) return;
    const used = Math.max((link.used ?? 0) + bytes, 0);
    if (bytes > 0 && used > (link.quota ?? 0)) throw new Problem('overQuota');
    await this.#records.put(id, { ...link, used });
  }

  /** The links to an entry, and to all that it holds. */
  at(names: string[]): Link[] {
    return this.all().filter((link) => isBelow(link.names, names));
  }

  /**
   * Call it as an entry leaves its place. `newPaths` has the links that go with it, by id, and the
   * others end. If a record cannot be written, its link ends with the next start.
   */
  async leave(names: string[], newPaths = new Map<string, string[]>()): Promise<void> {
    await Promise.allSettled(
      this.at(names).map((link) => {
        const moved = newPaths.get(link.id);
        return moved ? this.#records.put(link.id, { ...link, names: moved }) : this.remove(link);
      }),
    );
  }

  async tidy(): Promise<void> {
    for (const [id, link] of this.#records.entries()) if (!this.get(id)) await this.remove(link);
  }
}
