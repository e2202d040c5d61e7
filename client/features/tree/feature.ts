import { attempt } from '../../browsing/notify.ts';
import type { Feature } from '../../listing/feature.ts';
import { lazy } from '../../listing/lazy.ts';
import { html } from '../../ui/html.ts';
import { isDocked } from './is-docked.ts';
import { t } from './messages.ts';
import { SETTINGS } from './settings.ts';
import './room.lazy.css';

const Panel = lazy(() => import('./panel.ts'));

const toggle = (): unknown => attempt(() => import('./panel.ts').then((code) => code.toggle()));

export const tree: Feature = {
  switch: 'tree',
  settings: SETTINGS,
  regions: { over: () => isDocked() && html`<div class="tree-room"><${Panel} /></div>` },
  commands: () => [{ label: t('tree'), icon: 'tree', target: toggle }],
};
