// The text of systemd units, and which of those on disk are setup's.
import { createHash } from 'node:crypto';
import { existsSync, readdirSync, readFileSync, statSync } from 'node:fs';
import { join } from 'node:path';
import { CommandError } from '../../errors.ts';
import { UNIT_FOLDER } from './names.ts';

export interface Unit {
  /** With `.service` or `.timer`. */
  name: string;
  body: string;
  /** For a service: what it runs, as whom, and where it then listens. */
  command?: string[];
  user?: string;
  socket?: string;
}

/** One word of a command. systemd would expand `%` and `$`. */
export function unitWord(word: string): string {
  if (/[\p{Cc}\p{Cs}]/u.test(word))
    throw new CommandError(`A systemd unit cannot name ${JSON.stringify(word)}.`);
  const literal = word.replace(/[%$]/g, '$&$&');
  return /^[\w./@+:=-]+$/.test(word) ? word : `"${literal.replace(/["\\]/g, '\\$&')}"`;
}

const digestOf = (text: string): string =>
  createHash('sha256').update(text).digest('hex').slice(0, 16);

/** The first line names the format's version, the nginx config and a hash of the rest. */
const MARK = /^# dirlight setup 1 (\w+) (\w+)\n/;

export function contentOfUnit({ body }: Unit, config: string): Buffer {
  const rest = `# setup keeps this file up to date, unless you edit it.\n\n${body}`;
  return Buffer.from(`# dirlight setup 1 ${digestOf(config)} ${digestOf(rest)}\n${rest}`);
}

export const pathOfUnit = (name: string): string => join(UNIT_FOLDER, name);

/** By name: whether the operator has edited it. */
export function ownUnits(config: string): Map<string, { isEdited: boolean }> {
  const names = (existsSync(UNIT_FOLDER) ? readdirSync(UNIT_FOLDER) : [])
    .filter((name) => /^dirlight-.*\.(?:service|timer)$/.test(name))
    .filter((name) => statSync(pathOfUnit(name), { throwIfNoEntry: false })?.isFile());
  return new Map(
    names.flatMap((name) => {
      const text = readFileSync(pathOfUnit(name), 'utf8');
      const [mark = '', owner, digest] = MARK.exec(text) ?? [];
      const isEdited = digest !== digestOf(text.slice(mark.length));
      return owner === digestOf(config) ? [[name, { isEdited }]] : [];
    }),
  );
}
