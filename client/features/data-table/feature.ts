import { extensionOf } from '../../../core/entry.ts';
import type { Feature } from '../../listing/feature.ts';
import { lazy } from '../../listing/lazy.ts';

export const dataTable: Feature = {
  viewer: {
    matches: (name) => ['csv', 'tsv'].includes(extensionOf(name)),
    View: lazy(() => import('./data-table-view.ts')),
    isText: true,
  },
};
