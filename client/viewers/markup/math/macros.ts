// Jupyter and GitHub draw math with MathJax. These macros make Temml read what is written for that.

/** What Temml hands to a macro that is a function. */
interface Expander {
  future(): { text: string };
  popToken(): { text: string };
  consumeSpaces(): void;
  /** Its tokens are in reverse order. */
  consumeArg(delimiters?: string[]): { tokens: { text: string }[] };
  macros: { set(name: string, macro: unknown, isGlobal: boolean): void };
}

const textOf = ({ tokens }: ReturnType<Expander['consumeArg']>): string =>
  tokens
    .map(({ text }) => (/^\\[a-z]+$/i.test(text) ? `${text} ` : text))
    .reverse()
    .join('');

function takes(expander: Expander, text: string): boolean {
  expander.consumeSpaces();
  return expander.future().text === text && Boolean(expander.popToken());
}

const optional = (expander: Expander): string | undefined =>
  takes(expander, '[') ? textOf(expander.consumeArg([']'])) : undefined;

/** In MathJax, a definition holds for the rest of the page, and may replace any command. */
function newCommand(expander: Expander): string {
  takes(expander, '*');
  const name = textOf(expander.consumeArg()).trim();
  const [count, fallback] = [Number(optional(expander) ?? 0), optional(expander)];
  const body = expander.consumeArg();
  function withFallback(use: Expander): string {
    const values = [optional(use) ?? fallback];
    while (values.length < Math.min(count, 9)) values.push(textOf(use.consumeArg()));
    return textOf(body).replace(/#(\d)/g, (_, at) => values[Number(at) - 1] ?? '');
  }
  expander.macros.set(
    name,
    fallback === undefined ? { tokens: body.tokens, numArgs: count } : withFallback,
    true,
  );
  return '';
}

function declareOperator(expander: Expander): string {
  const star = takes(expander, '*') ? '*' : '';
  const name = textOf(expander.consumeArg()).trim();
  expander.macros.set(name, `\\operatorname${star}{${textOf(expander.consumeArg())}}`, true);
  return '';
}

/** For one document, whose definitions are added to it. */
export const freshMacros = (): Record<string, unknown> => ({
  '\\newcommand': newCommand,
  '\\renewcommand': newCommand,
  '\\DeclareMathOperator': declareOperator,
  '\\def': '\\gdef',
  '\\mbox': '\\text{#1}',
  '\\require': (expander: Expander) => expander.consumeArg() && '',
});

/** Whether a `\\` stands outside of all groups and environments. */
function hasLines(tex: string): boolean {
  let depth = 0;
  for (const [token] of tex.matchAll(/\\(?:begin|end|left|right)(?![a-z])|\\.|[{}]/gis)) {
    if (token === '\\\\' && !depth) return true;
    depth +=
      Number(/^(?:\{|\\begin|\\left)$/.test(token)) - Number(/^(?:\}|\\end|\\right)$/.test(token));
  }
  return false;
}

/** Temml has no `eqnarray`, repeated columns or bare line breaks, and keeps what `\let` defines for one formula only. */
export function inTemmlTerms(tex: string): string {
  const own = tex
    .replace(/\\begin\{eqnarray\*?\}/g, '\\begin{darray}{rcl}')
    .replace(/\\end\{eqnarray\*?\}/g, '\\end{darray}')
    .replace(
      /(?<=\\begin\{array\}\{)\*\{(\d\d?)\}(?:\{([lcr|]{1,9})\}|([lcr]))/g,
      (_, count, group, one) => (group ?? one).repeat(count),
    )
    .replace(/(?<=\\(?:text|mbox)\{)[^{}$]*(?=\})/g, (text) => text.replace(/(?<!\\)_/g, '\\_'))
    .replace(/(?<!\\global)\\let(?![a-z])/gi, '\\global\\let');
  // A break at the start or the end changes nothing.
  const trimmed = own.replace(/^\s*\\\\(?!\[)|\\\\\s*$/g, '');
  return hasLines(trimmed) ? `\\begin{gathered}${trimmed}\n\\end{gathered}` : trimmed;
}
