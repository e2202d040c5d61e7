// Finds TeX in Markdown as GitHub does, and leaves it in <code> elements for draw-math.ts.
import type { MarkedExtension, Token, Tokens } from 'marked';
import { escaped } from '../../../ui/escaped.ts';

const DISPLAY =
  /^(?:\$\$(?!\$)((?:[^$\n]|\n(?!\n)|(?<=\\)\$){1,10000})\$\$|(\\begin\{((?:equation|align|alignat|gather|multline)\*?)\}[\s\S]{1,10000}?\\end\{\3\}))/;

/** No space inside either dollar, and no letter or digit after the second, except in "$n$th". So "$5 and $6" is text. */
const INLINE =
  /^\$(?:`([^`]{1,2000})`|(?!\s)((?:[^$`\\\n]|\\.){1,2000})(?<!\s))\$(?=(?:th|st|nd|rd)\b|[^\w$]|$)/;

const tokenOf = (raw: string, text: string, form: string): Tokens.Generic => ({
  type: 'math',
  raw,
  text,
  form,
});

function inline(source: string, before: Token[]): Tokens.Generic | undefined {
  const [shown, between, environment] = DISPLAY.exec(source) ?? [];
  if (shown) return tokenOf(shown, between ?? environment ?? '', 'display');
  const [raw, quoted, bare] = INLINE.exec(source) ?? [];
  const isInWord = /[\w$]/.test(before.at(-1)?.raw.at(-1) ?? '');
  return raw && !isInWord ? tokenOf(raw, quoted ?? bare ?? '', 'inline') : undefined;
}

/** As a block of its own, its lines cannot be taken for a heading or a list. */
function block(source: string): Tokens.Generic | undefined {
  const token = DISPLAY.test(source) ? inline(source, []) : undefined;
  return token && /^[ \t]*(?:\n|$)/.test(source.slice(token.raw.length, token.raw.length + 80))
    ? token
    : undefined;
}

const renderer = ({ text, form }: Tokens.Generic): string =>
  `<code class="math-${form}">${escaped(text)}</code>`;

export const githubMath: MarkedExtension = {
  extensions: [
    { name: 'math', level: 'block', tokenizer: block, renderer },
    {
      name: 'math',
      level: 'inline',
      start: (source) => source.search(/\$|\\begin\{/),
      tokenizer: inline,
    },
  ],
};
