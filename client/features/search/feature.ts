import icon from 'lucide-static/icons/search.svg';
import { meantBy } from '../../../core/filter.ts';
import { pushView } from '../../browsing/router.ts';
import { setQuietly, state } from '../../browsing/state.ts';
import type { Feature } from '../../listing/feature.ts';
import { button } from '../../ui/button.ts';
import { html } from '../../ui/html.ts';
import { t } from './messages.ts';
import { closeResults, SearchResults } from './search-results.ts';
import { shownSearch } from './searches.ts';
import { wanted } from './wanted.ts';

function begin(): void {
  if (wanted() === meantBy(state.view.filter)) return;
  setQuietly({ selected: undefined });
  pushView({ search: state.view.filter }, 'results');
}

const hasNoMatch = (): boolean => !state.rows.length && state.rows.all > 0;

export const search: Feature = {
  switch: 'search',
  standIn: {
    key: 'search',
    pane: () => shownSearch().pane,
    View: () => html`<${SearchResults} key=${shownSearch().key} shown=${shownSearch()} />`,
  },
  regions: {
    location: () =>
      state.view.filter && !wanted() && !hasNoMatch() && button(t('searchSubfolders'), begin, icon),
    noMatch: () => button(t('searchSubfolders'), begin, icon, 'primary'),
  },
  shortcuts: () => [['Shift+Enter', t('searchSubfolders')]],
  actionFor({ pane, key, shiftKey, where }) {
    // A link may ask for a search without the filter that Escape would clear.
    if (key === 'Escape') return wanted() !== '' && !state.view.filter && closeResults;
    const isMeant = where === 'filter' && key === 'Enter' && (shiftKey || !pane.state.rows.length);
    return isMeant && state.view.filter !== '' && begin;
  },
};
