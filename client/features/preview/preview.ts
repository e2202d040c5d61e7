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
import type { Series, Viewer } from '../../listing/feature.ts';
import { chosenViewer, offered } from '../../listing/slots.ts';
import { CannotShow } from '../../listing/viewing/cannot-show.ts';
import { downloadProps } from '../../source/saved-name.ts';
import { Dialog } from '../../ui/dialog.ts';
import { drawName } from '../../ui/draw-name.ts';
import { html } from '../../ui/html.ts';
import { icon, iconButton } from '../../ui/icon.ts';
import { t } from './messages.ts';
import { previewed } from './open-preview.ts';
import { filesWhere, isInGallery, nearest, stopsAround } from './stops.ts';
import { useStepping } from './use-stepping.ts';
import './preview.lazy.css';

const goTo = (file?: { name: string }): unknown =>
  file && changeView({ preview: file.name, member: '' });
const close = (): void => leaveOverlay('preview', 'member');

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
  const [previous, next] = stopsAround(rows, index, viewer?.group).map(
    (each) => each && sourceOf(each),
  );
  const isCounted = viewer?.group === 'gallery' && index >= 0 && rows.bytes !== undefined;
  const gallery = useMemo(
    () => (isCounted ? filesWhere(rows, isInGallery) : []),
    [rows, isCounted],
  );
  const swiping = useStepping((step) => goTo(step < 0 ? previous : next), close);

  // In a paged folder the neighbours may not have arrived.
  useEffect(() => {
    if (index < 0 || rows.bytes !== undefined) return;
    rows.load(Math.max(index - 20, 0), index + 20).then(() => update(), console.warn);
  }, [rows, index]);
  useLayoutEffect(() => () => returnFocus(folder, name), [name]);

  const entry = rows.at(index);
  // A tile of a gallery has no room for its buttons, so they are here.
  const actions =
    viewer?.group === 'gallery' && entry
      ? offered('entryAction').filter((each) => each.name !== 'view' && each.fits(entry))
      : [];
  const tools = html`
    ${actions.map(
      (action) => html`<button type="button" class="entry-button" data-action=${action.name}
        aria-label=${action.label(entry as Entry)} onClick=${() => action.run(entry as Entry)} />`,
    )}
    ${iconButton(left, t('previous'), () => goTo(previous), { 'aria-disabled': !previous, class: 'icon-button mirrored' })}
    ${iconButton(right, t('next'), () => goTo(next), { 'aria-disabled': !next, class: 'icon-button mirrored' })}
    <a class="icon-button" ...${downloadProps(source.url ?? '')} aria-label=${t('download')}
      title=${t('download')}>${icon(download)}</a>`;
  const isAlike = (other: Viewer): boolean => other === viewer;
  const count = gallery.findIndex((each) => each.name === name) + 1;
  const series: Series = {
    previous,
    next,
    position: isCounted ? t('matches', { count, all: gallery.length }) : '',
    alike: () => (index < 0 ? [source] : filesWhere(rows, isAlike).map((each) => sourceOf(each))),
    goTo,
    close,
  };

  return html`<${Dialog} class="preview ${viewer?.group === 'gallery' ? 'gallery' : ''}" tools=${tools} onClose=${close}
    title=${html`<bdi dir="ltr">${drawName(name)}</bdi>`}>
    <div class="stage" ...${swiping}>
      <${viewer?.View ?? CannotShow} key=${viewer?.isContinuous || name} ...${{ source, series }}
        neighbours=${filesStartingWith} advance=${() => goTo(nearest(rows, index, 1, isAlike))} />
    </div>
  <//>`;
}
