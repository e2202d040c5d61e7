// nginx's config syntax.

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

const SPACE = /(?:\s+|#.*)*/y;
const QUOTED = /"((?:[^"\\]|\\.)*)"|'((?:[^'\\]|\\.)*)'/sy;
/** A brace ends a word, except in `${name}`. */
const BARE = /(?:\\.|\$\{|[^\s;{])+/sy;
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

  function readWord(): string {
    if (!/["']/.test(text[at] as string)) return unescaped(take(BARE)?.[0] ?? '');
    const [, double, single] = take(QUOTED) ?? fail('A quote is not closed');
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
    for (; text[at] !== ';' && text[at] !== '{'; take(SPACE)) {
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
    for (take(SPACE); at < text.length && text[at] !== '}'; take(SPACE))
      directives.push(readDirective(depth));
    if (depth > 0 && at >= text.length) fail('A block is not closed', start);
    if (depth === 0 && at < text.length) fail('Unexpected "}"');
    at++;
    return directives;
  }

  if (/^(?:\ufeff|[\udcfe\udcff]{2})/.test(text)) fail('nginx does not accept a byte-order mark');
  return readBlock(0, 1);
}
