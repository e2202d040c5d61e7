import alert from 'lucide-static/icons/circle-alert.svg';
import type { VNode } from 'preact';
import type { ListingError } from '../../source/listings/parse-listing.ts';
import { SERVER } from '../../source/server.ts';
import { button } from '../../ui/button.ts';
import { html } from '../../ui/html.ts';
import { icon } from '../../ui/icon.ts';
import { t } from './messages.ts';

/** Why the folder could not be read. */
export function Failure({ error }: { error: ListingError }): VNode {
  return html`<div class="message failure" role="alert">
    ${icon(alert)}
    <h2>${t('unreadable')}</h2>
    <p>${t(error.status === 403 ? 'forbidden' : error.fault, { status: `${error.status}` })}</p>
    <p>
      ${error.fault !== 'tooLarge' && button(t('retry'), () => location.reload())}
      ${SERVER && html`<a class="button" href="?format=plain">${t('plainListing')}</a>`}
    </p>
  </div>`;
}
