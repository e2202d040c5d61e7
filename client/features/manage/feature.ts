import { h } from 'preact';
import { managedAt } from '../../browsing/managed.ts';
import type { Feature } from '../../listing/feature.ts';
import { lazy } from '../../listing/lazy.ts';

/** Only a page that shows a managed folder loads the rest. */
let loaded: typeof import('./manage.ts') | undefined;

const Account = lazy(async () => {
  loaded = await import('./manage.ts');
  return { default: loaded.Account };
});

export const manage: Feature = {
  switch: 'manage',
  regions: { location: () => managedAt() && h(Account, null) },
  entryAction: {
    name: 'manage',
    fits: () => loaded?.hasActions() ?? false,
    label: (entry) => loaded?.labelFor(entry) ?? '',
    showsAtRest: () => true,
    run: (entry) => loaded?.openActions([entry]),
  },
  selectionTools: (entries) => loaded?.selectionTools(entries),
  commands: () => loaded?.commands() ?? [],
  shortcuts: () => loaded?.shortcuts() ?? [],
  actionFor: (press) => loaded?.actionFor(press),
};
