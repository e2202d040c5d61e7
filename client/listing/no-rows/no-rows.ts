import folder from 'lucide-static/icons/folder.svg';
import search from 'lucide-static/icons/search.svg';
import type { ComponentChild } from 'preact';
import { folderPane } from '../../browsing/pane.ts';
import { state } from '../../browsing/state.ts';
import { button } from '../../ui/button.ts';
import { html } from '../../ui/html.ts';
import { icon } from '../../ui/icon.ts';
import { drawRegion } from '../slots.ts';
import { Failure } from './failure.ts';
import { t } from './messages.ts';

/** What stands in place of rows when there are none. */
export default function NoRows(): ComponentChild {
  const { error, rows, view } = state;
  if (error) return html`<${Failure} error=${error} />`;
  if (!rows.all) return html`<div class="message">${icon(folder)}<h2>${t('empty')}</h2></div>`;
  return html`<div class="message">
    ${icon(search)}
    <h2>${t('noMatch', { filter: view.filter })}</h2>
    <p>${drawRegion('noMatch')}${button(t('clearFilter'), () => folderPane.setFilter(''))}</p>
  </div>`;
}
