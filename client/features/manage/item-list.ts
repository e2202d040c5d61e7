// The lists of the trash and of the links.
import type { ComponentChild, VNode } from 'preact';
import type { EntryType } from '../../../core/entry.ts';
import { entryIcon } from '../../listing/entry-parts.ts';
import { drawName } from '../../ui/draw-name.ts';
import { html } from '../../ui/html.ts';

interface Item {
  path: string;
  type: EntryType;
}

export const itemRow = (
  { path, type }: Item,
  facts: unknown[],
  controls: ComponentChild,
  problem?: ComponentChild,
): VNode =>
  html`<li>
    ${entryIcon({ name: path, type, mtime: '' })}
    <div>
      <bdi dir="ltr">${drawName(path.replace(/^\/(?=.)/, ''))}</bdi>
      <p class="summary">${facts.filter(Boolean).join(' · ')}</p>
      ${problem}
    </div>
    <span class="item-controls">${controls}</span>
  </li>`;
