// A config with edits that are not written yet.

import { realPathOf } from '../install/plan.ts';
import { configFiles } from '../nginx/files.ts';
import { type Node, readTree } from '../nginx/tree.ts';
import { applyEdits, type Edit, type Read } from './edits.ts';

export interface Change {
  /** With every link followed. */
  path: string;
  before: string;
  after: string;
}

export interface Draft {
  tree: Node;
  read: Read;
  /** The offsets of the edits are those of this draft. */
  with(edits: Edit[]): Draft;
  changes(): Change[];
}

/** `toCome` gives the text of a file that edits may include before it is on disk. */
export function openDraft(main: string, toCome: (path: string) => string | undefined): Draft {
  const files = configFiles(main);
  const originals = new Map<string, string>();

  function original(file: string): string {
    const path = realPathOf(file);
    const text = originals.get(path) ?? toCome(file) ?? files.read(file);
    originals.set(path, text);
    return text;
  }

  function draftOf(edited: Map<string, string>): Draft {
    const read: Read = (file) => edited.get(realPathOf(file)) ?? original(file);
    return {
      tree: readTree({ ...files, read }),
      read,
      with(edits) {
        const next = new Map(edited);
        for (const path of new Set(edits.map(({ file }) => realPathOf(file)))) {
          const own = edits.filter(({ file }) => realPathOf(file) === path);
          next.set(path, applyEdits(read(path), own));
        }
        return draftOf(next);
      },
      changes: () =>
        [...edited]
          .map(([path, after]) => ({ path, before: original(path), after }))
          .filter(({ before, after }) => before !== after),
    };
  }

  return draftOf(new Map());
}
