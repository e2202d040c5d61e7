import { afterPaint } from '../../browsing/folder.ts';
import { indexAge } from '../../browsing/index-age.ts';
import { attempt } from '../../browsing/notify.ts';
import { closeDialog, state } from '../../browsing/state.ts';
import type { Feature } from '../../listing/feature.ts';
import { activeStandIn } from '../../listing/slots.ts';
import { html } from '../../ui/html.ts';
import { measureFolders, showIndexedSizes } from './measure-folders.ts';
import { t } from './messages.ts';
import { sizes } from './sizes.ts';
import './sizes.lazy.css';
import type { ComponentChild } from 'preact';
import { useLayoutEffect } from 'preact/hooks';

function begin(): void {
  closeDialog();
  void attempt(measureFolders);
}

/** On a phone, a further line above the rows would push them down as the sizes arrive. */
const isNarrow = (): boolean => matchMedia('(width < 40rem)').matches;

function sizesNote(): ComponentChild {
  const { byName, report } = sizes.get() ?? {};
  if (!byName?.size || !report?.indexed || activeStandIn()) return null;
  return html`<p class="sizes-note">${indexAge(report.indexed.time)}</p>`;
}

/** It is drawn with the folder's own rows, so it also asks for their sizes. */
function BelowRows(): ComponentChild {
  // No drawing may begin inside another.
  useLayoutEffect(() => void afterPaint(showIndexedSizes), [state.visit]);
  return isNarrow() && sizesNote();
}

export const folderSizes: Feature = {
  switch: 'search',
  measure: ({ name }) => sizes.get()?.byName.get(name),
  regions: { location: () => !isNarrow() && sizesNote(), below: BelowRows },
  commands: () => [
    state.rows.folders > 0 &&
      !activeStandIn() && { label: t('measureFolders'), icon: 'scale', target: begin },
  ],
};
