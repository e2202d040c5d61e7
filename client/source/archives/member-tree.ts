import { Fault } from '../bytes/fault.ts';
import { MAX_MEMBERS } from '../bytes/pieces.ts';
import { type Archive, type Facts, MAX_PATH, type Member, type PackageFacts } from './member.ts';

const MAX_DEPTH = 100;
const NO_FACTS = { size: undefined, target: undefined, open: undefined, openTarget: undefined };

/** Folders made of the paths that zip and tar give their members. */
export class MemberTree implements Archive {
  about?: PackageFacts;
  #folders = new Map<string, Member[]>([['', []]]);
  #members = new Map<string, Member>();
  #copies = new Map<string, number>();

  get size(): number {
    return this.#members.size;
  }

  async list(folder: string): Promise<Member[] | undefined> {
    return this.#folders.get(folder);
  }

  at(path: string): Member | undefined {
    return this.#members.get(segmentsOf(path).join('/'));
  }

  add(path: string, facts: Facts): void {
    const segments = segmentsOf(path);
    const isFolder = facts.type === 'directory';
    const own = segments.pop();
    if (own === undefined) return;
    let folder = '';
    for (const name of segments) folder = this.#folder(folder, name, facts.mtime).path;
    if (isFolder && !own.includes('/')) {
      this.#folder(folder, own, facts.mtime).mtime = facts.mtime;
      return;
    }
    const member: Member = {
      ...facts,
      type: isFolder ? 'other' : facts.type,
      name: own,
      path: folder + own,
    };
    const earlier = this.#members.get(member.path);
    if (!earlier) {
      this.#put(folder, member);
      return;
    }
    // A path may come twice. The last one has the name, as when it is extracted, and hides no other.
    let name = own;
    while (this.#members.has(folder + name)) {
      const copy = (this.#copies.get(member.path) ?? 1) + 1;
      this.#copies.set(member.path, copy);
      name = own.replace(/(?:(?!^)\.\w{1,20})?$/, ` (${copy})$&`);
    }
    this.#put(folder, { ...earlier, name, path: folder + name });
    Object.assign(earlier, NO_FACTS, member);
  }

  #folder(above: string, name: string, mtime: string): Member {
    const path = `${above}${name}/`;
    const known = this.#members.get(path);
    if (known) return known;
    this.#folders.set(path, []);
    return this.#put(above, { name, path, type: 'directory', mtime });
  }

  #put(folder: string, member: Member): Member {
    if (this.#members.size >= MAX_MEMBERS) throw new Fault('memberLimit', MAX_MEMBERS);
    this.#members.set(member.path, member);
    this.#folders.get(folder)?.push(member);
    return member;
  }
}

/** A path that starts at the root, climbs or has no end is not followed: it stays one name. */
function segmentsOf(path: string): string[] {
  if (path.length > MAX_PATH) return [`${path.slice(0, MAX_PATH)}…`];
  const segments = path.split('/').filter((segment) => segment && segment !== '.');
  const isOdd = path.startsWith('/') || segments.includes('..') || segments.length > MAX_DEPTH;
  return isOdd && segments.length ? [path] : segments;
}
