// Checks the arguments that an app gives.
import { statSync } from 'node:fs';

export type Kind = [expected: string, accepts: (value: unknown) => boolean];

export const areWords = (value: unknown): boolean =>
  Array.isArray(value) && value.every((item) => typeof item === 'string' && item);

export const whole = (least: number): Kind => [
  `a whole number, ${least} or more`,
  (value) => Number.isSafeInteger(value) && Number(value) >= least,
];
export const FLAG: Kind = ['true or false', (value) => typeof value === 'boolean'];
export const WORDS: Kind = ['an array of non-empty strings', areWords];
export const FUNCTION: Kind = ['a function', (value) => typeof value === 'function'];

export function requireFolder(dir: unknown): string {
  if (typeof dir !== 'string' || !dir)
    throw new TypeError('dirlight: the first argument must be the path of a folder');
  if (!statSync(dir, { throwIfNoEntry: false })?.isDirectory())
    throw new TypeError(`dirlight: ${dir} is not a folder`);
  return dir;
}

/** Gives every option of the table, with its fallback where it is not given. */
export function checkOptions<Key extends string>(
  table: Record<Key, [Kind, fallback?: unknown]>,
  options: unknown,
): Record<Key, unknown> {
  const given = options ?? {};
  const valid = `The options are ${Object.keys(table).join(', ')}.`;
  if (typeof given !== 'object' || Array.isArray(given))
    throw new TypeError(`dirlight: options must be an object. ${valid}`);
  const unknown = Object.keys(given).find((key) => !Object.hasOwn(table, key));
  if (unknown) throw new TypeError(`dirlight: unknown option "${unknown}". ${valid}`);

  const values = (Object.keys(table) as Key[]).map((key) => {
    const [[expected, accepts], fallback] = table[key];
    const value = (given as Record<string, unknown>)[key];
    if (value !== undefined && !accepts(value))
      throw new TypeError(`dirlight: option "${key}" must be ${expected}`);
    return [key, value ?? fallback];
  });
  return Object.fromEntries(values);
}
