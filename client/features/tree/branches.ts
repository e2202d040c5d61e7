// What is known of the site's folders, and which of them are open in the tree.

import { type Entry, isFolder } from '../../../core/entry.ts';
import { entryPath, parentPath } from '../../../core/links.ts';
import { compileHide } from '../../../core/listing.ts';
import { orderOfNames } from '../../../core/order.ts';
import { hiddenGlobs } from '../../browsing/arrangement.ts';
import { configFor } from '../../browsing/config/config.ts';
import { notifyFailure } from '../../browsing/notify.ts';
import { state } from '../../browsing/state.ts';
import { isInterruption } from '../../source/answers/failure.ts';
import { backend } from '../../source/backend/backend.ts';

interface Branch {
  /** The URL paths of its subfolders, once they are known. */
  children?: string[];
  /** The subfolder on the way to the open folder. It is shown even if this one cannot be listed. */
  way?: string;
  isOpen?: boolean;
  isLoading?: boolean;
  isLocked?: boolean;
}

export interface Item {
  path: string;
  level: number;
  position: number;
  siblings: number;
  branch: Branch;
  /** Known to have no subfolders, or to keep them to itself. */
  isLeaf: boolean;
}

const branches = new Map<string, Branch>();
const UNKNOWN: Branch = {};

function branchAt(path: string): Branch {
  const branch = branches.get(path) ?? {};
  branches.set(path, branch);
  return branch;
}

function learn(path: string, folders: Entry[]): void {
  const config = configFor(path);
  const isHidden = compileHide(hiddenGlobs(config));
  const shown = folders.filter(({ name }) => !isHidden(name));
  const children = orderOfNames(
    shown.map(({ name }) => name),
    config,
  ).map((at) => entryPath(path, shown[at] as Entry));
  Object.assign(branchAt(path), { children, isLocked: false });
}

export function setOpen(path: string, isOpen: boolean, redraw: () => void): void {
  const branch = Object.assign(branchAt(path), { isOpen });
  if (isOpen && !branch.children && !branch.isLoading) {
    branch.isLoading = true;
    void backend
      .subfoldersOf(path, state.path)
      .then(
        (folders) => learn(path, folders),
        (error: unknown) => {
          if (!isInterruption(error)) return Object.assign(branch, { isLocked: true });
          branch.isOpen = Boolean(branch.way);
          return notifyFailure(error, () => setOpen(path, true, redraw));
        },
      )
      .then(() => {
        branch.isLoading = false;
        redraw();
      });
  }
  redraw();
}

/** Opens the way from `root` to the folder on show, whose listing is at hand. */
export function reveal(root: string, redraw: () => void): void {
  const { path, listing, error } = state;
  if (!listing.paging && !error) learn(path, listing.entries.filter(isFolder));
  setOpen(path, true, redraw);
  for (let way = path; way.length > root.length; way = parentPath(way)) {
    const above = Object.assign(branchAt(parentPath(way)), { way });
    if (above.isLocked) above.isOpen = true;
    else setOpen(parentPath(way), true, redraw);
  }
}

/** The rows of the tree, from the top. */
export function itemsOf(root: string): Item[] {
  const items: Item[] = [];
  function add(path: string, level: number, position: number, siblings: number): void {
    const branch = branches.get(path) ?? UNKNOWN;
    const { children = [], way } = branch;
    const below = way && !children.includes(way) ? [...children, way] : children;
    const isLeaf = !below.length && Boolean(branch.children || branch.isLocked);
    items.push({ path, level, position, siblings, branch, isLeaf });
    if (branch.isOpen)
      for (const [at, child] of below.entries()) add(child, level + 1, at + 1, below.length);
  }
  add(root, 1, 1, 1);
  return items;
}
