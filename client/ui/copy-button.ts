import check from 'lucide-static/icons/check.svg';
import copy from 'lucide-static/icons/copy.svg';
import link from 'lucide-static/icons/link.svg';
import type { VNode } from 'preact';
import { useState } from 'preact/hooks';
import { button } from './button.ts';
import { html } from './html.ts';
import { iconButton } from './icon.ts';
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

interface Props {
  label: string;
  text(): string;
  /** Draws only the icon of a link. */
  isCompact?: boolean;
}

export function CopyButton({ label, text, isCompact }: Props): VNode {
  const [outcome, setOutcome] = useState<'copied' | 'copyFailed'>();
  const onClick = async (): Promise<void> => {
    setOutcome((await copyText(text())) ? 'copied' : 'copyFailed');
    setTimeout(() => setOutcome(undefined), 2000);
  };
  const shapes = outcome === 'copied' ? check : isCompact ? link : copy;
  return html`
    ${isCompact ? iconButton(shapes, label, onClick) : button(label, onClick, shapes)}
    <span role="status"
      class=${outcome === 'copyFailed' ? '' : 'unseen'}>${outcome && t(outcome)}</span>`;
}
