// nginx's regular expressions, as far as JavaScript's are the same.
import { type AST, parseRegExpLiteral } from '@eslint-community/regexpp';

/** Undefined for a pattern that JavaScript cannot read. */
export function toRegExp(pcre: string, ignoresCase: boolean): RegExp | undefined {
  const [prefix = '', flags = ''] = /^\(\?([is]+)\)/.exec(pcre) ?? [];
  const source = pcre
    .slice(prefix.length)
    .replace(/\\./g, (escaped) => ({ '\\A': '^', '\\z': '$', '\\Z': '$' })[escaped] ?? escaped)
    .replace(/\(\?(?:P<(\w+)>|'(\w+)')/g, '(?<$1$2>')
    .replace(/\(\?>/g, '(?:')
    .replace(/(?<=(?<!\\)[*+?}])\+/g, '');
  try {
    return new RegExp(source, [...new Set(flags + (ignoresCase ? 'i' : ''))].join(''));
  } catch {
    return undefined;
  }
}

export const hasGroups = (pcre: string): boolean => /(?<!\\)\((?!\?)|\(\?P?[<']\w/.test(pcre);

const MAX_SAMPLES = 12;

function samplesOfPart(part: AST.Node): string[] {
  switch (part.type) {
    case 'Pattern':
    case 'Group':
    case 'CapturingGroup':
      return part.alternatives.flatMap(samplesOfPart).slice(0, MAX_SAMPLES);
    case 'Alternative':
      return part.elements.reduce(
        (starts, element) =>
          starts
            .flatMap((start) => samplesOfPart(element).map((end) => start + end))
            .slice(0, MAX_SAMPLES),
        [''],
      );
    case 'Quantifier': {
      const repeated = samplesOfPart(part.element).map((text) =>
        text.repeat(Math.min(part.min || 1, 256)),
      );
      return part.min ? repeated : [...repeated, ''];
    }
    case 'Character':
      return [String.fromCodePoint(part.value)];
    case 'CharacterClass':
    case 'CharacterSet':
      return [[...'xa1X_-/. '].find((char) => new RegExp(part.raw).test(char)) ?? ''];
    default:
      return [''];
  }
}

/** A few texts that a pattern probably matches. */
export const samplesOf = (pattern: RegExp): string[] =>
  samplesOfPart(parseRegExpLiteral(pattern).pattern);
