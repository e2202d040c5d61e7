import type { ComponentChild } from 'preact';
import { useContext } from 'preact/hooks';
import { remedies } from '../browsing/explain.ts';
import { isFailure } from '../source/answers/failure.ts';
import { Fault } from '../source/bytes/fault.ts';
import { html } from '../ui/html.ts';
import { reasonFor } from './reason-for.ts';
import { Reopen } from './reopen.ts';

interface Props {
  error: unknown;
  /** What is said before the reason. */
  lead?: string;
  /** Takes the failed step again. Without it, and for a file that has been replaced, the preview is opened again. */
  retry?(): unknown;
}

/** Why a view has stopped short, and the action that helps. */
export function Problem({ error, lead, retry }: Props): ComponentChild {
  const reopen = useContext(Reopen);
  if (!error) return null;
  const again = isFailure(error, 'replaced') ? (reopen ?? retry) : (retry ?? reopen);
  return html`<span class="problem" role="alert">${lead && `${lead} `}${reasonFor(error)}</span>
    ${!(error instanceof Fault) && remedies(error, again)}`;
}
