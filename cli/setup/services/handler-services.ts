// Which service is a writable folder's. No two folders share one, or the trash and links in its state.
import { readdirSync } from 'node:fs';
import { folderServedBy } from '../../../manage/disk/state-folder.ts';
import type { Managed } from './managed.ts';
import { serviceAt, serviceFor, socketOf, stateOf } from './names.ts';

const lastFolderOf = (service: string): string | undefined => folderServedBy(stateOf(service));

function servicesWithState(): string[] {
  try {
    return readdirSync(stateOf('')).filter((name) => serviceAt('manage', `unix:${socketOf(name)}`));
  } catch {
    return [];
  }
}

/** A folder that has moved keeps its service, whose name may then be that of a later folder. */
export function serviceOfFolder(folder: string, managed: Managed[]): string {
  const isUnused = (name: string): boolean => managed.every(({ service }) => service !== name);
  const earlier =
    managed.find((each) => each.folder === folder)?.service ??
    servicesWithState().find((name) => isUnused(name) && lastFolderOf(name) === folder);
  if (earlier) return earlier;
  for (let number = 0; ; number++) {
    const name = serviceFor('manage', folder, number ? `${number}` : '');
    if (isUnused(name) && !lastFolderOf(name)) return name;
  }
}

/** Those whose handler is another folder's, as in a copy of a server block. */
export function withForeignHandler(managed: Managed[]): Managed[] {
  function ownerOf(service: string): string | undefined {
    const folders = managed.filter((each) => each.service === service).map((each) => each.folder);
    return (
      folders.find((folder) => folder === lastFolderOf(service)) ??
      folders.find((folder) => serviceFor('manage', folder) === service) ??
      folders[0]
    );
  }
  return managed.filter(({ service, folder }) => ownerOf(service) !== folder);
}
