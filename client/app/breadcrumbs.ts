import chevron from 'lucide-static/icons/chevron-right.svg';
import house from 'lucide-static/icons/house.svg';
import type { VNode } from 'preact';
import { segmentsOf } from '../../core/links.ts';
import { isOpen, rootPath } from '../browsing/ancestors.ts';
import { folderNameOf } from '../browsing/folder-name.ts';
import { state } from '../browsing/state.ts';
import { t } from '../languages/translate.ts';
import { drawName } from '../ui/draw-name.ts';
import { html } from '../ui/html.ts';
import { icon } from '../ui/icon.ts';
import './breadcrumbs.css';

export function Breadcrumbs(): VNode {
  const segments = segmentsOf(state.path);
  const crumbs = ['', ...segments]
    .map((_, depth) => ['', ...segments.slice(0, depth), ''].join('/'))
    .filter((path) => path.startsWith(rootPath()));

  return html`<nav class="breadcrumbs" aria-label=${t('breadcrumb')}><ol>
    ${crumbs.map((path, index) => {
      const name = folderNameOf(path);
      const label = name
        ? html`<bdi>${drawName(name)}</bdi>`
        : html`${icon(house)}<span class=${crumbs.length > 1 ? 'unseen' : ''}>${t('home')}</span>`;
      return html`<li key=${path}>
        ${index > 0 && icon(chevron, 'mirrored')}
        ${
          isOpen(path)
            ? html`<a href=${path} data-folder>${label}</a>`
            : html`<span aria-current=${path === state.path ? 'page' : undefined}>${label}</span>`
        }
      </li>`;
    })}
  </ol></nav>`;
}
