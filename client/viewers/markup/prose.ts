import type { VNode } from 'preact';
import { useLayoutEffect, useRef } from 'preact/hooks';
import { replaceUrl } from '../../browsing/history/entry.ts';
import { notifyFailure } from '../../browsing/notify.ts';
import type { ByteSource } from '../../source/bytes/byte-source.ts';
import { html } from '../../ui/html.ts';
import { checkPicture } from '../pictures/pixel-limit.ts';
import { findAnchor } from './anchors.ts';
import { setDirections } from './directions.ts';
import { loadFiles } from './load-files.ts';
import './prose.lazy.css';

interface Props {
  content: Node;
  /** Whether to go to the place that the URL's fragment names. */
  followsUrl: boolean;
  /** Where the text lies, if in one. */
  archive?: ByteSource['inArchive'];
}

function goTo(target: HTMLElement): void {
  for (
    let box = target.closest('details');
    box;
    box = box.parentElement?.closest('details') ?? null
  )
    box.open = true;
  target.scrollIntoView();
  target.tabIndex = -1;
  target.focus({ preventScroll: true });
}

function onClick(event: MouseEvent): void {
  const container = event.currentTarget as HTMLElement;
  const hash = (event.target as Element).closest('a')?.getAttribute('href');
  if (!hash?.startsWith('#') || event.ctrlKey || event.metaKey || event.shiftKey) return;
  event.preventDefault();
  const target = findAnchor(container, hash) ?? (/^#(?:top)?$/.test(hash) && container);
  if (!target) return;
  // In a dialog Back must close it, so the step is no entry of the history there.
  if (container.closest('dialog')) replaceUrl(hash);
  else {
    for (const old of document.querySelectorAll('.prose [id]')) old.removeAttribute('id');
    target.id = `note-${hash.slice(1)}`;
    location.hash = target.id;
  }
  goTo(target);
}

async function drawPictures(
  container: HTMLElement,
  archive: Props['archive'],
  signal: AbortSignal,
): Promise<void> {
  if (container.querySelector('[data-picture], [data-member]'))
    await (await import('./draw-pictures.ts')).drawPictures(container, archive, signal);
}

/** Shows a copy of nodes that renderMarkup has made safe. */
export function Prose({ content, followsUrl, archive }: Props): VNode {
  const ref = useRef<HTMLElement>(null);
  useLayoutEffect(() => {
    const container = ref.current;
    container?.replaceChildren(content.cloneNode(true));
    if (container) setDirections(container);
    const shown = new AbortController();
    if (container) drawPictures(container, archive, shown.signal).catch(notifyFailure);
    const stopLoading = container && loadFiles(container);
    const follow = (): void => {
      // The browser has gone there by itself.
      if (document.querySelector('.prose :target')) return;
      const target = container && followsUrl && findAnchor(container, location.hash);
      if (target && location.hash) goTo(target);
    };
    // After the dialog around it has opened.
    const frame = requestAnimationFrame(follow);
    addEventListener('hashchange', follow);
    return () => {
      shown.abort();
      stopLoading?.();
      cancelAnimationFrame(frame);
      removeEventListener('hashchange', follow);
    };
  }, [content]);
  return html`<div class="prose" dir="auto" ref=${ref} onClick=${onClick}
    onLoadCapture=${checkPicture} onErrorCapture=${checkPicture} />`;
}
