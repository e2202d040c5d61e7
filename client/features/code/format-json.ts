/** A string, which may be cut at the end of a part; an empty pair; a sign; or a number or word. */
const TOKEN = /"(?:[^"\\\n]|\\.)*"?|\{\s*\}|\[\s*\]|[{}[\],:]|[^\s{}[\],:"]+/g;
const VALUE = /^(?:["{[]|-?\d[\d.eE+-]*$|(?:true|false|null|NaN|-?Infinity)$)/;
/** Deeper levels are indented no further. */
const MAX_INDENT = 40;
/** More would hold the page. */
const MAX_TOKENS = 200_000;

/**
 * Indents JSON or JSON Lines, and gives undefined for anything else. It moves only white space, so
 * large numbers and repeated keys stay as they are, and the text may stop anywhere.
 */
export function formatJson(text: string): string | undefined {
  const tokens = text.match(TOKEN) ?? [];
  if (tokens.length > MAX_TOKENS) return undefined;
  const parts: string[] = [];
  let depth = 0;
  const newLine = (): string => `\n${'  '.repeat(Math.min(depth, MAX_INDENT))}`;
  for (const [at, token] of tokens.entries()) {
    if (token === '{' || token === '[') {
      depth++;
      parts.push(token + newLine());
    } else if (token === '}' || token === ']') {
      if (--depth < 0) return undefined;
      parts.push(newLine() + token);
    } else if (token === ',') parts.push(token + newLine());
    else if (token === ':') parts.push(': ');
    else if (!VALUE.test(token) && at < tokens.length - 1) return undefined;
    else parts.push(token.startsWith('"') ? token : token.replace(/\s/g, ''));
    if (!depth) parts.push('\n');
  }
  return parts.join('');
}

/** A line that is no JSON stays as it is. */
export const formatJsonLines = (text: string): string =>
  text.replace(/^[[{].*/gm, (line) => formatJson(line)?.trimEnd() ?? line);
