/** Each line repeats the spans that are open, so deeper ones would cost lines times depth. */
const MAX_OPEN = 8;

/** Splits HTML of nested spans into lines that stand alone. Each keeps its line feed. */
export function splitMarkedLines(markup: string): string[] {
  const open: string[] = [];
  return (markup.match(/[^\n]*\n|[^\n]+/g) ?? []).flatMap((line) => {
    const before = open.slice(0, MAX_OPEN).join('');
    for (const [tag] of line.includes('<') ? line.matchAll(/<[^>]*>/g) : []) {
      if (tag === '</span>') open.pop();
      else open.push(tag);
    }
    // What closes after the last line feed is no line.
    return /^(?:<[^>]*>)+$/.test(line)
      ? []
      : before + line + '</span>'.repeat(Math.min(open.length, MAX_OPEN));
  });
}
