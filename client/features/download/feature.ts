import type { Entry } from '../../../core/entry.ts';
import { openDialog, state } from '../../browsing/state.ts';
import type { Feature, Within } from '../../listing/feature.ts';
import { lazy } from '../../listing/lazy.ts';
import { html } from '../../ui/html.ts';
import { t } from './messages.ts';
import { SETTINGS } from './settings.ts';

let code: typeof import('./download.ts') | undefined;

const Download = lazy(async () => {
  code = await import('./download.ts');
  return code;
});

/** Without `subjects`, it is for the whole folder. */
const open = (subjects?: Entry[], within?: Within): void =>
  openDialog(() => html`<${Download} ...${{ subjects, within }} />`);

/** A zip, links or commands for many files. */
export const download: Feature = {
  switch: 'select',
  settings: SETTINGS,
  regions: { over: () => code?.ZipsAdrift() },
  bulkAction: { label: () => t('download'), icon: 'download', run: open },
  commands: () => [
    state.rows.all > 0 && { label: t('downloadFolder'), icon: 'download', target: () => open() },
  ],
};
