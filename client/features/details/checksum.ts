import type { ComponentChild, VNode } from 'preact';
import { useLayoutEffect, useRef, useState } from 'preact/hooks';
import { html } from '../../ui/html.ts';
import { useAsync } from '../../ui/use-async.ts';
import { Problem } from '../../viewers/problem.ts';
import { type Published, publishedChecksum } from './checksum-files.ts';
import { hashFile } from './hash-file.ts';
import { t } from './messages.ts';
import { algorithmOf, isWeak } from './parse-checksums.ts';
import { Signatures } from './signatures.ts';

/** On a phone, a result may appear below the visible part of the dialog. */
const reveal = (element: Element | null): void => element?.scrollIntoView({ block: 'nearest' });

function Verification({
  file,
  expected,
  isPasted,
}: {
  file: File;
  expected: string;
  isPasted: boolean;
}): VNode {
  const [done, setDone] = useState(0);
  const { value, error } = useAsync(
    (signal) => hashFile(file, expected.length, signal, setDone),
    [file],
  );
  const { name } = file;
  const result = (look: string, ...content: ComponentChild[]): VNode =>
    html`<p key=${look} class=${look} role="alert" ref=${reveal}>${content}</p>`;
  if (error) return result('problem', t('loadFailed'));
  if (!value)
    return html`<p class="buttons" ref=${reveal}><progress aria-label=${t('verify')}
      max=${file.size || 1} value=${done} /></p>`;
  if (value === expected)
    return result('verified', t(isPasted ? 'verifiedPasted' : 'verified', { name }));
  const verdict = t(isPasted ? 'mismatchPasted' : 'mismatch', { name });
  return result('problem', verdict, html`<code class="hash">${value}</code>`);
}

/** A whole line of a list will do, and so will a hash in groups. */
function hashIn(pasted: string): string | undefined {
  const candidates = [...(pasted.match(/\b[\da-f]{32,}\b/gi) ?? []), pasted.replace(/[\s:]/g, '')];
  return candidates.find((each) => /^[\da-f]+$/i.test(each) && algorithmOf(each))?.toLowerCase();
}

function verdictOn(
  hash: string | undefined,
  published: Published | undefined,
  hasFile: boolean,
): ComponentChild {
  const known = published?.all.filter(({ length }) => length === hash?.length) ?? [];
  if (!hash) return html`<span class="problem">${t('notAHash')}</span>`;
  if (!known.length) return !hasFile && t('needsCopy');
  return known.every((each) => each === hash)
    ? html`<span class="verified">${t('sameHash')}</span>`
    : html`<span class="problem">${t('otherHash')}</span>`;
}

function publishedHash({ hash, file, contradictedBy }: Published): VNode {
  const algorithm = algorithmOf(hash);
  return html`<p class="summary">${algorithm} · <bdi>${file.name}</bdi></p>
    <code class="hash">${hash}</code>
    ${isWeak(hash) && html`<p class="caveat">${t('weakChecksum', { name: algorithm })}</p>`}
    ${contradictedBy && html`<p class="problem">${t('otherChecksum', { name: contradictedBy })}</p>`}`;
}

export function Checksum({
  name,
  takesFocus,
}: {
  name: string;
  takesFocus?: boolean;
}): ComponentChild {
  const { value, error, retry } = useAsync(
    async () => ({ published: await publishedChecksum(name) }),
    [name],
  );
  const { published } = value ?? {};
  const [file, setFile] = useState<File>();
  const [pasted, setPasted] = useState('');
  const section = useRef<HTMLElement>(null);
  useLayoutEffect(() => {
    if (takesFocus) section.current?.focus();
  }, [published]);
  const verdict = useRef<HTMLElement>(null);
  useLayoutEffect(() => (pasted ? reveal(verdict.current) : undefined), [pasted]);
  if (!value && !error) return null;

  const failure = error ?? published?.unread;
  const own = hashIn(pasted);
  const expected = own ?? published?.hash;
  const onChange = ({ target }: Event): void => {
    const input = target as HTMLInputElement;
    setFile(input.files?.[0]);
    // After a second download, the visitor chooses a file of the same name again.
    input.value = '';
  };
  return html`<div class="checksum" role="group" aria-label=${t('checksum')} tabindex="-1" ref=${section}>
      ${failure && html`<p class="buttons"><${Problem} error=${failure} lead="${t('checksum')}:" retry=${retry} /></p>`}
      ${published && publishedHash(published)}
      <div class="compare">
        <input type="text" aria-label=${t('pasteHash')} placeholder=${t('pasteHash')} maxlength="1000" value=${pasted}
          autocomplete="off" autocapitalize="off" spellcheck=${false}
          onInput=${({ target }: Event) => setPasted((target as HTMLInputElement).value)} />
        ${expected && html`<label class="button">${t('verify')}<input type="file" class="unseen" onChange=${onChange} /></label>`}
      </div>
      <p role="status" ref=${verdict}>${pasted.trim() && verdictOn(own, published, Boolean(file))}</p>
      ${file && expected && html`<${Verification} key=${expected} file=${file} expected=${expected} isPasted=${Boolean(own)} />`}
    </div>
    <${Signatures} name=${name} list=${published} />`;
}
