import cross from 'lucide-static/icons/x.svg';
import type { ComponentChildren, VNode } from 'preact';
import { useLayoutEffect, useMemo, useRef } from 'preact/hooks';
import { html } from './html.ts';
import { iconButton } from './icon.ts';
import { t } from './messages.ts';
import './dialog.lazy.css';

interface Props {
  title: ComponentChildren;
  /** Controls beside the title. */
  tools?: ComponentChildren;
  class?: string;
  onClose: () => void;
  /** While this holds, a click outside does nothing. */
  isBusy?: () => boolean;
  children: ComponentChildren;
}

/** Preact's `useId` starts again at each draw of the page, and would give two dialogs one title. */
let opened = 0;

/** A modal dialog. Escape, its close button and a click outside all call `onClose`. */
export function Dialog({ title, tools, onClose, ...props }: Props): VNode {
  const ref = useRef<HTMLDialogElement>(null);
  const id = useMemo(() => `dialog-${++opened}`, []);
  useLayoutEffect(() => {
    const dialog = ref.current;
    dialog?.showModal();
    dialog?.focus();
    // Closing, unlike removal, hands the focus back.
    return () => dialog?.close();
  }, []);

  const onCancel = (event: Event): void => {
    // A file input inside fires `cancel` too.
    if (event.target !== ref.current) return;
    event.preventDefault();
    onClose();
  };
  return html`<dialog ref=${ref} tabindex="-1" class=${props.class} aria-labelledby=${id}
    onCancel=${onCancel}
    onMouseDown=${(event: Event) => event.target === ref.current && !props.isBusy?.() && onClose()}>
    <div class="dialog-head">
      <h2 id=${id}>${title}</h2>${tools}${iconButton(cross, t('close'), onClose)}
    </div>
    <div class="dialog-body">${props.children}</div>
  </dialog>`;
}
