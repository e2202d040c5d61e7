// Changes to a config's text that keep its layout. Removing what was added gives the same bytes again.
import type { Node } from '../nginx/tree.ts';

export interface Edit {
  file: string;
  start: number;
  end: number;
  text: string;
}

/** Gives the text of a file of the config. */
export type Read = (file: string) => string;

const REST_OF_LINE = /[ \t]*(?:#[^\r\n]*)?(?=\r?\n)/y;

const lineStartAt = (text: string, offset: number): number =>
  text.lastIndexOf('\n', offset - 1) + 1;

const indentAt = (text: string, offset: number): string =>
  /^[ \t]*/.exec(text.slice(lineStartAt(text, offset), offset))?.[0] ?? '';

/** On lines of their own where only a comment follows `offset`, and else within that line. */
function insertAt(
  file: string,
  text: string,
  offset: number,
  indent: string,
  lines: string[],
): Edit {
  REST_OF_LINE.lastIndex = offset;
  const rest = REST_OF_LINE.exec(text)?.[0];
  const start = offset + (rest?.length ?? 0);
  const before = rest === undefined ? ' ' : `${text[start] === '\r' ? '\r' : ''}\n${indent}`;
  return { file, start, end: start, text: lines.map((line) => before + line).join('') };
}

export function insertAfter(read: Read, { file, start, end }: Node, ...lines: string[]): Edit {
  return insertAt(file, read(file), end, indentAt(read(file), start), lines);
}

export function insertInto(
  read: Read,
  block: Node,
  side: 'start' | 'end',
  ...lines: string[]
): Edit {
  const { file, start, end, body } = block;
  const text = read(file);
  const inner = /\n([ \t]*)[^\s#}]/.exec(text.slice(body?.start, end))?.[1];
  const indent = inner ?? `${indentAt(text, start)}    `;
  return insertAt(file, text, body?.[side] ?? end, indent, lines);
}

export const replace = ({ file, start, end }: Node, text: string): Edit => ({
  file,
  start,
  end,
  text,
});

/** Takes its line along if nothing else stands there, and else the space before it. */
export function remove(read: Read, { file, start, end }: Node): Edit {
  const text = read(file);
  const lineStart = lineStartAt(text, start);
  const isAlone =
    lineStart > 0 &&
    !text.slice(lineStart, start).trim() &&
    /^\r?\n/.test(text.slice(end, end + 2));
  if (isAlone)
    return { file, start: lineStart - (text[lineStart - 2] === '\r' ? 2 : 1), end, text: '' };
  return { file, start: start - Number(text[start - 1] === ' '), end, text: '' };
}

/** An edit that comes twice, as for a file that two servers include, is made once. */
export function applyEdits(text: string, edits: Edit[]): string {
  const unique = new Map(edits.map((edit) => [`${edit.start} ${edit.end} ${edit.text}`, edit]));
  let [result, at] = ['', 0];
  for (const edit of [...unique.values()].sort((a, b) => a.start - b.start || a.end - b.end)) {
    result += text.slice(at, edit.start) + edit.text;
    at = Math.max(at, edit.end);
  }
  return result + text.slice(at);
}

/** Gives a directive of two words two others. The comments between its words stay. */
export function respell(read: Read, node: Node, name: string, word: string): Edit {
  const text = sourceOf(read, node);
  const comments = text.match(/[ \t\r\n]+#[^\n]*(?:\n[ \t\r\n]*#[^\n]*)*\n[ \t]*/g) ?? [];
  return replace(node, `${name}${comments.join('') || ' '}${word};`);
}

export const sourceOf = (read: Read, { file, start, end }: Node): string =>
  read(file).slice(start, end);

/** The lines of a new block inside `outer`, indented with tabs if that is. */
export function blockLines(read: Read, outer: Node, head: string, body: string[]): string[] {
  const step = /\n\t/.test(sourceOf(read, outer)) ? '\t' : '    ';
  return [`${head} {`, ...body.map((line) => step + line), '}'];
}

/** A directive's lines without their indentation. In quotes, that could be a part of a value. */
export function linesOf(read: Read, node: Node): string[] {
  const [text, indent] = [sourceOf(read, node), indentAt(read(node.file), node.start)];
  if (/["']/.test(text)) return [text];
  return text
    .split(/\r?\n/)
    .map((line) => (line.startsWith(indent) ? line.slice(indent.length) : line));
}
