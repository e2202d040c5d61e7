import { Marked, type Tokenizer } from 'marked';
import footnotes from 'marked-footnote';
import { Fault } from '../../source/bytes/fault.ts';
import { escaped } from '../../ui/escaped.ts';
import { MAX_ELEMENTS } from './limits.ts';
import { findMath } from './math/find-math.ts';

/** YAML between two lines of dashes, which starts with a key. */
const FRONT_MATTER =
  /^---[ \t]*\n((?:#.*\n)*[\w"'-][^\n:]*:(?:\s[\s\S]*?)?)\n(?:---|\.\.\.)[ \t]*(?:\n|$)/;

/** Each top-level key over its value, which stays as it was written but for its quotes. */
function frontMatterTable(yaml: string): string {
  const fields = yaml
    .replace(/^#.*\n/gm, '')
    .split(/\n(?=[^\s-])/)
    .map((field) => /^([^:]*):\s*(?:[|>][-+]?\n)?(.*)$/s.exec(field)?.slice(1) ?? [field, '']);
  const row = (tag: string, column: number): string =>
    fields
      .map((field) => (field[column] ?? '').trim().replace(/^(["'])(.*)\1$/s, '$2'))
      .map((text) => `<${tag}>${escaped(text).replaceAll('\n', '<br>')}</${tag}>`)
      .join('');
  return `<table><thead><tr>${row('th', 0)}</tr></thead><tbody><tr>${row('td', 1)}</tr></tbody></table>`;
}

/** Short rows are padded, so a few kilobytes could make millions of cells. False leaves the table to marked. */
function table(this: Pick<Tokenizer, 'rules'>, source: string): false {
  const [, , ruler = '', rows = ''] = this.rules.block.table.exec(source) ?? [];
  if (ruler.split('|').length * rows.split('\n').length > 2 * MAX_ELEMENTS)
    throw new Fault('tooComplex');
  return false;
}

function markupOf(source: string): string {
  const [lead = '', yaml] = FRONT_MATTER.exec(source) ?? [];
  // The footnotes of one text must not reach the next, so each gets a parser of its own.
  const parser = new Marked(
    {
      gfm: true,
      tokenizer: { table },
      renderer: { checkbox: ({ checked }) => (checked ? '☑ ' : '☐ ') },
    },
    footnotes(),
  );
  const body = parser
    .parse(source.slice(lead.length), { async: false })
    .replace(/<h2 id="footnote-label".*?<\/h2>/, '<hr>');
  return (yaml ? frontMatterTable(yaml) : '') + body;
}

/** GitHub's Markdown, or that of a notebook's cell, as HTML that is not yet safe. */
export function parseMarkdown(source: string, isOfNotebook = false): string {
  const { text, restore } = findMath(source, isOfNotebook ? 'notebook' : 'github');
  return restore(markupOf(text));
}
