// Gives a config file new content. It is whole under its name at every moment, and in the end it
// is the same file, so that its owner, mode, hard links, ACL and SELinux label stay.
import * as fs from 'node:fs';
import { basename, dirname, join } from 'node:path';
import { codeOf } from '../../sidecar/refusal.ts';

/** No wildcard of an `include` matches a name with a dot at its start. */
const beside = (path: string, use: string): string =>
  join(dirname(path), `.${basename(path)}.dirlight-${use}`);

/** The file is padded with white space, so that it is also valid before it is cut to its length. */
function writeInPlace(path: string, content: Uint8Array): void {
  const file = fs.openSync(path, 'r+');
  try {
    const padding = Buffer.alloc(Math.max(fs.fstatSync(file).size - content.length, 0), '\n');
    fs.writeFileSync(file, Buffer.concat([content, padding]));
    fs.ftruncateSync(file, content.length);
    fs.fsyncSync(file);
  } finally {
    fs.closeSync(file);
  }
}

/** Finishes a rewrite: the file itself gets the content of its stand-in, and its name back. */
export function finishRewrite(path: string): void {
  const held = beside(path, 'held');
  if (fs.existsSync(held) && fs.statSync(held).ino !== fs.statSync(path).ino) {
    writeInPlace(held, fs.readFileSync(path));
    fs.renameSync(held, path);
  }
  for (const each of [held, beside(path, 'new')]) if (fs.existsSync(each)) fs.rmSync(each);
}

/** A file that is mounted by itself, or lies in a read-only folder, can have no stand-in. */
const NO_STAND_IN = ['EXDEV', 'EBUSY', 'EROFS', 'EACCES', 'EPERM', 'ENOTSUP'];

export function rewrite(path: string, content: Uint8Array): void {
  finishRewrite(path);
  if (fs.readFileSync(path).equals(content)) return;
  fs.accessSync(path, fs.constants.W_OK);
  const [standIn, { mode, uid, gid }] = [beside(path, 'new'), fs.statSync(path)];
  try {
    fs.linkSync(path, beside(path, 'held'));
    const file = fs.openSync(standIn, 'wx', 0o600);
    try {
      fs.writeFileSync(file, content);
      fs.fchownSync(file, uid, gid);
      fs.fchmodSync(file, mode);
      fs.fsyncSync(file);
    } finally {
      fs.closeSync(file);
    }
    fs.renameSync(standIn, path);
  } catch (error) {
    if (!NO_STAND_IN.includes(codeOf(error))) throw error;
    writeInPlace(path, content);
  } finally {
    finishRewrite(path);
  }
}
