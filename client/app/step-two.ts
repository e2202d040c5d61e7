import { render } from 'preact';
import { t } from '../languages/translate.ts';
import { button } from '../ui/button.ts';
import { html } from '../ui/html.ts';
import { holdInput } from './early-input.ts';
import './alerts.css';

export const loadPage = () => import('./page.ts');

export type Loading = ReturnType<typeof loadPage>;

/** The code that could tell the cause is what has failed. The notice goes at the next try. */
function sayFailed(retry: () => void): void {
  const host = document.body.appendChild(document.createElement('div'));
  function again(): void {
    removeEventListener('online', again);
    host.remove();
    retry();
  }
  addEventListener('online', again);
  render(
    html`<div class="alerts"><p class="notice" role="alert">
      <span>${t('loadFailed')}</span>
      <span class="actions">${button(t('retry'), again)}${button(t('reload'), () => location.reload())}</span>
    </p></div>`,
    host,
  );
}

/** Holds input back, and gives the function that starts step two. `giveUp` is called in place of a notice. */
export function prepareStepTwo(giveUp?: () => void): (loading?: Loading) => void {
  let isStarted = false;
  const release = holdInput(() => tryOnce());
  function tryOnce(loading?: Loading): void {
    if (isStarted) return;
    isStarted = true;
    (loading ?? loadPage())
      .then((page) => page.start())
      .catch((error: unknown) => {
        console.warn(error);
        isStarted = false;
        if (giveUp) giveUp();
        else sayFailed(tryOnce);
      })
      .finally(release);
  }
  return tryOnce;
}
