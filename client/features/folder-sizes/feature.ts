import { attempt } from '../../browsing/notify.ts';
import { closeDialog, state } from '../../browsing/state.ts';
import type { Feature } from '../../listing/feature.ts';
import { activeStandIn } from '../../listing/slots.ts';
import { measureFolders } from './measure-folders.ts';
import { t } from './messages.ts';
import { sizes } from './sizes.ts';

function begin(): void {
  closeDialog();
  void attempt(measureFolders);
}

export const folderSizes: Feature = {
  switch: 'search',
  measure: ({ name }) => sizes.get()?.get(name),
  commands: () => [
    state.rows.folders > 0 &&
      !activeStandIn() && { label: t('measureFolders'), icon: 'scale', target: begin },
  ],
};
