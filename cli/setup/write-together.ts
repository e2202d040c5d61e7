// Replaces several files at one moment: nginx refuses snippets of two versions side by side.
// For that moment, each file is a link through one link, which turns from the old set to the new.
import * as fs from 'node:fs';
import { basename, dirname, join } from 'node:path';
import { writeWhole } from '../install/write-whole.ts';

const workFolderOf = (config: string): string => join(dirname(config), '.dirlight-setup-switch');

function linkWhole(target: string, path: string): void {
  const scratch = join(dirname(path), `.${basename(path)}.new`);
  fs.rmSync(scratch, { force: true });
  fs.symlinkSync(target, scratch);
  fs.renameSync(scratch, path);
}

/** Makes each link a file again, with the content that it has now. */
export function finishWritingTogether(config: string): void {
  const work = workFolderOf(config);
  if (!fs.existsSync(work)) return;
  const list = join(work, 'paths');
  for (const path of fs.existsSync(list) ? fs.readFileSync(list, 'utf8').split('\0') : []) {
    fs.rmSync(join(dirname(path), `.${basename(path)}.new`), { force: true });
    if (fs.lstatSync(path, { throwIfNoEntry: false })?.isSymbolicLink())
      writeWhole(path, fs.readFileSync(path));
  }
  fs.rmSync(work, { recursive: true });
}

/** The paths are real ones, of files that exist. `config` is nginx's main config. */
export function writeTogether(files: [path: string, content: Buffer][], config: string): void {
  const work = workFolderOf(config);
  try {
    for (const [at, [path, content]] of files.entries()) {
      writeWhole(join(work, `old/${at}`), fs.readFileSync(path));
      writeWhole(join(work, `new/${at}`), content);
    }
    writeWhole(join(work, 'paths'), Buffer.from(files.map(([path]) => path).join('\0')));
    linkWhole('old', join(work, 'now'));
    for (const [at, [path]] of files.entries()) linkWhole(join(work, `now/${at}`), path);
    linkWhole('new', join(work, 'now'));
  } finally {
    finishWritingTogether(config);
  }
}
