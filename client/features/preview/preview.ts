import left from 'lucide-static/icons/chevron-left.svg';
import right from 'lucide-static/icons/chevron-right.svg';
import download from 'lucide-static/icons/download.svg';
import type { FunctionComponent, VNode } from 'preact';
import { useEffect, useLayoutEffect } from 'preact/hooks';
import type { Entry } from '../../../core/entry.ts';
import { encodeName } from '../../../core/links.ts';
import { focusRow } from '../../browsing/cursor.ts';
import { leaveOverlay } from '../../browsing/leave-overlay.ts';
import { changeView } from '../../browsing/router.ts';
import { state, update } from '../../browsing/state.ts';
import { t } from '../../languages/translate-features.ts';
import { canPreview } from '../../listing/actions.ts';
import { TextView } from '../../listing/viewing/text-document.ts';
import { Dialog } from '../../ui/dialog.ts';
import { drawName } from '../../ui/draw-name.ts';
import { kindOf } from '../../ui/file-types.ts';
import { html } from '../../ui/html.ts';
import { icon, iconButton } from '../../ui/icon.ts';
import { AudioView, ImageView, PdfView, VideoView } from './media-views.ts';
import { useStepping } from './use-stepping.ts';
import type { ViewProps } from './view-props.ts';
import './preview.lazy.css';

const VIEWS: Record<string, FunctionComponent<ViewProps>> = {
  image: ImageView,
  video: VideoView,
  audio: AudioView,
  pdf: PdfView,
};

/** The nearest row in one direction that `fits`. */
function neighbour(
  index: number,
  step: number,
  fits: (entry: Entry) => boolean,
): Entry | undefined {
  if (index < 0) return undefined;
  for (let at = index + step; ; at += step) {
    const entry = state.rows.at(at);
    if (!entry || fits(entry)) return entry;
  }
}

const goTo = (entry?: Entry): unknown => entry && changeView({ preview: entry.name });

/** Once the preview has closed, the focus goes to the file seen last. */
function returnFocus(folder: string, name: string): void {
  setTimeout(() => {
    const index = state.view.preview || state.path !== folder ? -1 : state.rows.indexOf(name);
    if (index >= 0) focusRow(index);
  });
}

export function Preview(): VNode {
  const { rows, view, path: folder } = state;
  const name = view.preview;
  const path = folder + encodeName(name);
  const index = rows.indexOf(name);
  const [previous, next] = [neighbour(index, -1, canPreview), neighbour(index, 1, canPreview)];
  const swiping = useStepping((step) => goTo(step < 0 ? previous : next));

  // In a paged folder the neighbours may not have arrived.
  useEffect(() => {
    if (index < 0 || rows.bytes !== undefined) return;
    rows.load(Math.max(index - 20, 0), index + 20).then(() => update(), console.warn);
  }, [rows, index]);
  useLayoutEffect(() => () => returnFocus(folder, name), [name]);

  const tools = html`
    ${iconButton(left, t('previous'), () => goTo(previous), { 'aria-disabled': !previous, class: 'icon-button mirrored' })}
    ${iconButton(right, t('next'), () => goTo(next), { 'aria-disabled': !next, class: 'icon-button mirrored' })}
    <a class="icon-button" href=${path} download aria-label=${t('download')}
      title=${t('download')}>${icon(download)}</a>`;
  const playNext = (): unknown =>
    goTo(neighbour(index, 1, (entry) => entry.type === 'file' && kindOf(entry.name) === 'audio'));

  return html`<${Dialog} class="preview" title=${html`<bdi
    dir="ltr">${drawName(name)}</bdi>`} tools=${tools}
    onClose=${() => leaveOverlay('preview')}>
    <div class="stage" ...${swiping}>
      <${VIEWS[kindOf(name) ?? ''] ?? TextView} key=${kindOf(name) === 'audio' || name}
        name=${name} path=${path} onEnded=${playNext} />
    </div>
  <//>`;
}
