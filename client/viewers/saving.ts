// Files that the page saves itself. Each goes on when its preview has closed.

import cross from 'lucide-static/icons/x.svg';
import type { VNode } from 'preact';
import { useLayoutEffect, useState } from 'preact/hooks';
import { holdPage } from '../browsing/hold-page.ts';
import { notify, notifyFailure } from '../browsing/notify.ts';
import { isAbort, isFailure } from '../source/answers/failure.ts';
import type { ByteSource } from '../source/bytes/byte-source.ts';
import { Fault } from '../source/bytes/fault.ts';
import { saveSource } from '../source/saving/save-source.ts';
import { button } from '../ui/button.ts';
import { drawName } from '../ui/draw-name.ts';
import { html } from '../ui/html.ts';
import { iconButton } from '../ui/icon.ts';
import { t } from './messages.ts';
import { Problem } from './problem.ts';
import { reasonFor } from './reason-for.ts';
import './saving.lazy.css';

interface Job {
  source: ByteSource;
  control: AbortController;
  written: number;
  problem?: unknown;
}

const jobs = new Map<ByteSource, Job>();
/** Set while a preview shows the jobs. */
let redraw: (() => void) | undefined;

function dismiss({ source }: Job): void {
  jobs.delete(source);
  redraw?.();
}

/** Call it within a click. A second call while the first runs does nothing. */
export async function startSaving(source: ByteSource): Promise<void> {
  if (jobs.has(source) && !jobs.get(source)?.problem) return;
  const job: Job = { source, control: new AbortController(), written: 0 };
  const onProgress = (written: number): void => {
    job.written = written;
    redraw?.();
  };
  jobs.set(source, job);
  onProgress(0);
  holdPage(job, true);
  try {
    // A download is of the version that is there now.
    const isVerified = await saveSource(
      source.reopen?.() ?? source,
      job.control.signal,
      onProgress,
    );
    if (!isVerified) notify(t('savedUnverified'));
  } catch (error) {
    if (!isAbort(error)) job.problem = error;
  }
  holdPage(job, false);
  if (job.problem && redraw) return redraw();
  if (job.problem instanceof Fault) notify(reasonFor(job.problem));
  // A member of an archive that has been replaced is gone with it.
  else if (isFailure(job.problem, 'replaced') && !source.reopen) notifyFailure(job.problem);
  else if (job.problem) notifyFailure(job.problem, () => startSaving(source));
  dismiss(job);
}

function card(job: Job): VNode {
  const { source, control, written, problem } = job;
  return html`<div class="card">
    <bdi dir="ltr">${drawName(source.name)}</bdi>
    ${
      problem
        ? html`${iconButton(cross, t('cancel'), () => dismiss(job))}
          <${Problem} error=${problem} retry=${() => startSaving(source)} />`
        : html`<progress aria-label=${source.name} max=${source.size || 1} value=${written} />
          ${button(t('cancel'), () => control.abort())}`
    }
  </div>`;
}

/** The progress of each job, or why it has failed. */
export function SavingJobs(): VNode {
  const [, setDrawn] = useState({});
  useLayoutEffect(() => {
    redraw = () => setDrawn({});
    return () => {
      redraw = undefined;
      for (const job of jobs.values()) if (job.problem) dismiss(job);
    };
  }, []);
  return html`<div class="saving">${[...jobs.values()].map(card)}</div>`;
}
