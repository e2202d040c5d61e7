import type { VNode } from 'preact';
import { useLayoutEffect, useRef } from 'preact/hooks';
import { html } from './html.ts';
import './prose.lazy.css';

/** Shows a copy of nodes that renderMarkup has made safe. */
export function Prose({ content }: { content: Node }): VNode {
  const ref = useRef<HTMLElement>(null);
  useLayoutEffect(() => ref.current?.replaceChildren(content.cloneNode(true)), [content]);
  return html`<div class="prose" dir="auto" ref=${ref} />`;
}
