import type { Entry } from '../../../core/entry.ts';
import { openDialog } from '../../browsing/state.ts';
import type { Feature } from '../../listing/feature.ts';
import { lazy } from '../../listing/lazy.ts';
import { html } from '../../ui/html.ts';
import { t } from './labels.ts';
import './button.css';

const Details = lazy(async () => (await import('./details.ts')).Details);

const open = (entry: Entry): void => openDialog(() => html`<${Details} entry=${entry} />`);

export const details: Feature = {
  switch: 'details',
  entryAction: {
    name: 'details',
    label: ({ name }) => t('detailsName', { name }),
    fits: () => true,
    run: open,
  },
  shortcuts: () => [['i', t('details')]],
  actionFor: ({ key, withControl, entry }) =>
    key === 'i' && !withControl && entry && (() => open(entry)),
};
