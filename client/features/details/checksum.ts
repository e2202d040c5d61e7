import type { ComponentChild, VNode } from 'preact';
import { useState } from 'preact/hooks';
import { filesStartingWith, sourceOf } from '../../browsing/neighbours.ts';
import { state } from '../../browsing/state.ts';
import { readText } from '../../source/read-text.ts';
import { html } from '../../ui/html.ts';
import { useAsync } from '../../ui/use-async.ts';
import { hashFile } from './hash-file.ts';
import { t } from './messages.ts';
import { findChecksum } from './parse-checksums.ts';

const MAX_LIST_BYTES = 16 * 2 ** 20;

async function publishedChecksum(
  name: string,
): Promise<{ hash: string; source: string } | undefined> {
  const lists = state.rows.companions
    .filter((each) => /^sha/i.test(each.name))
    .map((entry) => sourceOf(entry));
  const own = (await filesStartingWith(name)).filter((file) =>
    /^\.sha256(?:sum)?$/i.test(file.name.slice(name.length)),
  );
  for (const file of [...own, ...lists]) {
    // A rounded size may be two thirds of the true one.
    const { text } = await readText(file, Math.min((file.size ?? 0) * 2 + 1024, MAX_LIST_BYTES));
    const hash = findChecksum(text, name, own.includes(file));
    if (hash) return { hash, source: file.name };
  }
  return undefined;
}

function Verification({ file, expected }: { file: File; expected: string }): VNode {
  const [done, setDone] = useState(0);
  const { value, error } = useAsync((signal) => hashFile(file, signal, setDone), [file]);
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

export function Checksum({ name }: { name: string }): ComponentChild {
  const { value: published, error } = useAsync(() => publishedChecksum(name), [name]);
  const [file, setFile] = useState<File>();
  if (error) return html`<p class="problem">SHA-256: ${t('loadFailed')}</p>`;
  if (!published) return null;
  return html`<div class="checksum">
    <p class="summary">SHA-256 · <bdi>${published.source}</bdi></p>
    <code class="hash">${published.hash}</code>
    <label class="button">
      ${t('verify')}
      <input type="file" class="unseen"
        onChange=${(event: Event) => setFile((event.target as HTMLInputElement).files?.[0])} />
    </label>
    ${file && html`<${Verification} file=${file} expected=${published.hash} />`}
  </div>`;
}
