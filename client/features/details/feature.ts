import type { Entry } from '../../../core/entry.ts';
import { openDialog, state } from '../../browsing/state.ts';
import type { Feature, Subject } from '../../listing/feature.ts';
import { lazy } from '../../listing/lazy.ts';
import { html } from '../../ui/html.ts';
import { Badges } from './badges.ts';
import { t } from './messages.ts';
import { badges, isChecksumFile } from './published.ts';
import './button.lazy.css';

const Details = lazy(() => import('./details.ts'));

const open = (entry: Entry, shown?: Subject): void =>
  openDialog(() => html`<${Details} ...${{ entry, shown }} />`);

const openAtChecksum = (entry: Entry): void =>
  openDialog(() => html`<${Details} entry=${entry} isForChecksum />`);

export const details: Feature = {
  switch: 'details',
  regions: {
    above: () =>
      state.rows.companions.some(isChecksumFile) && html`<${Badges} open=${openAtChecksum} />`,
  },
  badge: (entry) => badges.get()?.(entry),
  entryAction: {
    name: 'details',
    label: ({ name }) => t('detailsName', { name }),
    fits: () => true,
    run: open,
    previewKey: 'i',
  },
  shortcuts: () => [['i', t('details')]],
  actionFor: ({ key, withControl, entry }) =>
    key === 'i' && !withControl && entry && (() => open(entry)),
};
