import { decodeName, encodeName } from './links.ts';

/** A query's keys and values in order. Unlike URLSearchParams, it keeps bytes that are not UTF-8. */
export function queryPairs(search: string): [key: string, value: string][] {
  return search
    .replace(/^\?/, '')
    .split('&')
    .filter(Boolean)
    .map((pair) => {
      const [key = '', ...value] = pair.replaceAll('+', ' ').split('=');
      return [decodeName(key), decodeName(value.join('='))];
    });
}

/** The reverse of queryPairs, without the `?`. */
export const queryString = (pairs: unknown[][]): string =>
  pairs.map((pair) => pair.map((part) => encodeName(`${part}`)).join('=')).join('&');
