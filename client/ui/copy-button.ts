import check from 'lucide-static/icons/check.svg';
import copy from 'lucide-static/icons/copy.svg';
import type { VNode } from 'preact';
import { useState } from 'preact/hooks';
import { button } from './button.ts';
import { html } from './html.ts';
import { t } from './messages.ts';

/** Plain HTTP has no `navigator.clipboard`; the copy event works there too. */
async function copyText(text: string): Promise<boolean> {
  if (
    await navigator.clipboard?.writeText(text).then(
      () => true,
      () => false,
    )
  )
    return true;
  const supply = (event: ClipboardEvent): void => {
    event.clipboardData?.setData('text/plain', text);
    event.preventDefault();
  };
  document.addEventListener('copy', supply);
  const copied = document.execCommand('copy');
  document.removeEventListener('copy', supply);
  return copied;
}

export function CopyButton({ label, text }: { label: string; text: () => string }): VNode {
  const [outcome, setOutcome] = useState<'copied' | 'copyFailed'>();
  const onClick = async (): Promise<void> => {
    setOutcome((await copyText(text())) ? 'copied' : 'copyFailed');
    setTimeout(() => setOutcome(undefined), 2000);
  };
  return html`
    ${button(label, onClick, outcome === 'copied' ? check : copy)}
    <span role="status"
      class=${outcome === 'copyFailed' ? '' : 'unseen'}>${outcome && t(outcome)}</span>`;
}
