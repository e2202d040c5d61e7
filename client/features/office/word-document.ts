import type { ComponentChild, VNode } from 'preact';
import type { ByteSource } from '../../source/bytes/byte-source.ts';
import { Fault } from '../../source/bytes/fault.ts';
import { readWhole } from '../../source/bytes/pieces.ts';
import { workerPool } from '../../source/worker/remote.ts';
import { html } from '../../ui/html.ts';
import { useAsync } from '../../ui/use-async.ts';
import { CannotShow } from '../../viewers/cannot-show.ts';
import { plainInstead } from '../../viewers/markup/plain-prose.ts';
import { Prose } from '../../viewers/markup/prose.ts';
import { renderSource } from '../../viewers/render-source.ts';
import type { WordTasks } from './docx.worker.ts';
import { t, wordsForWorker } from './messages.ts';

const MAX_BYTES = 32 * 2 ** 20;
const MAX_PLAIN = 2 ** 21;
const PATIENCE_MILLISECONDS = 30_000;

const withReader = workerPool<WordTasks>('docx', PATIENCE_MILLISECONDS);

async function load(
  source: ByteSource,
  signal: AbortSignal,
): Promise<{ content: Node; remark: string }> {
  const bytes = await readWhole(source, MAX_BYTES, signal);
  const { markup, notice, hasChanges } = await withReader(signal, (call) =>
    call('convert', bytes, wordsForWorker()),
  );
  const content = await renderSource(markup, source, {
    isHtml: true,
    keepsClasses: true,
    signal,
  }).catch(async (error: unknown) => {
    if (!(error instanceof Fault)) throw error;
    const text = await withReader(signal, (call) => call('plainText', markup));
    return plainInstead(text.length > MAX_PLAIN ? `${text.slice(0, MAX_PLAIN)} […]` : text, error);
  });
  const remarks = [
    notice ? `${t('partsLeftOut')} ${notice}` : !markup && t('emptyDocument'),
    hasChanges && t('changesAccepted'),
  ];
  return { content, remark: remarks.filter(Boolean).join(' ') };
}

export function WordDocument({
  source,
  choice,
}: {
  source: ByteSource;
  choice: ComponentChild;
}): VNode {
  const { value, error } = useAsync((signal) => load(source, signal), [source]);
  if (error) return html`<${CannotShow} source=${source} error=${error}>${choice}<//>`;
  if (!value) return html`<progress aria-label=${source.name} />`;
  return html`<div class="document word">
    <div class="scroller" tabindex="0" ref=${focusOnce}><${Prose} content=${value.content} followsUrl /></div>
    <div class="part">
      <span role="status">${value.remark}</span>
      <div class="choices">${choice}</div>
    </div>
  </div>`;
}

const focusOnce = (element: HTMLElement | null): void => element?.focus();
