import type { VNode } from 'preact';
import { useLayoutEffect, useRef } from 'preact/hooks';
import { replaceUrl } from '../../browsing/history/entry.ts';
import { Fault } from '../../source/bytes/fault.ts';
import { html } from '../../ui/html.ts';
import { pictureCanvas } from '../pictures/picture-canvas.ts';
import { checkPicture } from '../pictures/pixel-limit.ts';
import { reasonFor } from '../reason-for.ts';
import { findAnchor } from './anchors.ts';
import { setDirections } from './directions.ts';
import { loadFiles } from './load-files.ts';
import './prose.lazy.css';

interface Props {
  content: Node;
  /** Whether to go to the place that the URL's fragment names. */
  followsUrl: boolean;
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

async function drawPicture(image: HTMLImageElement): Promise<void> {
  const text = atob(decodeURIComponent(image.dataset.picture ?? ''));
  const bytes = new Uint8Array(text.length).map((_, at) => text.charCodeAt(at));
  const canvas = await pictureCanvas(bytes, image.alt);
  if (image.hasAttribute('width')) canvas.style.width = `${image.width}px`;
  image.replaceWith(canvas);
}

/** One after another, since each takes the main thread for a moment. */
async function drawPictures(container: HTMLElement): Promise<void> {
  for (const image of container.querySelectorAll<HTMLImageElement>('[data-picture]')) {
    if (!container.contains(image)) return;
    await drawPicture(image).catch((error: unknown) => {
      if (error instanceof Fault) image.alt = reasonFor(error);
    });
  }
}

/** Shows a copy of nodes that renderMarkup has made safe. */
export function Prose({ content, followsUrl }: Props): VNode {
  const ref = useRef<HTMLElement>(null);
  useLayoutEffect(() => {
    const container = ref.current;
    container?.replaceChildren(content.cloneNode(true));
    if (container) setDirections(container);
    if (container) void drawPictures(container);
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
      stopLoading?.();
      cancelAnimationFrame(frame);
      removeEventListener('hashchange', follow);
    };
  }, [content]);
  return html`<div class="prose" dir="auto" ref=${ref} onClick=${onClick}
    onLoadCapture=${checkPicture} onErrorCapture=${checkPicture} />`;
}
