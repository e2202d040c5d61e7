import { decodeName } from '../../../core/links.ts';
import { isPlainClick } from '../../browsing/clicks.ts';
import { configOf } from '../../browsing/state.ts';
import type { Feature } from '../../listing/feature.ts';
import { previewed } from '../../listing/previewed.ts';
import { isOn, viewerFor } from '../../listing/slots.ts';
import { html } from '../../ui/html.ts';
import { t as viewing } from '../../viewers/messages.ts';
import { followLink } from './follow-link.ts';
import { t } from './messages.ts';
import { canPreview, isArchive, isDocumentArchive, openPreview } from './open-preview.ts';
import { Preview } from './preview.ts';
import { SETTINGS } from './settings.ts';
import './button.lazy.css';

/** A folder, or a page that is to open as one. */
const PAGE = /(?:\/|\.(?:[sx]?html?|php|aspx?|jsp|cgi))$/i;

/** Takes the plain clicks that may be for a preview, on rows and in notes. */
function onClick(event: MouseEvent): void {
  const link = (event.target as Element).closest<HTMLAnchorElement>('[data-entry=file], .prose a');
  const { clickPreviews } = configOf(SETTINGS);
  if (!link || event.defaultPrevented || !isPlainClick(event) || !isOn('preview')) return;
  const { pathname } = link;
  if (clickPreviews === 'none' || link.origin !== location.origin || link.search) return;
  const viewer = viewerFor(decodeName(pathname.slice(pathname.lastIndexOf('/') + 1)));
  const isAuto = clickPreviews === 'auto' && viewer?.opensOnClick;
  const mayFit = viewer && (viewer.isText || isAuto || clickPreviews === 'all');
  if (!mayFit || PAGE.test(pathname)) return;
  event.preventDefault();
  void followLink(link);
}

/** The dialog around every viewer. */
export const preview: Feature = {
  switch: 'preview',
  settings: SETTINGS,
  start: () => document.addEventListener('click', onClick),
  regions: { over: () => previewed() && html`<${Preview} />` },
  entryAction: {
    name: 'view',
    label: (entry) =>
      t(isDocumentArchive(entry) ? 'showNameAsArchive' : 'previewName', { name: entry.name }),
    shortLabel: (entry) =>
      isDocumentArchive(entry)
        ? viewing('showAsArchive')
        : t(isArchive(entry) ? 'lookInside' : 'preview'),
    fits: canPreview,
    // A click downloads an archive, so nothing else tells that it can be opened.
    showsAtRest: isArchive,
    run: openPreview,
  },
  shortcuts: () => [
    ['Space', t('preview')],
    ['← →', `${t('previous')} / ${t('next')}`],
    ['Ctrl+F', viewing('findInFile')],
  ],
  actionFor: ({ key, withControl, entry }) =>
    key === ' ' && !withControl && entry?.type === 'file' && (() => openPreview(entry)),
};
