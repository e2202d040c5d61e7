// The folder outside the web root that holds the trash, unfinished uploads, links and the log.

import * as fs from 'node:fs';
import { dirname, join, resolve } from 'node:path';
import { diskPath, isWithin } from '../../sidecar/disk.ts';
import { markFolder } from '../../sidecar/process-marks.ts';
import { codeOf } from '../../sidecar/refusal.ts';
import { noteStart, noteUse } from './folder-note.ts';

const VERSION = 1;
const PARTS = ['uploads', 'trash', 'links'];

export interface StateFolder {
  path: string;
  /** No rename leads from it into the writable folder. */
  isApart: boolean;
  /** Comes before each new item of the trash, and each new link. */
  noteUse(): void;
}

const realPathOf = (path: string): string =>
  fs.existsSync(path)
    ? fs.realpathSync(path)
    : join(realPathOf(dirname(path)), path.slice(dirname(path).length));

function readText(path: string): string | undefined {
  try {
    return fs.readFileSync(path, 'utf8');
  } catch (error) {
    if (codeOf(error) === 'ENOENT') return undefined;
    throw error;
  }
}

function requireVersion(path: string): void {
  const file = join(path, 'format.json');
  const text = readText(file);
  if (text === undefined) {
    if (fs.readdirSync(path).some((name) => !/^(?:lost\+found|format\.json\.tmp)$/.test(name)))
      throw new Error(
        `dirlight: the state folder ${path} holds other files. Name an empty or a new folder`,
      );
    fs.writeFileSync(`${file}.tmp`, JSON.stringify({ version: VERSION }), { flush: true });
    fs.renameSync(`${file}.tmp`, file);
  } else if (text.trim() !== JSON.stringify({ version: VERSION }))
    throw new Error(
      `dirlight: the state in ${path} is not of format version ${VERSION}. A later Dirlight may have written it`,
    );
}

function claim(path: string): void {
  const { rival, dead } = markFolder(path, 'process ');
  for (const mark of dead) fs.rmSync(mark, { force: true });
  if (rival)
    throw new Error(
      `dirlight: process ${rival} is using the state folder ${path}. Only one process may manage a folder`,
    );
}

/** The device numbers do not tell, since a rename also fails between two mounts of one file system. */
function isApartFrom(path: string, root: string): boolean {
  const [from, to] = [join(path, 'probe'), diskPath(`${root}/.dirlight-probe`)];
  fs.writeFileSync(from, '');
  try {
    fs.renameSync(from, to);
    fs.rmSync(to);
    return false;
  } catch (error) {
    fs.rmSync(from, { force: true });
    if (codeOf(error) === 'EXDEV') return true;
    throw error;
  }
}

/** `root` is the real path of the writable folder. */
export function openStateFolder(given: string, root: string): StateFolder {
  const path = realPathOf(resolve(given));
  if (isWithin(path, root) || isWithin(root, path))
    throw new Error(
      `dirlight: the state folder ${path} and the writable folder must not lie in each other`,
    );
  try {
    fs.accessSync(diskPath(root), fs.constants.W_OK);
    fs.mkdirSync(path, { recursive: true, mode: 0o700 });
    requireVersion(path);
    claim(path);
    noteStart(path, root);
    for (const part of PARTS) fs.mkdirSync(join(path, part), { recursive: true, mode: 0o700 });
    return { path, isApart: isApartFrom(path, root), noteUse: () => noteUse(path, root) };
  } catch (error) {
    if (!codeOf(error)) throw error;
    const where = (error as NodeJS.ErrnoException).path ?? path;
    throw new Error(`dirlight: ${where} cannot be written to (${codeOf(error)})`, { cause: error });
  }
}
