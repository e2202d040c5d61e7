import left from 'lucide-static/icons/chevron-left.svg';
import right from 'lucide-static/icons/chevron-right.svg';
import download from 'lucide-static/icons/download.svg';
import type { VNode } from 'preact';
import { useEffect, useLayoutEffect, useMemo } from 'preact/hooks';
import type { Entry } from '../../../core/entry.ts';
import { focusRow } from '../../browsing/cursor.ts';
import { leaveOverlay } from '../../browsing/leave-overlay.ts';
import { filesStartingWith, sourceOf } from '../../browsing/neighbours.ts';
import { changeView } from '../../browsing/router.ts';
import { state, update } from '../../browsing/state.ts';
import { chosenViewer, viewerFor } from '../../listing/slots.ts';
import { CannotShow } from '../../listing/viewing/cannot-show.ts';
import { Dialog } from '../../ui/dialog.ts';
import { drawName } from '../../ui/draw-name.ts';
import { html } from '../../ui/html.ts';
import { icon, iconButton } from '../../ui/icon.ts';
import { t } from './messages.ts';
import { canPreview, previewed } from './open-preview.ts';
import { useStepping } from './use-stepping.ts';
import './preview.lazy.css';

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

const goTo = (entry?: Entry): unknown => entry && changeView({ preview: entry.name, member: '' });

/** Once the preview has closed, the focus goes to the file seen last. */
function returnFocus(folder: string, name: string): void {
  setTimeout(() => {
    const index = previewed() || state.path !== folder ? -1 : state.rows.indexOf(name);
    if (index >= 0) focusRow(index);
  });
}

export default function Preview(): VNode {
  const { rows, path: folder } = state;
  const name = previewed();
  const index = rows.indexOf(name);
  const source = useMemo(() => sourceOf(rows.at(index) ?? { name }), [folder, name]);
  const viewer = chosenViewer(name);
  const isStop = (entry: Entry): boolean =>
    canPreview(entry) && (viewer?.isArchive || !viewerFor(entry.name)?.isArchive);
  const [previous, next] = [neighbour(index, -1, isStop), neighbour(index, 1, isStop)];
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
    <a class="icon-button" href=${source.url} download aria-label=${t('download')}
      title=${t('download')}>${icon(download)}</a>`;
  const isAlike = (entry: Entry): boolean =>
    entry.type === 'file' && viewerFor(entry.name) === viewer;

  return html`<${Dialog} class="preview" title=${html`<bdi
    dir="ltr">${drawName(name)}</bdi>`} tools=${tools}
    onClose=${() => leaveOverlay('preview', 'member')}>
    <div class="stage" ...${swiping}>
      <${viewer?.View ?? CannotShow} key=${viewer?.isContinuous || name} source=${source}
        neighbours=${filesStartingWith} advance=${() => goTo(neighbour(index, 1, isAlike))} />
    </div>
  <//>`;
}
