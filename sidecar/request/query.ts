import { MAX_FILTER_LENGTH } from '../../core/filter.ts';
import { queryPairs } from '../../core/query.ts';
import { Refusal } from '../refusal.ts';

const MAX_HIDE_GLOBS = 64;

/** A request's query. Each reader checks its parameter, and refuses one that is repeated or invalid. */
export class Query {
  readonly pairs: [key: string, value: string][];

  constructor(search: string) {
    this.pairs = queryPairs(search);
  }

  has(...keys: string[]): boolean {
    return this.pairs.some(([key]) => keys.includes(key));
  }

  private all(wanted: string): string[] {
    const values = this.pairs.filter(([key]) => key === wanted).map(([, value]) => value);
    if (values.some(({ length }) => length > MAX_FILTER_LENGTH)) {
      throw new Refusal(400, `${wanted} must be at most ${MAX_FILTER_LENGTH} characters long`);
    }
    return values;
  }

  text(key: string): string | undefined {
    const [value, repeated] = this.all(key);
    if (repeated !== undefined) throw new Refusal(400, `${key} must be given only once`);
    return value;
  }

  globs(key: string): string[] {
    const values = this.all(key);
    if (values.length > MAX_HIDE_GLOBS)
      throw new Refusal(400, `${key} must be given at most ${MAX_HIDE_GLOBS} times`);
    return values;
  }

  choice<T extends string>(key: string, choices: readonly T[]): T | undefined {
    const value = this.text(key);
    if (value === undefined || choices.includes(value as T)) return value as T | undefined;
    throw new Refusal(400, `${key} must be one of ${choices.join(', ')}`);
  }

  /** A bare `?key` is true. */
  flag(key: string): boolean | undefined {
    if (this.text(key) === '') return true;
    const value = this.choice(key, ['true', 'false', '1', '0']);
    return value && (value === 'true' || value === '1');
  }

  whole(key: string, least: number, most = Number.MAX_SAFE_INTEGER): number | undefined {
    const value = this.text(key);
    if (value === undefined) return undefined;
    if (/^\d+$/.test(value) && Number(value) >= least && Number(value) <= most)
      return Number(value);
    const range =
      most === Number.MAX_SAFE_INTEGER ? `${least} or more` : `from ${least} to ${most}`;
    throw new Refusal(400, `${key} must be a whole number, ${range}`);
  }
}
