// A zip under way. It belongs to the page, so that it outlives its dialog and its folder.
import { holdPage } from '../../browsing/hold-page.ts';
import { update } from '../../browsing/state.ts';
import { isAbort } from '../../source/answers/failure.ts';
import { openDestination } from '../../source/saving/save.ts';
import type { Plan } from './plan.ts';
import { writeZip, type ZipProgress } from './write-zip.ts';

export interface ZipJob {
  name: string;
  plan: Plan;
  phase: 'running' | 'saved' | 'cancelled' | 'failed';
  progress: ZipProgress;
  error?: unknown;
  control: AbortController;
  /** Its dialog has closed. */
  isAdrift?: boolean;
}

export const jobs = new Set<ZipJob>();

export async function startZip(
  plan: Plan,
  names: Map<string, string>,
  name: string,
): Promise<void> {
  const missing = [
    ...plan.omitted,
    ...plan.ownPages.map((path) => `${path} (has an index page)`),
    ...(plan.unfinished ?? []).map(
      (path) => `${path} (may lack files: the archive was not read to its end)`,
    ),
  ];
  const progress = { bytes: 0, members: 0, current: name, missing };
  const job: ZipJob = { name, plan, phase: 'running', progress, control: new AbortController() };
  const { signal } = job.control;
  for (const old of jobs) if (old.plan === plan) jobs.delete(old);
  jobs.add(job);
  holdPage(job, true);
  update();
  const ticker = setInterval(update, 200);
  try {
    await writeZip(plan, names, await openDestination(name, 'application/zip'), progress, signal);
    job.phase = 'saved';
  } catch (error) {
    job.error = error;
    job.phase = signal.aborted || isAbort(error) ? 'cancelled' : 'failed';
  }
  // This ends what was fetched ahead.
  job.control.abort();
  clearInterval(ticker);
  holdPage(job, false);
  update();
}

export const jobOf = (plan?: Plan): ZipJob | undefined =>
  [...jobs].find((job) => job.plan === plan);
