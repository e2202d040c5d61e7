// What the page has to say whatever is on show.
import { type ComponentChild, render, type VNode } from 'preact';
import { decodeName, segmentsOf } from '../../core/links.ts';
import { failureText, remedies } from '../browsing/explain.ts';
import { type State, state, update } from '../browsing/state.ts';
import { Failure } from '../source/answers/failure.ts';
import { queue, recovery } from '../source/requests/request.ts';
import { ASSET_BASE } from '../source/urls.ts';
import { button } from '../ui/button.ts';
import { drawName } from '../ui/draw-name.ts';
import { html } from '../ui/html.ts';
import { t } from '../ui/messages.ts';

const host = document.createElement('div');
host.className = 'alerts';
host.role = 'status';

const notice = (text: ComponentChild, actions: ComponentChild[] = [], role?: 'alert'): VNode =>
  html`<p class="notice" role=${role}><span>${text}</span>${actions.length > 0 && html`<span class="actions">${actions}</span>`}</p>`;

function passingNotice(text: string, action: State['noticeAction']): VNode {
  function run(): void {
    update({ notice: undefined });
    action?.run();
  }
  return notice(text, action ? [button(action.label, run)] : []);
}

function outageNotice(outage: Failure): VNode {
  const text = [failureText(outage), outage.kind === 'offline' && ` ${t('waiting')}`];
  const actions = [...remedies(outage, recovery.checkAgain), button(t('cancel'), recovery.cancel)];
  return notice(text, actions, 'alert');
}

/** The name of the file or folder that has failed. The page's own code has none worth showing. */
function subjectOf(error: unknown): ComponentChild {
  const url = error instanceof Failure && error.url;
  if (!url || url.startsWith(ASSET_BASE.href)) return null;
  const name = segmentsOf(new URL(url, location.href).pathname).at(-1);
  return name && html`<bdi>${drawName(decodeName(name))}</bdi>${': '}`;
}

function failureNotice({ error, retry }: NonNullable<State['failure']>): VNode {
  const dismiss = (): void => update({ failure: undefined });
  function again(): void {
    dismiss();
    retry?.();
  }
  const actions = [...remedies(error, retry && again), button(t('close'), dismiss)];
  return notice([subjectOf(error), failureText(error)], actions, 'alert');
}

/** A modal dialog makes all else unreachable, so the alerts move into the topmost one. */
export function drawAlerts(): void {
  const outage = recovery.outage();
  const alerts = [
    state.notice && passingNotice(state.notice, state.noticeAction),
    state.isOutdated && notice(t('outdated'), [button(t('reload'), () => location.reload())]),
    queue.isSlowed() && notice(t('slowDown'), [button(t('cancel'), queue.cancel)]),
    outage ? outageNotice(outage) : state.failure && failureNotice(state.failure),
  ];
  const dialog = alerts.some(Boolean) && [...document.querySelectorAll('dialog[open]')].at(-1);
  const parent = dialog || document.body;
  if (host.parentNode !== parent) parent.append(host);
  render(alerts, host);
}
