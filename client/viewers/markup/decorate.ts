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

/** Each part is bounded, so that no text makes it slow. */
const SHORTCODE = /:((?=[\d_]{0,8}[a-z])[a-z\d_-]{1,60}|[-+]1|100):/g;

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
