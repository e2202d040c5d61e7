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
import { useEffect } from 'preact/hooks';

function begin(): void {
  closeDialog();
  void attempt(measureFolders);
}

/** It is drawn with the folder's own rows, so it also asks for their sizes. */
function SizesNote(): ComponentChild {
  useEffect(showIndexedSizes, [state.visit]);
  const { byName, report } = sizes.get() ?? {};
  if (!byName?.size || !report?.indexed) return null;
  return html`<p class="sizes-note">${t('folderSizes')} · ${indexAge(report.indexed.time)}</p>`;
}

export const folderSizes: Feature = {
  switch: 'search',
  measure: ({ name }) => sizes.get()?.byName.get(name),
  regions: { below: SizesNote },
  commands: () => [
    state.rows.folders > 0 &&
      !activeStandIn() && { label: t('measureFolders'), icon: 'scale', target: begin },
  ],
};
