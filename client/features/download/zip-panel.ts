import download from 'lucide-static/icons/download.svg';
import type { VNode } from 'preact';
import { useLayoutEffect, useState } from 'preact/hooks';
import { sizeText } from '../../browsing/formats.ts';
import { isAbort } from '../../browsing/notify.ts';
import { configOf } from '../../browsing/state.ts';
import { button } from '../../ui/button.ts';
import { drawName } from '../../ui/draw-name.ts';
import { html } from '../../ui/html.ts';
import { t } from './messages.ts';
import type { Plan } from './plan.ts';
import { canStreamToDisk, openDestination } from './save.ts';
import { SETTINGS } from './settings.ts';
import { MISSING_LIST, writeZip, type ZipProgress } from './write-zip.ts';

const MAX_NAMED = 20;

export const missingList = (heading: string, names: string[]): VNode =>
  html`<div class="problem" role="alert">
    <p>${heading}</p>
    <ul>
      ${names.slice(0, MAX_NAMED).map((name) => html`<li><bdi>${drawName(name)}</bdi></li>`)}
      ${names.length > MAX_NAMED && html`<li>…</li>`}
    </ul>
  </div>`;

interface Run {
  phase: 'running' | 'saved' | 'cancelled' | 'failed';
  progress: ZipProgress;
  control: AbortController;
}

function outcome({ phase, progress }: Run): VNode {
  if (phase === 'failed')
    return html`<p class="problem" role="alert">${t('zipFailed', { name: progress.current })}</p>`;
  if (phase === 'saved' && progress.missing.length)
    return missingList(t('zipIncomplete', { name: MISSING_LIST }), progress.missing);
  return html`<p role="status">${t(phase === 'saved' ? 'zipSaved' : 'cancelled')}</p>`;
}

export function ZipPanel({ plan, name }: { plan: Plan; name: string }): VNode {
  const [run, setRun] = useState<Run>();
  useLayoutEffect(() => () => run?.control.abort(), [run?.control]);

  async function start(): Promise<void> {
    const progress = { bytes: 0, current: name, missing: [...plan.omitted] };
    const control = new AbortController();
    const report = (phase: Run['phase']): void => setRun({ phase, progress, control });
    report('running');
    const ticker = setInterval(() => report('running'), 150);
    try {
      await writeZip(
        plan,
        await openDestination(name, 'application/zip'),
        progress,
        control.signal,
      );
      report('saved');
    } catch (error) {
      report(control.signal.aborted || isAbort(error) ? 'cancelled' : 'failed');
    }
    clearInterval(ticker);
  }

  const { zipMaxBytes } = configOf(SETTINGS);
  if (!canStreamToDisk() && plan.bytes > zipMaxBytes) {
    return html`<p class="problem">${t('zipTooLarge', { size: sizeText(zipMaxBytes) })}</p>`;
  }
  const isRunning = run?.phase === 'running';
  return html`
    <div class="buttons">
      ${isRunning ? button(t('cancel'), () => run.control.abort()) : button(t('saveZip'), start, download, 'primary')}
      ${
        isRunning &&
        html`
        <progress aria-label=${t('saveZip')} max=${plan.bytes || 1} value=${run.progress.bytes} />
        <bdi>${sizeText(run.progress.bytes)}</bdi>`
      }
    </div>
    ${run && !isRunning && outcome(run)}`;
}
