import type { VNode } from 'preact';
import { useLayoutEffect, useState } from 'preact/hooks';
import { filesStartingWith } from '../../browsing/neighbours.ts';
import { shownPane } from '../../browsing/pane.ts';
import { refreshIfSmall } from '../../browsing/refresh.ts';
import { state } from '../../browsing/state.ts';
import type { Subject } from '../../listing/feature.ts';
import { previewed } from '../../listing/previewed.ts';
import { chosenViewer } from '../../listing/slots.ts';
import { Dialog } from '../../ui/dialog.ts';
import { drawName } from '../../ui/draw-name.ts';
import { html } from '../../ui/html.ts';
import { insidePreviewed } from '../../viewers/preview-url.ts';
import { Reopen } from '../../viewers/reopen.ts';
import { SavingJobs } from '../../viewers/saving.ts';
import { Stage } from '../../viewers/stage.ts';
import { Tools } from './tools.ts';
import { closePreview, useFile } from './use-file.ts';
import { useStepping } from './use-stepping.ts';
import './preview.lazy.css';

/** Once the preview has closed, the focus goes to the file seen last. */
function returnFocus(folder: string, name: string): void {
  setTimeout(() => {
    const pane = shownPane();
    const index = previewed() || state.path !== folder ? -1 : pane.state.rows.indexOf(name);
    if (index >= 0) pane.cursor.focusRow(index);
  });
}

export function Preview(): VNode {
  const { path: folder } = state;
  const name = previewed();
  const [openings, setOpenings] = useState(0);
  const file = useFile(name, openings);
  // The listed size and date may be outdated too.
  const reopen = (): unknown => refreshIfSmall().then(() => setOpenings((count) => count + 1));
  const [member, present] = useState<Subject>();
  const subject = member ?? file;
  const isGallery = chosenViewer(subject.source.name)?.group === 'gallery';
  const swiping = useStepping(subject.series, isGallery);
  useLayoutEffect(() => () => returnFocus(folder, name), [name]);

  return html`<${Dialog} class="preview ${isGallery ? 'gallery' : ''}" onClose=${closePreview}
    tools=${html`<${Tools} subject=${subject} />`} title=${html`<bdi dir="ltr">${drawName(name)}</bdi>`}>
    <${Reopen.Provider} value=${reopen}>
    <div class="stage" ...${swiping}>
      <${Stage} key=${openings} source=${file.source} series=${file.series} neighbours=${filesStartingWith}
        inside=${insidePreviewed()} present=${present} />
    </div>
    <${SavingJobs} key=${openings} />
    <//>
  <//>`;
}
