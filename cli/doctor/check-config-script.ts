// Why a browser would ignore or garble `_autoindex-config.js`. The script is compiled, never run.

import { isUtf8 } from 'node:buffer';
import { Script } from 'node:vm';
import { checkKeys } from './check-config-values.ts';
import { type Finding, fault } from './finding.ts';

const DECLARATION = '"const AUTOINDEX_CONFIG = {"';
const COMMENT = /^\s*\/\/.*|\/\*[\s\S]*?\*\//gm;
const NOT_CODE = /\/\/.*|\/\*[\s\S]*?\*\/|(['"`])(?:\\[\s\S]|(?!\1)[^\\])*\1/g;
const BARE_VALUE = /(?<=[{,][\s0]*\w+\s*:\s*\[?)([a-z_]\w*)(?=(?:-\w+)*\s*[,}\]])/gi;
const KNOWN_WORDS = ['true', 'false', 'null', 'undefined', 'Infinity', 'String', 'origin'];

/** What the line of a syntax error may show, and the cause and fix for it. */
const SLIPS: [sign: RegExp, cause: string, fix: string][] = [
  [/^\s*(?:export|import)\b/, 'is written as a module', `Start it with ${DECLARATION}.`],
  [
    /[‘’‚“”„«»]/,
    'has curly quotes',
    `Use straight ones, ' or ", and a plain text editor, not a word processor.`,
  ],
  [
    /^\s*\{?\s*"\w+"\s*:/,
    'is not a valid script',
    `Check its commas, and start it with ${DECLARATION}.`,
  ],
];

/** As in a browser: a byte-order mark, then the header's charset, then the page's UTF-8. */
function encodingOf(bytes: Buffer, charset = 'utf-8'): string {
  const marks = { fffe: 'utf-16le', feff: 'utf-16be', efbbbf: 'utf-8' };
  const start = bytes.toString('hex', 0, 3);
  const marked = Object.entries(marks).find(([mark]) => start.startsWith(mark));
  try {
    return new TextDecoder(marked?.[1] ?? charset).encoding;
  } catch {
    return 'utf-8';
  }
}

function checkSyntax(name: string, source: string): Finding[] {
  try {
    new Script(source, { filename: 'config' });
    return [];
  } catch (error) {
    const { message, stack = '' } = error as SyntaxError;
    const line = Number(/^config:(\d+)/.exec(stack)?.[1] ?? 1);
    const text = source.split(/\r\n?|\n/)[line - 1] ?? '';
    const [, cause = 'is not a valid script', fix = 'Fix that line, or the end of the one above.'] =
      SLIPS.find(([sign]) => sign.test(text)) ?? [];
    return [fault(`${name} ${cause}, so the page ignores it (line ${line}: ${message}).`, fix)];
  }
}

function checkDeclaration(name: string, source: string): Finding[] {
  const code = source.replace(COMMENT, '');
  if (!code.trim() || /\bAUTOINDEX_CONFIG\b/.test(code.replace(/\bexports\.\w+/g, ''))) return [];
  const cause = `${name} does not declare AUTOINDEX_CONFIG, so the page ignores it.`;
  return [fault(cause, `Start it with ${DECLARATION}.`)];
}

/** These compile, and throw as soon as they run. */
function checkStrayText(name: string, source: string): Finding[] {
  const lineOf = (text: string, at: number): number => text.slice(0, at).split('\n').length;
  const ignored = (what: string, line: number, fix: string): Finding[] => [
    fault(`${name} has ${what}, so the page ignores it (line ${line}).`, fix),
  ];
  const fence = /^```\w*\s+(?=.*AUTOINDEX_CONFIG|\/[/*])/.exec(source.trimStart());
  if (fence) return ignored("Markdown's code fences", 1, 'Delete the lines with ```.');

  const code = source.replace(NOT_CODE, (text) => `0${text.replace(/./g, '')}`);
  for (const { 1: word = '', index } of code.matchAll(BARE_VALUE)) {
    // A variable's name stands a second time, where it is declared.
    if (KNOWN_WORDS.includes(word) || code.split(new RegExp(`\\b${word}\\b`)).length > 2) continue;
    const fix = 'Put text in quotes, and write true, false and null in small letters.';
    return ignored(`${word} without quotes`, lineOf(code, index), fix);
  }
  return [];
}

export function checkConfigScript(name: string, bytes: Buffer, charset?: string): Finding[] {
  const encoding = encodingOf(bytes, charset);
  const source = new TextDecoder(encoding).decode(bytes);
  const syntax = checkSyntax(name, source);
  const findings = syntax.length
    ? syntax
    : [
        ...checkDeclaration(name, source),
        ...checkStrayText(name, source),
        ...checkKeys(name, source),
      ];
  const lines = source.replace(COMMENT, (comment) => comment.replace(/./g, '')).split('\n');
  const garbled = lines.findIndex((line) => line.includes('\ufffd'));
  if (encoding !== 'utf-8' || isUtf8(bytes) || garbled < 0) return findings;
  const cause = `${name} is not UTF-8, but Windows-1252 or another legacy encoding, so its text is garbled (line ${garbled + 1}).`;
  return [fault(cause, 'Save it as UTF-8.'), ...findings];
}
