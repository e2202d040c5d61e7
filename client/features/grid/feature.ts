import gridIcon from 'lucide-static/icons/layout-grid.svg';
import listIcon from 'lucide-static/icons/list.svg';
import type { VNode } from 'preact';
import type { Entry } from '../../../core/entry.ts';
import { changeView } from '../../browsing/folder.ts';
import { folderPane } from '../../browsing/pane.ts';
import { preferences, remember } from '../../browsing/preferences.ts';
import { state } from '../../browsing/state.ts';
import type { Feature } from '../../listing/feature.ts';
import { activeStandIn } from '../../listing/slots.ts';
import { savesData } from '../../source/requests/saves-data.ts';
import { html } from '../../ui/html.ts';
import { iconButton } from '../../ui/icon.ts';
import { Grid } from './grid.ts';
import { t } from './messages.ts';
import { areMostlyPictures } from './pictures.ts';
import { SETTINGS } from './settings.ts';

const MAX_REMEMBERED = 100;

const isGrid = (): boolean => state.view.view === 'grid';

function toggle(): void {
  const view = isGrid() ? 'list' : 'grid';
  const others = Object.entries(preferences.views ?? {}).slice(-MAX_REMEMBERED);
  // `view` is a choice for all folders, which a visitor's older preferences may hold.
  remember({ views: { ...Object.fromEntries(others), [state.path]: view }, view: undefined });
  const isOnRow = document.activeElement?.closest('[data-index]');
  void changeView({ view });
  if (isOnRow) folderPane.cursor.focusRow(state.cursor);
}

/** Tiles may cost megabytes each. */
const suits = (sample: Entry[]): boolean => !savesData() && areMostlyPictures(sample);

const switchButton = (): VNode =>
  isGrid()
    ? iconButton(listIcon, t('listView'), toggle)
    : iconButton(gridIcon, t('gridView'), toggle);

export const grid: Feature = {
  switch: 'grid',
  settings: SETTINGS,
  layout: { name: 'grid', suits, View: Grid },
  // The button's room is kept, so that the filter does not move while the visitor types into it.
  regions: {
    toolbar: () => (activeStandIn() ? html`<span class="icon-button" />` : switchButton()),
  },
  shortcuts: () => [['g', t('gridView')]],
  actionFor: ({ key, withControl, where }) =>
    key === 'g' && !withControl && where === 'rows' && !activeStandIn() && toggle,
};
