import type { ComponentChild } from 'preact';
import type { Feature } from '../../listing/feature.ts';
import { lazy } from '../../listing/lazy.ts';
import { html } from '../../ui/html.ts';
import { t } from './labels.ts';
import { canPreview, chosenViewer, openPreview, previewed } from './open-preview.ts';
import './button.css';

const Preview = lazy(async () => (await import('./preview.ts')).Preview);

function PreviewIfAsked(): ComponentChild {
  if (!previewed()) return null;
  // The viewer's code travels beside the dialog's, not after it.
  chosenViewer(previewed())?.View.preload();
  return html`<${Preview} />`;
}

/** The dialog around every viewer. */
export const preview: Feature = {
  switch: 'preview',
  places: { over: PreviewIfAsked },
  entryAction: {
    name: 'view',
    label: ({ name }) => t('previewName', { name }),
    fits: canPreview,
    run: openPreview,
  },
  shortcuts: () => [['Space', t('preview')]],
  actionFor: ({ key, withControl, entry }) =>
    key === ' ' && !withControl && entry && canPreview(entry) && (() => openPreview(entry)),
};
