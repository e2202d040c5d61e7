// What is asked of a checksum list. `folders` are the names of the subfolders beside it.
import { findChecksum, hashesByName, parseChecksums } from './parse-checksums.ts';

export const LIST_TASKS = {
  names: (text: string, folders: string[]): string[] => [
    ...hashesByName(parseChecksums(text), (name) => folders.includes(name)).keys(),
  ],
  find: (text: string, folders: string[], name: string, isOwnFile: boolean): string | undefined =>
    findChecksum(text, name, isOwnFile, (each) => folders.includes(each)),
};
