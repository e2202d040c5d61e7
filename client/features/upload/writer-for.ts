import { managedAt } from '../../browsing/managed.ts';
import { readStored, writeStored } from '../../browsing/storage.ts';
import { backend } from '../../source/backend/backend.ts';
import type { Writer } from '../../source/writing/writer.ts';

const KEY = 'dirlight-uploads';
const VERSION = 1;
const MAX_KEPT = 50;

function read(): [key: string, url: string][] {
  const { version, uploads } = readStored('localStorage', KEY);
  return version === VERSION && Array.isArray(uploads)
    ? (uploads.filter(Array.isArray) as [string, string][])
    : [];
}

const unfinished = {
  get: (key: string): string | undefined => new Map(read()).get(key),
  set(key: string, url?: string): void {
    const uploads = [...read().filter(([other]) => other !== key), ...(url ? [[key, url]] : [])];
    writeStored('localStorage', KEY, { version: VERSION, uploads: uploads.slice(-MAX_KEPT) });
  },
};

export function writerFor(folder: string): Promise<Writer> {
  const managed = managedAt(folder);
  return backend.openWriter(managed && { ...managed, unfinished });
}
