// What the page has to say whatever is on show.
import { render } from 'preact';
import { state } from '../browsing/state.ts';
import { t } from '../languages/translate.ts';
import { queue } from '../source/requests/request.ts';
import { button } from '../ui/button.ts';
import { html } from '../ui/html.ts';
import './alerts.css';

const host = document.createElement('div');
host.className = 'alerts';
host.role = 'status';

/** A modal dialog makes all else unreachable, so the alerts move into the topmost one. */
export function drawAlerts(): void {
  const alerts = [
    state.notice && html`<p class="notice">${state.notice}</p>`,
    state.isOutdated &&
      html`<p class="notice">${t('outdated')}${button(t('reload'), () => location.reload())}</p>`,
    queue.isSlowed() &&
      html`<p class="notice">${t('slowDown')}${button(t('cancel'), queue.cancel)}</p>`,
  ];
  const dialog = alerts.some(Boolean) && [...document.querySelectorAll('dialog[open]')].at(-1);
  const parent = dialog || document.body;
  if (host.parentNode !== parent) parent.append(host);
  render(alerts, host);
}
