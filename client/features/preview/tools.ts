import left from 'lucide-static/icons/chevron-left.svg';
import right from 'lucide-static/icons/chevron-right.svg';
import type { VNode } from 'preact';
import { useLayoutEffect } from 'preact/hooks';
import { state } from '../../browsing/state.ts';
import type { EntryAction, Subject } from '../../listing/feature.ts';
import { offered } from '../../listing/slots.ts';
import type { ByteSource } from '../../source/bytes/byte-source.ts';
import { CopyButton } from '../../ui/copy-button.ts';
import { html } from '../../ui/html.ts';
import { iconButton } from '../../ui/icon.ts';
import { downloadControl } from '../../viewers/download-control.ts';
import { previewLink } from '../../viewers/preview-url.ts';
import { t } from './messages.ts';

function useActionKeys(actions: EntryAction[], subject: Subject): void {
  useLayoutEffect(() => {
    const onKeyDown = (event: KeyboardEvent): void => {
      const action = actions.find(({ previewKey }) => previewKey === event.key);
      // A plugin's field may be of any kind, and lie in a shadow tree.
      const isTyped = (event.composedPath()[0] as Element).matches(
        ':read-write, [type=text], select',
      );
      if (!action || isTyped || state.dialog || event.ctrlKey || event.metaKey || event.altKey)
        return;
      event.preventDefault();
      action.run(subject.entry, subject);
    };
    addEventListener('keydown', onKeyDown);
    return () => removeEventListener('keydown', onKeyDown);
  });
}

/** The controls that every preview has, for a file and for a member of an archive alike. */
export function Tools({ subject }: { subject: Subject }): VNode {
  const { entry, source, series } = subject;
  const actions = offered('entryAction').filter((each) => each.previewKey && each.fits(entry));
  useActionKeys(actions, subject);

  const step = (shapes: string, label: string, to?: ByteSource): VNode =>
    iconButton(shapes, label, () => series.goTo(to), {
      'aria-disabled': !to,
      class: 'icon-button mirrored step',
    });
  const actionButton = ({ name, label, run }: EntryAction): VNode =>
    html`<button type="button" class="entry-button" data-action=${name} aria-label=${label(entry)}
      title=${label(entry)} onClick=${() => run(entry, subject)} />`;

  return html`<div class="preview-tools">
    ${step(left, t('previous'), series.previous)}
    ${step(right, t('next'), series.next)}
    ${actions.map(actionButton)}
    <${CopyButton} label=${t('copyLink')} text=${previewLink} isCompact />
    ${downloadControl(source, 'icon')}
  </div>`;
}
