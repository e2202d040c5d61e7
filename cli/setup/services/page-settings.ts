// The settings that setup adds to the page's config. They are statements after the operator's own, which win.
import { join } from 'node:path';
import { encodeBytes } from '../../../core/encode-bytes.ts';
import { decodeBytes } from '../../../core/name-bytes.ts';
import { checkConfigScript } from '../../doctor/check-config-script.ts';
import { CommandError } from '../../errors.ts';
import { contentOf, type Plan, realPathOf } from '../../install/plan.ts';
import type { Change } from '../draft.ts';

const MARK = ' // by dirlight setup';

/** The text with exactly these statements of ours. Without any, it is the operator's again, byte for byte. */
export function withSettings(text: string, statements: string[]): string {
  const lines = text.split('\n');
  const isOurs = (line: string): boolean => line.trimEnd().endsWith(MARK);
  const wanted = statements.map((statement) => statement + MARK);
  const present = lines.filter(isOurs).map((line) => line.trim());
  if (present.join('\n') === wanted.join('\n')) return text;
  const own = lines.filter((line) => !isOurs(line));
  own.splice(own.at(-1) === '' ? -1 : own.length, 0, ...wanted);
  return own.join('\n');
}

function requireUsable(path: string, content: Buffer): void {
  const [finding] = checkConfigScript(path, content).filter(({ cause }) =>
    cause.includes('the page ignores'),
  );
  const isDeclared = /^[^/\n]*\bAUTOINDEX_CONFIG\s*=/m.test(`${content}`);
  if (finding || !isDeclared)
    throw new CommandError(
      `setup must add a setting to ${path}. ${finding ? `${finding.cause} ${finding.fix}` : 'Save it as UTF-8, with "const AUTOINDEX_CONFIG = {};" or your own settings in it.'} Nothing was changed.`,
    );
}

/** `page` is an `_autoindex/`. A config that `files` is about to make gets the settings there. */
export function planSettings(files: Plan, page: string, statements: string[]): Change[] {
  const path = realPathOf(join(page, '_autoindex-config.js'));
  const content = files.writes.get(path) ?? contentOf(path) ?? Buffer.alloc(0);
  const before = decodeBytes(content);
  const after = withSettings(before, statements);
  if (after === before) return [];
  if (statements.length) requireUsable(path, content);
  if (!files.writes.has(path)) return [{ path, before, after }];
  files.writes.set(path, Buffer.from(encodeBytes(after)));
  return [];
}
