import type { VNode } from 'preact';
import { state } from '../browsing/state.ts';
import { t } from '../languages/translate.ts';
import { FolderTable } from '../listing/folder-table.ts';
import { lazy } from '../listing/lazy.ts';
import { activeStandIn, drawRegion, offered } from '../listing/slots.ts';
import { Totals } from '../listing/totals.ts';
import { html } from '../ui/html.ts';
import { Breadcrumbs } from './breadcrumbs.ts';
import { Toolbar } from './toolbar.ts';

/** Above this many entries the page advises the sidecar. */
const MANY_ENTRIES = 250_000;

const NoRows = lazy(() => import('../listing/no-rows/no-rows.ts'));

function Folder(): VNode {
  const { view, listing } = state;
  const isHuge = listing.entries.length > MANY_ENTRIES;
  const Layout = offered('layout').find(({ name }) => name === view.view)?.View ?? FolderTable;
  return html`
    ${drawRegion('above')}
    ${isHuge && html`<p class="banner" role="note">${t('manyEntries')}</p>`}
    <div class="card listing">
      <${Layout} />
      ${!state.rows.length && html`<${NoRows} />`}
    </div>
    ${drawRegion('below')}`;
}

export function App(): VNode {
  return html`
    <${Toolbar} />
    <main tabindex="-1" aria-busy=${state.busy}>
      <div class="location">
        <${Breadcrumbs} />
        <${Totals} />
        ${drawRegion('location')}
      </div>
      <${activeStandIn()?.View ?? Folder} />
    </main>
    ${state.config.showCredits && html`<footer>${t('credits')}</footer>`}
    ${drawRegion('over')}
    ${state.dialog?.()}`;
}
