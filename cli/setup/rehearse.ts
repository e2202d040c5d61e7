// Has nginx test a draft before any of it is written, as one file with its includes filled in.
import { rmSync, writeFileSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { encodeBytes } from '../../core/encode-bytes.ts';
import { CommandError } from '../errors.ts';
import { configFiles } from '../nginx/files.ts';
import { type Directive, parseConfig } from '../nginx/parse.ts';
import type { Control } from './control.ts';
import type { Read } from './edits.ts';

const includesIn = (directives: Directive[]): Directive[] =>
  directives.flatMap((each) => (each.name === 'include' ? each : includesIn(each.block ?? [])));

/** Each line of the whole config, with the place that it comes from. */
function flatten(main: string, read: Read): { text: string; place: string }[] {
  const { find } = configFiles(main);
  const lines: { text: string; place: string }[] = [];
  function add(file: string): void {
    const text = read(file);
    let [at, line] = [0, 1];
    function takeTo(end: number): void {
      for (const each of text.slice(at, end).split('\n'))
        lines.push({ text: each, place: `${file}:${line++}` });
    }
    for (const include of includesIn(parseConfig(text, file))) {
      takeTo(include.start);
      for (const path of find(include.args[0] ?? '')) add(path);
      at = include.end;
      line = include.line + text.slice(include.start, at).split('\n').length - 1;
    }
    takeTo(text.length);
  }
  add(main);
  return lines;
}

export function rehearse(nginx: Control, read: Read, complaint: string): void {
  // Relative paths start at the folder of the main file.
  const path = join(dirname(nginx.config), '.dirlight-setup-test');
  const lines = flatten(nginx.config, read);
  try {
    rmSync(path, { force: true });
    writeFileSync(path, encodeBytes(lines.map(({ text }) => text).join('\n')), { mode: 0o600 });
    nginx.test(complaint, path);
  } catch (error) {
    if (!(error instanceof CommandError)) throw error;
    const [start = '', ...rest] = error.message.split(path);
    const placed = rest.map((part) => {
      const [number = ''] = /^:\d+/.exec(part) ?? [];
      return (
        (lines[Number(number.slice(1)) - 1]?.place ?? nginx.config) + part.slice(number.length)
      );
    });
    throw new CommandError(start + placed.join(''));
  } finally {
    rmSync(path, { force: true });
  }
}
