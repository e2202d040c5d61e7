// What GitHub adds to Markdown. It works on nodes that are safe already.

/** `> [!WARNING]` */
export function drawAlerts(content: DocumentFragment): void {
  for (const paragraph of content.querySelectorAll('blockquote > p:first-child')) {
    const { firstChild: start, parentElement: quote } = paragraph;
    if (!(start instanceof Text)) continue;
    const [mark, word] =
      /^\[!(note|tip|important|warning|caution)\] *(?:\n|$)/i.exec(start.data) ?? [];
    if (!mark || !word) continue;
    const kind = word.toLowerCase();
    start.deleteData(0, mark.length);
    if (start.nextSibling?.nodeName === 'BR' && !start.data) start.nextSibling.remove();
    const title = content.ownerDocument.createElement('p');
    title.textContent = kind.charAt(0).toUpperCase() + kind.slice(1);
    quote?.setAttribute('data-alert', kind);
    quote?.prepend(title);
    if (!paragraph.textContent && !paragraph.children.length) paragraph.remove();
  }
}

/** Colours the blocks that name a language. It takes every class away: they were kept only for this. */
export async function highlightCode(content: DocumentFragment): Promise<void> {
  const blocks = [...content.querySelectorAll('pre > code[class^=language-]')].map(
    (code) => [code, /^language-([\w+#-]*)/.exec(code.className)?.[1] ?? ''] as const,
  );
  for (const element of content.querySelectorAll('[class]')) element.removeAttribute('class');
  // Without its colours the text is still whole.
  const colours = blocks.length && (await import('../highlight.ts').catch(console.warn));
  if (!colours) return;
  for (const [code, language] of blocks) {
    const marked = colours.highlight(code.textContent ?? '', language);
    if (marked) code.innerHTML = marked;
  }
}

const SHORTCODE = /:([a-z\d_]*[a-z][a-z\d_-]*|[-+]1|100):/g;

/** `:tada:` */
export async function drawEmoji(content: DocumentFragment): Promise<void> {
  const walker = content.ownerDocument.createTreeWalker(content, NodeFilter.SHOW_TEXT);
  const texts: Text[] = [];
  while (walker.nextNode()) {
    const text = walker.currentNode as Text;
    if (text.data.match(SHORTCODE) && !text.parentElement?.closest('pre, code')) texts.push(text);
  }
  const table = texts.length && (await import('./emoji.ts').catch(console.warn));
  if (!table) return;
  for (const text of texts)
    text.data = text.data.replace(
      SHORTCODE,
      (code, name: string) => table.emojiNamed(name) ?? code,
    );
}
