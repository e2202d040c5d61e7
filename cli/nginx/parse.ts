// nginx's config syntax.
import { encodeBytes } from '../../core/encode-bytes.ts';

/** A place in a config. */
export interface Position {
  file: string;
  line: number;
}

export interface Directive extends Position {
  name: string;
  args: string[];
  block?: Directive[];
  /** Offsets in the file's text: of its first word, and after its ";" or "}". */
  start: number;
  end: number;
  /** Of a block: the offsets after its "{", and after its last directive. */
  body?: { start: number; end: number };
}

/** What would keep nginx from reading a config. */
export class ConfigError extends Error {
  readonly position: Position;

  constructor(message: string, position: Position) {
    super(message);
    this.position = position;
  }
}

const MAX_DEPTH = 100;

/** nginx's buffer holds no longer word or comment. */
const MAX_WORD_BYTES = 4096;

/** nginx knows no other white space, and only LF ends a comment. */
const SPACE = /[ \t\r\n]*/y;
const COMMENT = /#[^\n]*/y;
const AFTER_QUOTE = /[ \t\r\n;{)]/;
const QUOTED = /"((?:[^"\\]|\\.)*)"|'((?:[^'\\]|\\.)*)'/sy;
/** A brace ends a word, except in `${name}`. */
const BARE = /(?:\\.|\$\{+|[^ \t\r\n;{])+/sy;
/** Lua code is not nginx's syntax. These are its strings, its comments and its braces. */
const LUA = /(?:--)?\[(=*)\[.*?\]\1\]|--[^\n]*|"(?:[^"\\\n]|\\.)*"|'(?:[^'\\\n]|\\.)*'|[{}]/gs;

const ESCAPES: Record<string, string> = { n: '\n', r: '\r', t: '\t' };
const unescaped = (word: string): string =>
  word.replace(/\\(["'\\nrt])/g, (_, char: string) => ESCAPES[char] ?? char);

export function parseConfig(text: string, file: string): Directive[] {
  let at = 0;
  let line = 1;

  function advanceTo(end: number): void {
    for (; at < end; at++) if (text[at] === '\n') line++;
  }

  function take(pattern: RegExp): RegExpExecArray | null {
    pattern.lastIndex = at;
    const match = pattern.exec(text);
    if (match) advanceTo(pattern.lastIndex);
    return match;
  }

  const fail = (message: string, where = line): never => {
    throw new ConfigError(message, { file, line: where });
  };

  function takeLimited(pattern: RegExp): RegExpExecArray | null {
    const [start, match] = [line, take(pattern)];
    if (match && encodeBytes(match[0]).length > MAX_WORD_BYTES + 2)
      fail('A word or a comment has over 4,096 bytes', start);
    return match;
  }

  function skipSpace(): void {
    do take(SPACE);
    while (takeLimited(COMMENT));
  }

  function readWord(): string {
    if (!/["']/.test(text[at] as string)) return unescaped(takeLimited(BARE)?.[0] ?? '');
    const [, double, single] = takeLimited(QUOTED) ?? fail('A quote is not closed');
    if (!AFTER_QUOTE.test(text[at] ?? ' ')) fail(`Unexpected "${text[at]}" after a quote`);
    return unescaped(double ?? single ?? '');
  }

  function skipLua(start: number): Directive[] {
    for (let depth = 1; depth > 0; ) {
      const [token] = take(LUA) ?? fail('A block is not closed', start);
      depth += Number(token === '{') - Number(token === '}');
    }
    return [];
  }

  function readDirective(depth: number): Directive {
    const [start, offset] = [line, at];
    const words: string[] = [];
    for (; text[at] !== ';' && text[at] !== '{'; skipSpace()) {
      if (at >= text.length || text[at] === '}') fail(`"${words[0]}" lacks its ";"`, start);
      words.push(readWord());
    }
    const [name = fail(`Unexpected "${text[at]}"`), ...args] = words;
    const directive = { name, args, file, line: start, start: offset };
    if (text[at++] === ';') return { ...directive, end: at };
    const opened = at;
    const block = name.endsWith('_by_lua_block') ? skipLua(start) : readBlock(depth + 1, start);
    return {
      ...directive,
      block,
      end: at,
      body: { start: opened, end: block.at(-1)?.end ?? opened },
    };
  }

  function readBlock(depth: number, start: number): Directive[] {
    if (depth > MAX_DEPTH) fail(`Blocks are nested over ${MAX_DEPTH} deep`);
    const directives: Directive[] = [];
    for (skipSpace(); at < text.length && text[at] !== '}'; skipSpace())
      directives.push(readDirective(depth));
    if (depth > 0 && at >= text.length) fail('A block is not closed', start);
    if (depth === 0 && at < text.length) fail('Unexpected "}"');
    at++;
    return directives;
  }

  if (/^(?:\ufeff|[\udcfe\udcff]{2})/.test(text)) fail('nginx does not accept a byte-order mark');
  return readBlock(0, 1);
}
