import { isRecord, type Raw } from '../../../core/is-record.ts';

/** Returns the usable part of a value, or undefined, and reports the rest under `key`. */
export type Rule<T> = (value: unknown, key: string) => T | undefined;

let isProvisional = false;

/** Runs a check that does not know all keys yet. It reports nothing, and lets unknown keys pass. */
export function provisionally<T>(check: () => T): T {
  isProvisional = true;
  try {
    return check();
  } finally {
    isProvisional = false;
  }
}

function report(key: string, problem: string): undefined {
  if (!isProvisional) console.warn(`Dirlight config: ${key} ${problem}. It is ignored.`);
}

export function rule<T>(expected: string, accepts: (value: unknown) => unknown): Rule<T> {
  return (value, key) => {
    try {
      if (accepts(value)) return value as T;
    } catch {
      // Intl refuses an unknown locale or zone by throwing.
    }
    return report(key, `must be ${expected}`);
  };
}

export const isString = (value: unknown): value is string => typeof value === 'string';

export const text = rule<string>('a string', isString);
export const flag = rule<boolean>('true or false', (value) => typeof value === 'boolean');
export const amount = rule<number>(
  'a number, 0 or more',
  (value) => typeof value === 'number' && value >= 0,
);
export const texts = rule<string[]>(
  'an array of strings',
  (value) => Array.isArray(value) && value.every(isString),
);

export const oneOf = <T>(choices: readonly T[]): Rule<T> =>
  rule(`one of ${choices.join(', ')}`, (value) => choices.includes(value as T));

export const orNull =
  <T>(inner: Rule<T>): Rule<T | null> =>
  (value, key) =>
    value === null ? null : inner(value, key);

/** An object with any keys, whose values all follow one rule. */
export function mapOf<T>(
  inner: (value: unknown, key: string, name: string) => T | undefined,
): Rule<Record<string, T>> {
  return (value, key) => {
    if (!isRecord(value)) return report(key, 'must be an object');
    return Object.fromEntries(
      Object.entries(value)
        .map(([name, item]) => [name, inner(item, `${key}.${name}`, name)])
        .filter(([, item]) => item !== undefined),
    );
  };
}

/** An object with known keys, each optional and with its own rule. */
export function shape<T>(rules: { [K in keyof T]: Rule<T[K]> }): Rule<Partial<T>> {
  return mapOf((value, key, name) => {
    if (Object.hasOwn(rules, name)) return ((rules as Raw)[name] as Rule<unknown>)(value, key);
    if (isProvisional) return value;
    return report(key, `is unknown; the keys are ${Object.keys(rules).join(', ')}`);
  }) as Rule<Partial<T>>;
}
