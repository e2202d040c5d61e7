import type { ComponentChild } from 'preact';
import { filesStartingWith } from '../../browsing/neighbours.ts';
import type { ByteSource } from '../../source/bytes/byte-source.ts';
import { COMPRESSED } from '../../source/bytes/codecs/table.ts';
import { downloadProps } from '../../source/saving/saved-name.ts';
import { CopyButton } from '../../ui/copy-button.ts';
import { drawName } from '../../ui/draw-name.ts';
import { html } from '../../ui/html.ts';
import { useAsync } from '../../ui/use-async.ts';
import { Problem } from '../../viewers/problem.ts';
import type { Published } from './checksum-files.ts';
import { t } from './messages.ts';
import { SIGNATURE_SUFFIX, verifyCommand } from './signature-command.ts';

const START_BYTES = 2048;

interface Signature {
  file: ByteSource;
  command: string;
}

async function filesBeside(signed: string): Promise<ByteSource[]> {
  const stem = signed.replace(COMPRESSED, '');
  return (await filesStartingWith(`${stem}.`)).filter(
    ({ name }) =>
      (name.startsWith(signed) && SIGNATURE_SUFFIX.test(name.slice(signed.length))) ||
      name === `${stem}.sign`,
  );
}

/** The first of these files that is a signature. */
async function signatureAmong(
  files: ByteSource[],
  signed: string,
  signal: AbortSignal,
): Promise<Signature[]> {
  for (const file of files) {
    const command = verifyCommand(
      file.name,
      (await file.read(0, START_BYTES, signal)).bytes,
      signed,
    );
    if (command) return [{ file, command }];
  }
  return [];
}

async function signaturesOf(
  name: string,
  list: Published | undefined,
  signal: AbortSignal,
): Promise<Signature[]> {
  const own = await signatureAmong(await filesBeside(name), name, signal);
  if (!list) return own;
  const files = list.isSigned ? [list.file] : await filesBeside(list.file.name);
  return [...own, ...(await signatureAmong(files, list.file.name, signal))];
}

/** The signatures of a file and of its checksum list. */
export function Signatures({ name, list }: { name: string; list?: Published }): ComponentChild {
  const {
    value = [],
    error,
    retry,
  } = useAsync((signal) => signaturesOf(name, list, signal), [name, list]);
  if (error)
    return html`<p class="buttons"><${Problem} error=${error} lead="${t('signature')}:" retry=${retry} /></p>`;
  return value.map(
    ({ file, command }) => html`<div class="signature" role="group" aria-label=${t('signature')}>
      <p class="summary">${t('signature')} · <a ...${downloadProps(file.url ?? '')}><bdi>${drawName(file.name)}</bdi></a></p>
      <p class="caveat">${t('uncheckedSignature')} ${t('howToCheck')}</p>
      <code class="hash" dir="ltr">${command}</code>
      <${CopyButton} label=${t('copyCheck')} text=${() => command} />
    </div>`,
  );
}
