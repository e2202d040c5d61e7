import type { ComponentChild } from 'preact';
import { useMemo, useState } from 'preact/hooks';
import { remedies } from '../../browsing/explain.ts';
import { refreshOrSay } from '../../browsing/refresh.ts';
import { isRefused, problemText } from '../../browsing/refusals/refusal-text.ts';
import { isFailure } from '../../source/answers/failure.ts';
import { html } from '../../ui/html.ts';
import { createAsker } from './orders.ts';

export type Ask = ReturnType<typeof createAsker>;

export const problemOf = (error: unknown, retry?: () => unknown): ComponentChild =>
  Boolean(error) &&
  html`<p class="problem buttons" role="alert">${problemText(error)}${isFailure(error) && remedies(error, retry)}</p>`;

/** Runs one order of a dialog at a time, and keeps why the last one has failed. */
export function useSubmit(): {
  submit(task: (ask: Ask) => Promise<unknown>): void;
  isBusy: boolean;
  error?: unknown;
  problem: ComponentChild;
} {
  const ask = useMemo(createAsker, []);
  const [{ isBusy, error, retry }, setOutcome] = useState<{
    isBusy: boolean;
    error?: unknown;
    retry?(): void;
  }>({ isBusy: false });
  function start(task: (ask: Ask) => Promise<unknown>): void {
    setOutcome({ isBusy: true });
    task(ask).then(
      () => setOutcome({ isBusy: false }),
      (failure: unknown) => {
        setOutcome({ isBusy: false, error: failure, retry: () => start(task) });
        if (isRefused(failure, 'entryChanged', 'entryGone', 'exists')) void refreshOrSay();
      },
    );
  }
  return {
    submit: (task) => void (isBusy || start(task)),
    isBusy,
    error,
    problem: problemOf(error, retry),
  };
}
