import type { VNode } from 'preact';
import { html } from './html.ts';

/** A decorative icon. `shapes` comes from an imported .svg file. */
export const icon = (shapes: string, className = ''): VNode =>
  html`<svg class="icon ${className}" viewBox="0 0 24 24" aria-hidden="true"><path d=${shapes} /></svg>`;

export const iconButton = (
  shapes: string,
  label: string,
  onClick: () => unknown,
  more = {},
): VNode =>
  html`<button type="button" class="icon-button" aria-label=${label} title=${label}
    onClick=${onClick} ...${more}>${icon(shapes)}</button>`;
