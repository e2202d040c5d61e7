import alert from 'lucide-static/icons/circle-alert.svg';
import folder from 'lucide-static/icons/folder.svg';
import search from 'lucide-static/icons/search.svg';
import type { ComponentChild } from 'preact';
import { changeView } from '../browsing/router.ts';
import { state } from '../browsing/state.ts';
import { t } from '../languages/translate.ts';
import { SERVER } from '../source/server.ts';
import { button } from '../ui/button.ts';
import { html } from '../ui/html.ts';
import { icon } from '../ui/icon.ts';
import './message.css';

/** What stands in place of rows when there are none. */
export function Message(): ComponentChild {
  const { error, rows, view } = state;
  if (error) {
    return html`<div class="message failure" role="alert">
      ${icon(alert)}
      <h2>${t('unreadable')}</h2>
      <p>${t(error.status === 403 ? 'forbidden' : error.fault, { status: `${error.status}` })}</p>
      <p>
        ${button(t('retry'), () => location.reload())}
        ${SERVER && html`<a class="button" href="?format=plain">${t('plainListing')}</a>`}
      </p>
    </div>`;
  }
  if (rows.length) return null;
  if (!rows.all) return html`<div class="message">${icon(folder)}<h2>${t('empty')}</h2></div>`;
  return html`<div class="message">
    ${icon(search)}
    <h2>${t('noMatch', { filter: view.filter })}</h2>
    ${button(t('clearFilter'), () => changeView({ filter: '' }))}
  </div>`;
}
