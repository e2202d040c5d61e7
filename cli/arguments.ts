import { accessSync, constants, statSync } from 'node:fs';
import { resolve } from 'node:path';
import { type ParseArgsConfig, parseArgs } from 'node:util';
import { codeOf } from '../sidecar/refusal.ts';
import { CommandError, UsageError } from './errors.ts';
import { realOf } from './zones/disk.ts';

type Options = NonNullable<ParseArgsConfig['options']>;
type Values<T extends Options> = ReturnType<typeof parseArgs<{ options: T }>>['values'];

/** A command's options, and its operands, of which there may be `most`. */
export function parse<T extends Options>(
  args: string[],
  options: T,
  most = 1,
): { values: Values<T>; operand?: string; operands: string[] } {
  try {
    const { values, positionals } = parseArgs({ args, options, allowPositionals: true });
    if (positionals.length > most) throw new Error(`unexpected argument "${positionals[most]}"`);
    return { values: values as Values<T>, operand: positionals[0], operands: positionals };
  } catch (error) {
    const valid = Object.keys(options)
      .map((name) => `--${name}`)
      .join(', ');
    throw new UsageError(`${(error as Error).message.split('. ')[0]}. The options are ${valid}.`);
  }
}

export function wholeNumber(option: string, text: string, least: number, most: number): number {
  if (/^\d+$/.test(text) && Number(text) >= least && Number(text) <= most) return Number(text);
  throw new UsageError(
    `--${option} must be a whole number from ${least} to ${most}, not "${text}".`,
  );
}

/** The absolute path of a folder that exists and can be read. */
export function existingFolder(path: string): string {
  try {
    accessSync(path, constants.R_OK);
  } catch (error) {
    throw new CommandError(
      codeOf(error) === 'EACCES'
        ? `No permission to read the folder ${path}.`
        : `The folder ${path} does not exist.`,
    );
  }
  if (!statSync(path).isDirectory()) throw new CommandError(`${path} is not a folder.`);
  return resolve(path);
}

/** The same with its links resolved. */
export const realFolder = (path: string): string => realOf(existingFolder(path)) as string;
