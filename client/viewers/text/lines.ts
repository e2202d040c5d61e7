import type { VNode } from 'preact';
import { useLayoutEffect, useRef, useState } from 'preact/hooks';
import { escaped } from '../../ui/escaped.ts';
import { html } from '../../ui/html.ts';
import { paintExactColours } from './ansi.ts';
import { t } from './messages.ts';
import { reveal } from './reveal.ts';
import type { LineLinking } from './use-line-link.ts';
import './lines.lazy.css';

const BLOCK_LINES = 200;
/** A block with more tags than this is drawn without its colours. */
const MAX_TAGS = 20_000;

/** Adds to the HTML of the line with this number, as the marks of a search. */
export type Decorate = (line: string, number: number) => string;

interface BlockProps {
  lines: string[];
  /** The number of its first line. */
  first: number;
  isNumbered: boolean;
  isEager: boolean;
  linked?: [number, number];
  /** For lines that do not follow one another. */
  numbers?: number[];
  decorate?: Decorate;
}

const bare = (markup: string): string => markup.replace(/<[^>]*>/g, '');

function markupOf({ lines, first, isNumbered, linked, numbers, decorate }: BlockProps): string {
  const isDense = lines.join('').split('<', MAX_TAGS).length >= MAX_TAGS;
  const [from = 0, to = -1] = linked ?? [];
  const label = escaped(t('linkLine')).replaceAll('"', '&quot;');
  return lines
    .map((coloured, at) => {
      const number = numbers?.[at] ?? first + at;
      const own = isDense ? bare(coloured) : coloured;
      const line = decorate?.(own, number) ?? own;
      const link = isNumbered
        ? `<a href="#L${number}" tabindex="-1" aria-label="${number}"></a>`
        : `<a href="#" tabindex="-1" aria-label="${label}" class="unnumbered"></a>`;
      const mark = number >= from && number <= to ? ' aria-current="location"' : '';
      return `<span class="line" id="L${number}"${mark}>${link}${line}</span>`;
    })
    .join('');
}

/** Far from the screen it is bare text, which can be searched and printed but costs few elements. */
function Block(props: BlockProps): VNode {
  const ref = useRef<HTMLElement>(null);
  const [isNear, setNear] = useState(false);
  const isWhole = isNear || props.isEager;
  const markup = isWhole ? markupOf(props) : bare(props.lines.join(''));
  useLayoutEffect(() => {
    const block = ref.current as HTMLElement;
    const nearing = new IntersectionObserver(
      (changes) => changes.some((change) => change.isIntersecting) && setNear(true),
      { root: block.closest('.scroller'), rootMargin: '100%' },
    );
    nearing.observe(block);
    return () => nearing.disconnect();
  }, []);
  useLayoutEffect(() => paintExactColours(ref.current as HTMLElement), [markup]);
  return html`<span class="block" ref=${ref} style=${{ '--lines': props.lines.length }}
    dangerouslySetInnerHTML=${{ __html: markup }} />`;
}

interface Props extends Pick<BlockProps, 'numbers' | 'decorate'> {
  /** As HTML that is safe. */
  lines: string[];
  /** Counts from 0. */
  firstLine: number;
  isNumbered: boolean;
  isWrapped: boolean;
  linking: LineLinking;
  /** A line that must be drawn whole, wherever the screen is. */
  sought?: number;
  /** Takes the place of linking, when a line's number is clicked. */
  onPick?(line: number): void;
}

/** Lines with their numbers, each a link to its line. */
export function Lines(props: Props): VNode {
  const { lines, firstLine, isNumbered, isWrapped, linking, numbers, decorate, onPick } = props;
  const ref = useRef<HTMLElement>(null);
  const { marked: linked, arrivals } = linking;
  useLayoutEffect(() => reveal(ref, '.line[aria-current]'), [arrivals]);

  const linkAt = ({ target }: Event): HTMLAnchorElement | null => (target as Element).closest('a');
  const lineOf = (link: Element): number => Number(link.parentElement?.id.slice(1));

  /** For a new tab, and the browser's own menu. */
  function completeLink(event: Event): void {
    const link = linkAt(event);
    if (link && !numbers) link.href = linking.urlOf(lineOf(link));
  }

  function onClick(event: MouseEvent): void {
    const link = linkAt(event);
    if (!link || event.ctrlKey || event.metaKey) return;
    event.preventDefault();
    if (onPick) onPick(lineOf(link));
    else linking.link(lineOf(link), event.shiftKey);
  }

  // Blocks end at round numbers, so that they stay the same while lines come and go.
  const blocks: VNode[] = [];
  for (let at = 0; at < lines.length; ) {
    const key = Math.floor((firstLine + at) / BLOCK_LINES);
    const end = (key + 1) * BLOCK_LINES - firstLine;
    const first = firstLine + at + 1;
    const isEager =
      !at ||
      end >= lines.length ||
      [linked?.[0], props.sought].some(
        (line) => line !== undefined && Math.floor((line - 1) / BLOCK_LINES) === key,
      );
    blocks.push(
      html`<${Block} key=${key} lines=${lines.slice(at, end)} numbers=${numbers?.slice(at, end)}
        ...${{ first, isNumbered, isEager, linked, decorate }} />`,
    );
    at = end;
  }
  const digits = isNumbered ? `${numbers?.at(-1) ?? firstLine + lines.length}`.length : 0;
  return html`<pre class="lines ${isWrapped ? 'wrapped' : ''}" ref=${ref} onClick=${onClick} onPointerDown=${completeLink}
    style=${{ '--gutter': `${digits ? Math.max(digits, 2) + 2 : 2}ch` }}>${blocks}</pre>`;
}
