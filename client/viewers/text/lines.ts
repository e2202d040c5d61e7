import type { VNode } from 'preact';
import { useLayoutEffect, useRef, useState } from 'preact/hooks';
import { html } from '../../ui/html.ts';
import { linkedLines, linkLine } from './line-links.ts';
import { paintExactColours } from './marked-lines.ts';
import './lines.lazy.css';

const BLOCK_LINES = 200;

interface BlockProps {
  lines: string[];
  /** The number of its first line. */
  first: number;
  isNumbered: boolean;
  isEager: boolean;
  linked?: [number, number];
}

function markupOf({ lines, first, isNumbered, linked }: BlockProps): string {
  const [from = 0, to = -1] = linked ?? [];
  return lines
    .map((line, at) => {
      const number = first + at;
      const link = isNumbered
        ? `<a href="#L${number}" tabindex="-1" aria-label="${number}"></a>`
        : '';
      const mark = isNumbered && number >= from && number <= to ? ' aria-current="location"' : '';
      return `<span class="line" id="L${number}"${mark}>${link}${line}</span>`;
    })
    .join('');
}

/** Far from the screen it is bare text, which can be searched and printed but costs few elements. */
function Block(props: BlockProps): VNode {
  const ref = useRef<HTMLElement>(null);
  const [isNear, setNear] = useState(false);
  const isWhole = isNear || props.isEager;
  const markup = isWhole ? markupOf(props) : props.lines.join('').replace(/<[^>]*>/g, '');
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

interface Props {
  /** As HTML that is safe. */
  lines: string[];
  /** Counts from 0. */
  firstLine: number;
  isNumbered: boolean;
  isWrapped: boolean;
}

/** Lines with their numbers, each a link to its line. */
export function Lines({ lines, firstLine, isNumbered, isWrapped }: Props): VNode {
  const ref = useRef<HTMLElement>(null);
  const [, redraw] = useState({});
  const linked = linkedLines();
  useLayoutEffect(() => {
    const reveal = (): void => {
      redraw({});
      requestAnimationFrame(() =>
        ref.current?.querySelector('[aria-current]')?.scrollIntoView({ block: 'center' }),
      );
    };
    reveal();
    addEventListener('hashchange', reveal);
    return () => removeEventListener('hashchange', reveal);
  }, []);

  function onClick(event: MouseEvent): void {
    const line = (event.target as Element).closest('a')?.parentElement?.id.slice(1);
    if (!line || event.ctrlKey || event.metaKey) return;
    event.preventDefault();
    linkLine(Number(line), event.shiftKey);
    redraw({});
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
      (linked !== undefined && Math.floor((linked[0] - 1) / BLOCK_LINES) === key);
    blocks.push(
      html`<${Block} key=${key} lines=${lines.slice(at, end)} ...${{ first, isNumbered, isEager, linked }} />`,
    );
    at = end;
  }
  const digits = isNumbered ? `${firstLine + lines.length}`.length : 0;
  return html`<pre class="lines ${isWrapped ? 'wrapped' : ''}" ref=${ref} onClick=${onClick}
    style=${{ '--gutter': `${digits && Math.max(digits, 2) + 2}ch` }}>${blocks}</pre>`;
}
