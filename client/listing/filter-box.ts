import search from 'lucide-static/icons/search.svg';
import type { VNode } from 'preact';
import { MAX_FILTER_LENGTH } from '../../core/filter.ts';
import type { Pane } from '../browsing/pane.ts';
import { t } from '../languages/translate.ts';
import { html } from '../ui/html.ts';
import { icon } from '../ui/icon.ts';

export function FilterBox({ pane }: { pane: Pane }): VNode {
  return html`<div class="filter" role="search">
    ${icon(search)}
    <input type="search" aria-label=${t('filter')} placeholder=${t('filter')}
      value=${pane.state.view.filter}
      maxlength=${MAX_FILTER_LENGTH} autocomplete="off" autocapitalize="off" spellcheck=${false}
      onInput=${(event: Event) => pane.setFilter((event.target as HTMLInputElement).value)}
      onFocus=${pane.cursor.cancelFocus} />
    <kbd aria-hidden="true">/</kbd>
  </div>`;
}
