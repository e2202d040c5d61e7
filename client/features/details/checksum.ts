import type { ComponentChild, VNode } from 'preact';
import { useLayoutEffect, useRef, useState } from 'preact/hooks';
import { failureText } from '../../browsing/notify.ts';
import { html } from '../../ui/html.ts';
import { useAsync } from '../../ui/use-async.ts';
import { publishedChecksum } from './checksum-files.ts';
import { hashFile } from './hash-file.ts';
import { t } from './messages.ts';
import { algorithmOf, isWeak } from './parse-checksums.ts';

function Verification({ file, expected }: { file: File; expected: string }): VNode {
  const [done, setDone] = useState(0);
  const { value, error } = useAsync(
    (signal) => hashFile(file, expected.length, signal, setDone),
    [file],
  );
  if (error) return html`<p class="problem" role="alert">${t('loadFailed')}</p>`;
  if (!value)
    return html`<p class="buttons"><progress aria-label=${t('verify')} max=${file.size || 1}
      value=${done} /></p>`;
  const { name } = file;
  return value === expected
    ? html`<p class="verified" role="alert">${t('verified', { name })}</p>`
    : html`<p class="problem" role="alert">${t('mismatch', { name })}<code
      class="hash">${value}</code></p>`;
}

export function Checksum({
  name,
  takesFocus,
}: {
  name: string;
  takesFocus?: boolean;
}): ComponentChild {
  const { value: published, error } = useAsync(() => publishedChecksum(name), [name]);
  const [file, setFile] = useState<File>();
  const section = useRef<HTMLElement>(null);
  useLayoutEffect(() => {
    if (takesFocus) section.current?.focus();
  }, [published]);
  if (error) return html`<p class="problem">${t('checksum')}: ${failureText(error)}</p>`;
  if (!published) return null;
  const { hash, source, isSigned, contradictedBy } = published;
  const algorithm = algorithmOf(hash);
  const onChange = ({ target }: Event): void => {
    const input = target as HTMLInputElement;
    setFile(input.files?.[0]);
    // After a second download, the visitor chooses a file of the same name again.
    input.value = '';
  };
  return html`<div class="checksum" role="group" aria-label=${t('checksum')} tabindex="-1" ref=${section}>
    <p class="summary">${algorithm} · <bdi>${source}</bdi></p>
    <code class="hash">${hash}</code>
    ${isWeak(hash) && html`<p class="caveat">${t('weakChecksum', { name: algorithm })}</p>`}
    ${isSigned && html`<p class="caveat">${t('uncheckedSignature')}</p>`}
    ${contradictedBy && html`<p class="problem">${t('otherChecksum', { name: contradictedBy })}</p>`}
    <label class="button">
      ${t('verify')}
      <input type="file" class="unseen"
        onChange=${onChange} />
    </label>
    ${file && html`<${Verification} file=${file} expected=${hash} />`}
  </div>`;
}
