import type { ComponentChild } from 'preact';
import type { Entry } from '../../core/entry.ts';
import { readableName } from '../../core/name-bytes.ts';
import type { Found } from '../source/listings/found-rows.ts';
import { drawName } from '../ui/draw-name.ts';
import { html } from '../ui/html.ts';
import './folder-of-found.lazy.css';

/** Where a result lies. With `linkTo`, which gives the attributes, it is a link. */
export function folderOfFound(
  { below }: Entry & Partial<Found>,
  linkTo?: (below: string) => object,
): ComponentChild {
  if (!below) return null;
  const path = html`<bdi dir="ltr">${drawName(below)}</bdi>`;
  return html`<span class="description below" title=${readableName(below)}>
    ${linkTo ? html`<a ...${linkTo(below)}>${path}</a>` : path}
  </span>`;
}
