import { isRecord } from '../../../core/is-record.ts';
import type { Plural, Wording } from '../../languages/catalogue.ts';
import { isString, mapOf, rule } from './rules.ts';

const message = rule<string | Plural>(
  'a string, or plural forms such as { one, other }',
  (value) =>
    isString(value) ||
    (isRecord(value) && isString(value.other) && Object.values(value).every(isString)),
);
const languageTag = rule<string>(
  'keyed by a language as browsers spell it, such as sv, fil or pt-BR',
  (tag) => /^[a-z]{2,3}(?:-|$)/.test(`${tag}`) && Intl.getCanonicalLocales(`${tag}`)[0] === tag,
);

/** One language of `messages`: `{ KEY: MESSAGE }`. */
export const wordingRule = (value: unknown, key: string, tag: string): Wording | undefined =>
  languageTag(tag, key) ? mapOf(message)(value, key) : undefined;
