import type { ComponentChild } from 'preact';
import { isPlainClick } from '../../browsing/clicks.ts';
import { leave } from '../../browsing/router.ts';
import { configOf } from '../../browsing/state.ts';
import type { Feature } from '../../listing/feature.ts';
import { lazy } from '../../listing/lazy.ts';
import { previewed } from '../../listing/previewed.ts';
import { chosenViewer, isOn, viewerFor } from '../../listing/slots.ts';
import { html } from '../../ui/html.ts';
import { t } from './labels.ts';
import { canPreview, isArchive, openPreview } from './open-preview.ts';
import { SETTINGS } from './settings.ts';
import './button.css';

const Preview = lazy(() => import('./preview.ts'));

function PreviewIfAsked(): ComponentChild {
  if (!previewed()) return null;
  // The viewer's code travels beside the dialog's, not after it.
  chosenViewer(previewed())?.View.preload();
  return html`<${Preview} />`;
}

/** A folder, or a page that is to open as one. */
const PAGE = /(?:\/|\.(?:[sx]?html?|php|aspx?|jsp|cgi))$/i;

/** Takes the plain clicks that may be for a preview, on rows and in notes. */
function onClick(event: MouseEvent): void {
  const link = (event.target as Element).closest<HTMLAnchorElement>('[data-entry=file], .prose a');
  const { clickPreviews } = configOf(SETTINGS);
  if (!link || event.defaultPrevented || !isPlainClick(event) || !isOn('preview')) return;
  const { pathname } = link;
  if (clickPreviews === 'none' || link.origin !== location.origin || link.search) return;
  const viewer = viewerFor(pathname);
  const isAuto = clickPreviews === 'auto' && viewer?.opensOnClick;
  const mayFit = viewer && (viewer.isText || isAuto || clickPreviews === 'all');
  if (!mayFit || PAGE.test(pathname)) return;
  event.preventDefault();
  import('./follow-link.ts').then(
    (code) => code.followLink(link),
    () => leave(link.href),
  );
}

/** The dialog around every viewer. */
export const preview: Feature = {
  switch: 'preview',
  settings: SETTINGS,
  start: () => document.addEventListener('click', onClick),
  places: { over: PreviewIfAsked },
  entryAction: {
    name: 'view',
    label: ({ name }) => t('previewName', { name }),
    shortLabel: (entry) => t(isArchive(entry) ? 'lookInside' : 'preview'),
    fits: canPreview,
    // A click downloads an archive, so nothing else tells that it can be opened.
    showsAtRest: isArchive,
    run: openPreview,
  },
  shortcuts: () => [['Space', t('preview')]],
  actionFor: ({ key, withControl, entry }) =>
    key === ' ' && !withControl && entry?.type === 'file' && (() => openPreview(entry)),
};
