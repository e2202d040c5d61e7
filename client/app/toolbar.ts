import more from 'lucide-static/icons/ellipsis.svg';
import gridIcon from 'lucide-static/icons/layout-grid.svg';
import listIcon from 'lucide-static/icons/list.svg';
import type { VNode } from 'preact';
import { isOn, state, update } from '../browsing/state.ts';
import { t } from '../languages/translate.ts';
import { toggleGrid } from '../listing/actions.ts';
import { FilterBox } from '../listing/filter-box.ts';
import { lazy } from '../listing/lazy.ts';
import { serverOffers } from '../source/server.ts';
import { html } from '../ui/html.ts';
import { iconButton } from '../ui/icon.ts';
import { assetUrl, siteTitle } from './head.ts';
import './toolbar.css';

const UploadControls = lazy(
  async () => (await import('../features/upload/controls.ts')).UploadControls,
);

export function Toolbar(): VNode {
  const { logo } = state.config;
  const isGrid = state.view.view === 'grid';
  return html`<header class="toolbar">
    <h1>${logo && html`<img src=${assetUrl(logo)} alt="" />`}<span>${siteTitle()}</span></h1>
    <${FilterBox} />
    ${serverOffers('upload') && isOn('upload') && html`<${UploadControls} />`}
    ${isOn('grid') && iconButton(isGrid ? listIcon : gridIcon, t(isGrid ? 'listView' : 'gridView'), toggleGrid)}
    ${iconButton(more, t('menu'), () => update({ dialog: 'menu' }), { 'aria-haspopup': 'dialog' })}
  </header>`;
}
