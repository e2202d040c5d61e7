import download from 'lucide-static/icons/download.svg';
import type { VNode } from 'preact';
import { useState } from 'preact/hooks';
import { holdPage } from '../../browsing/hold-page.ts';
import { isAbort, notify } from '../../browsing/notify.ts';
import { reasonFor } from '../../listing/viewing/cannot-show.ts';
import type { ByteSource } from '../../source/byte-source.ts';
import { Fault } from '../../source/fault.ts';
import { MAX_UNPACKED } from '../../source/pieces.ts';
import { canStreamToDisk, memoryDestination, openDestination } from '../../source/save.ts';
import { savedName } from '../../source/saved-name.ts';
import { button } from '../../ui/button.ts';
import { html } from '../../ui/html.ts';
import type { Member } from './member.ts';
import { t } from './messages.ts';

/** Real data seldom packs better. What is larger than the limit and does, counts as a bomb. */
const MAX_RATIO = 50;
const TYPE = 'application/octet-stream';

/** Nothing is saved unless all of it has come and its checksum is right. */
async function save(
  member: Member,
  source: ByteSource,
  signal: AbortSignal,
  onProgress: (bytes: number) => void,
): Promise<void> {
  const { size = 0, packedSize = size } = member;
  const isLarge = size > MAX_UNPACKED;
  if (isLarge && (!canStreamToDisk() || size > MAX_RATIO * packedSize))
    throw new Fault('unpackLimit', MAX_UNPACKED);
  const name = savedName(member.name);
  const writer = (
    isLarge ? await openDestination(name, TYPE) : memoryDestination(name, TYPE)
  ).getWriter();
  try {
    let written = 0;
    for await (const chunk of source.stream(signal)) {
      signal.throwIfAborted();
      await writer.write(chunk);
      written += chunk.length;
      onProgress(written);
    }
  } catch (error) {
    await writer.abort();
    throw error;
  }
  await writer.close();
}

/** The saving goes on when its preview has closed. */
export function SaveMember({ member, source }: { member: Member; source: ByteSource }): VNode {
  const [run, setRun] = useState<{ control: AbortController; done: number }>();
  const [problem, setProblem] = useState('');
  async function start(): Promise<void> {
    const control = new AbortController();
    const onProgress = (done: number): void => setRun({ control, done });
    setProblem('');
    onProgress(0);
    holdPage(control, true);
    await save(member, source, control.signal, onProgress).catch((error: unknown) => {
      if (isAbort(error)) return;
      setProblem(reasonFor(error));
      if (!document.querySelector('.archive')) notify(reasonFor(error));
    });
    holdPage(control, false);
    setRun(undefined);
  }
  if (run)
    return html`<progress aria-label=${t('saveMember')} max=${member.size || 1} value=${run.done} />
      ${button(t('cancel'), () => run.control.abort())}`;
  return html`${problem && html`<span class="problem" role="alert">${problem}</span>`}
    ${button(t('saveMember'), start, download)}`;
}
