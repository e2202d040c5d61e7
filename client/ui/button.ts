import type { VNode } from 'preact';
import { html } from './html.ts';
import { icon } from './icon.ts';

/** A labelled button, with an optional icon. */
export const button = (label: string, onClick: () => unknown, shapes?: string, look = ''): VNode =>
  html`<button type="button" class="button ${look}" onClick=${onClick}>
    ${shapes && icon(shapes)}${label}
  </button>`;
