import type { VNode } from 'preact';
import { shownPane } from '../browsing/pane.ts';
import { state } from '../browsing/state.ts';
import { FilterBox } from '../listing/filter-box.ts';
import { drawRegion, hasFeatures } from '../listing/slots.ts';
import { assetUrl } from '../source/urls.ts';
import { html } from '../ui/html.ts';
import { siteTitle } from './head.ts';
import { toolbarRoom } from './room-for-features.ts';
import './toolbar.css';

export function Toolbar(): VNode {
  const { logo } = state.config;
  return html`<header class="toolbar">
    <h1>${logo && html`<img src=${assetUrl(logo)} alt="" />`}<span>${siteTitle()}</span></h1>
    <${FilterBox} pane=${shownPane()} />
    ${hasFeatures() ? drawRegion('toolbar') : toolbarRoom()}
  </header>`;
}
