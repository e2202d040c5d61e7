import left from 'lucide-static/icons/chevron-left.svg';
import right from 'lucide-static/icons/chevron-right.svg';
import download from 'lucide-static/icons/download.svg';
import type { VNode } from 'preact';
import { useLayoutEffect, useState } from 'preact/hooks';
import { focusRow } from '../../browsing/cursor.ts';
import { filesStartingWith } from '../../browsing/neighbours.ts';
import { state } from '../../browsing/state.ts';
import type { Subject } from '../../listing/feature.ts';
import { previewed } from '../../listing/previewed.ts';
import { chosenViewer, offered } from '../../listing/slots.ts';
import { insidePreviewed } from '../../listing/viewing/preview-url.ts';
import { Stage } from '../../listing/viewing/stage.ts';
import { downloadProps } from '../../source/saved-name.ts';
import { Dialog } from '../../ui/dialog.ts';
import { drawName } from '../../ui/draw-name.ts';
import { html } from '../../ui/html.ts';
import { icon, iconButton } from '../../ui/icon.ts';
import { t } from './messages.ts';
import { closePreview, useFile } from './use-file.ts';
import { useStepping } from './use-stepping.ts';
import './preview.lazy.css';

/** Once the preview has closed, the focus goes to the file seen last. */
function returnFocus(folder: string, name: string): void {
  setTimeout(() => {
    const index = previewed() || state.path !== folder ? -1 : state.rows.indexOf(name);
    if (index >= 0) focusRow(index);
  });
}

export default function Preview(): VNode {
  const { path: folder } = state;
  const name = previewed();
  const file = useFile(name);
  const [member, present] = useState<Subject>();
  const { entry, source, series } = member ?? file;
  const { previous, next, goTo } = series;
  const isGallery = chosenViewer(source.name)?.group === 'gallery';
  const swiping = useStepping(series, isGallery);
  useLayoutEffect(() => () => returnFocus(folder, name), [name]);

  // A tile of a gallery has no room for its buttons, so they are here.
  const actions =
    isGallery && !member
      ? offered('entryAction').filter((each) => each.name !== 'view' && each.fits(entry))
      : [];
  const tools = html`
    ${actions.map(
      (action) => html`<button type="button" class="entry-button" data-action=${action.name}
        aria-label=${action.label(entry)} onClick=${() => action.run(entry)} />`,
    )}
    ${iconButton(left, t('previous'), () => goTo(previous), { 'aria-disabled': !previous, class: 'icon-button mirrored' })}
    ${iconButton(right, t('next'), () => goTo(next), { 'aria-disabled': !next, class: 'icon-button mirrored' })}
    <a class="icon-button" ...${downloadProps(file.source.url ?? '')} aria-label=${t('download')}
      title=${t('download')}>${icon(download)}</a>`;

  return html`<${Dialog} class="preview ${isGallery ? 'gallery' : ''}" tools=${tools}
    onClose=${closePreview} title=${html`<bdi dir="ltr">${drawName(name)}</bdi>`}>
    <div class="stage" ...${swiping}>
      <${Stage} source=${file.source} series=${file.series} neighbours=${filesStartingWith}
        inside=${insidePreviewed()} present=${present} />
    </div>
  <//>`;
}
