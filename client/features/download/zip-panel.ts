import download from 'lucide-static/icons/download.svg';
import cross from 'lucide-static/icons/x.svg';
import type { VNode } from 'preact';
import { useLayoutEffect, useMemo } from 'preact/hooks';
import { failureText, remedies } from '../../browsing/explain.ts';
import { sizeText } from '../../browsing/formats.ts';
import { configOf, update } from '../../browsing/state.ts';
import { canStreamToDisk } from '../../source/saving/save.ts';
import { button } from '../../ui/button.ts';
import { drawName } from '../../ui/draw-name.ts';
import { html } from '../../ui/html.ts';
import { iconButton } from '../../ui/icon.ts';
import { t as viewing } from '../../viewers/messages.ts';
import { reasonFor } from '../../viewers/reason-for.ts';
import { t } from './messages.ts';
import type { Plan } from './plan.ts';
import { SETTINGS } from './settings.ts';
import { MISSING_LIST } from './write-zip.ts';
import { jobOf, jobs, startZip, type ZipJob } from './zip-job.ts';
import { zipNames } from './zip-names.ts';
import './zip-panel.lazy.css';

const MAX_NAMED = 20;

export const missingList = (
  heading: string,
  names: string[],
  role: 'alert' | 'note' = 'alert',
): VNode =>
  html`<div class=${role === 'alert' ? 'problem' : 'renamed'} role=${role}>
    <p>${heading}</p>
    <ul>
      ${names.slice(0, MAX_NAMED).map((name) => html`<li><bdi>${drawName(name)}</bdi></li>`)}
      ${names.length > MAX_NAMED && html`<li>…</li>`}
    </ul>
  </div>`;

function outcome({ phase, progress, error }: ZipJob): VNode {
  if (phase === 'failed')
    return html`<p class="problem" role="alert">${t('zipFailed', { name: progress.current })} ${reasonFor(error)}</p>`;
  if (phase === 'saved' && progress.missing.length)
    return missingList(t('zipIncomplete', { name: MISSING_LIST }), progress.missing);
  if (phase === 'saved' && progress.isUnverified)
    return html`<p role="status">${viewing('savedUnverified')}</p>`;
  return html`<p role="status">${t(phase === 'saved' ? 'zipSaved' : 'cancelled')}</p>`;
}

function running({ plan, progress, control }: ZipJob): VNode {
  const { question, current } = progress;
  const cancel = button(t('cancel'), () => control.abort());
  if (question)
    return html`<p class="problem" role="alert">${t('zipWaits', { name: current })} ${failureText(question.error)}</p>
      <div class="buttons">
        ${remedies(question.error, question.retry, 'primary')}
        ${question.leaveOut && button(t('leaveOut'), question.leaveOut)}${cancel}
      </div>`;
  return html`<div class="buttons">
    ${cancel}
    <progress aria-label=${t('saveZip')} max=${plan.bytes || 1} value=${progress.bytes} />
    <bdi>${sizeText(progress.bytes)}</bdi>
  </div>`;
}

/** The zips whose dialog has closed. */
export function ZipsAdrift(): VNode {
  const dismiss = (job: ZipJob) => () => jobs.delete(job) && update();
  return html`<div class="zips">
    ${[...jobs]
      .filter(({ isAdrift }) => isAdrift)
      .map(
        (job) => html`<section class="card" aria-label=${job.name}>
          <strong><bdi>${job.name}</bdi></strong>
          ${job.phase === 'running' ? running(job) : [iconButton(cross, t('close'), dismiss(job)), outcome(job)]}
        </section>`,
      )}
  </div>`;
}

function setAdrift(job?: ZipJob): void {
  if (job?.phase === 'running') job.isAdrift = true;
  else if (job) jobs.delete(job);
  queueMicrotask(update);
}

const IS_WINDOWS = navigator.userAgent.includes('Windows') || navigator.platform.startsWith('Win');

export function ZipPanel({ plan, name }: { plan: Plan; name: string }): VNode {
  const names = useMemo(
    () =>
      zipNames(
        [...plan.folders, ...plan.files].map((item) => item.name),
        IS_WINDOWS,
      ),
    [plan],
  );
  const renamed = useMemo(
    () => [...names].filter(([old, now]) => old !== now).map((pair) => pair.join(' → ')),
    [names],
  );
  useLayoutEffect(() => () => setAdrift(jobOf(plan)), [plan]);

  const { zipMaxBytes } = configOf(SETTINGS);
  if (!canStreamToDisk() && plan.bytes > zipMaxBytes) {
    return html`<p class="problem">${t('zipTooLarge', { size: sizeText(zipMaxBytes) })}</p>`;
  }
  const job = jobOf(plan);
  const start = (): unknown => startZip(plan, names, name);
  return html`
    ${renamed.length > 0 && missingList(t('zipRenamed'), renamed, 'note')}
    ${
      job?.phase === 'running'
        ? running(job)
        : html`<div class="buttons">${button(t('saveZip'), start, download, 'primary')}</div>
          ${job && outcome(job)}`
    }`;
}
