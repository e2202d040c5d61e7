import type { VNode } from 'preact';
import { useLayoutEffect, useRef } from 'preact/hooks';
import { html } from '../html.ts';
import { pictureCanvas } from '../picture-canvas.ts';
import { findAnchor } from './anchors.ts';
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
  if (container.closest('dialog')) history.replaceState(history.state, '', hash);
  else {
    for (const old of document.querySelectorAll('.prose [id]')) old.removeAttribute('id');
    target.id = `note-${hash.slice(1)}`;
    location.hash = target.id;
  }
  goTo(target);
}

async function drawPicture(image: HTMLImageElement): Promise<void> {
  const bytes = Uint8Array.from(atob(decodeURIComponent(image.dataset.picture ?? '')), (char) =>
    char.charCodeAt(0),
  );
  const canvas = await pictureCanvas(bytes, image.alt);
  if (image.hasAttribute('width')) canvas.style.width = `${image.width}px`;
  image.replaceWith(canvas);
}

/** Shows a copy of nodes that renderMarkup has made safe. */
export function Prose({ content, followsUrl }: Props): VNode {
  const ref = useRef<HTMLElement>(null);
  useLayoutEffect(() => {
    const container = ref.current;
    container?.replaceChildren(content.cloneNode(true));
    for (const image of container?.querySelectorAll<HTMLImageElement>('[data-picture]') ?? [])
      drawPicture(image).catch(console.warn);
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
      cancelAnimationFrame(frame);
      removeEventListener('hashchange', follow);
    };
  }, [content]);
  return html`<div class="prose" dir="auto" ref=${ref} onClick=${onClick} />`;
}
