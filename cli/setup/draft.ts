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
  /** The offsets of all edits are those of this draft. The stages are written one after another. */
  with(...stages: Edit[][]): Draft;
  changes(): Change[];
  /** The real paths of all its files. */
  paths(): string[];
  /** The same changes as single writes, in their order. nginx accepts the config after each. */
  steps: Change[];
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

  function draftOf(edited: Map<string, string>, steps: Change[]): Draft {
    const read: Read = (file) => edited.get(realPathOf(file)) ?? original(file);
    return {
      tree: readTree({ ...files, read }),
      read,
      steps,
      paths: () => [...originals.keys()],
      with(...stages) {
        const [next, nextSteps, byPath] = [new Map(edited), [...steps], new Map<string, Edit[]>()];
        for (const stage of stages) {
          const touched = new Set<string>();
          for (const edit of stage) {
            const path = realPathOf(edit.file);
            if (!byPath.has(path)) byPath.set(path, []);
            byPath.get(path)?.push(edit);
            touched.add(path);
          }
          for (const path of touched) {
            const step = {
              path,
              before: next.get(path) ?? read(path),
              after: applyEdits(read(path), byPath.get(path) ?? []),
            };
            next.set(path, step.after);
            nextSteps.push(step);
          }
        }
        return draftOf(next, nextSteps);
      },
      changes: () =>
        [...edited]
          .map(([path, after]) => ({ path, before: original(path), after }))
          .filter(({ before, after }) => before !== after),
    };
  }

  return draftOf(new Map(), []);
}
