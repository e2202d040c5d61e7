// Which service is a writable folder's. No two folders share one, or the trash and links in its state.
import { readdirSync } from 'node:fs';
import { identityOf, noteIn } from '../../../manage/disk/folder-note.ts';
import type { Managed } from './managed.ts';
import { serviceAt, serviceFor, socketOf, stateOf } from './names.ts';

function servicesWithState(): string[] {
  try {
    return readdirSync(stateOf('')).filter((name) => serviceAt('manage', `unix:${socketOf(name)}`));
  } catch {
    return [];
  }
}

const noteOf = (service: string) => noteIn(stateOf(service));

function hasServed(service: string, folder: string): boolean {
  const identity = identityOf(folder);
  return identity !== undefined && Boolean(noteOf(service)?.identities.includes(identity));
}

const isUnused = (name: string, managed: Managed[]): boolean =>
  managed.every(({ service }) => service !== name);

/** A state with the trash of two folders may stay where it is, but follows neither. */
const follows = (service: string, folder: string): boolean =>
  noteOf(service)?.identities.length === 1 && hasServed(service, folder);

/** A folder that has moved keeps its service, whose name may then be that of a later folder. */
export function serviceOfFolder(folder: string, managed: Managed[]): string {
  const earlier =
    managed.find((each) => each.folder === folder)?.service ??
    servicesWithState().find((name) => isUnused(name, managed) && follows(name, folder));
  if (earlier) return earlier;
  for (let number = 0; ; number++) {
    const name = serviceFor('manage', folder, number ? `${number}` : '');
    if (isUnused(name, managed) && !noteOf(name)) return name;
  }
}

/** Those whose handler is another folder's, as in a copy of a server block. If two have the same claim to a state, neither keeps it. */
export function withForeignHandler(managed: Managed[]): Managed[] {
  const states = servicesWithState();
  return managed.filter(({ service, folder }) => {
    const folders = managed.filter((each) => each.service === service).map((each) => each.folder);
    if (hasServed(service, folder))
      return folders.some((other) => other !== folder && hasServed(service, other));
    if (states.some((other) => follows(other, folder))) return true;
    if (managed.some((other) => hasServed(service, other.folder))) return true;
    // The folder is not known, as after a move to another disk.
    if (noteOf(service)) return folders.some((other) => other !== folder);
    return (
      folder !== (folders.find((each) => serviceFor('manage', each) === service) ?? folders[0])
    );
  });
}

export const explainUnusedStates = (managed: Managed[]): string[] =>
  servicesWithState()
    .filter((name) => isUnused(name, managed) && noteOf(name))
    .map(
      (name) =>
        `No folder uses ${stateOf(name)} now. It still has the trash and links of what was ${noteOf(name)?.path}.`,
    );
