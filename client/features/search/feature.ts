import icon from 'lucide-static/icons/search.svg';
import { meantBy } from '../../../core/filter.ts';
import { pushView } from '../../browsing/router.ts';
import { closeDialog, setQuietly, state } from '../../browsing/state.ts';
import type { Feature } from '../../listing/feature.ts';
import { button } from '../../ui/button.ts';
import { html } from '../../ui/html.ts';
import { t } from './messages.ts';
import { closeResults, SearchResults } from './search-results.ts';
import { searchAgain, shownSearch } from './searches.ts';
import { watchTyping } from './typing.ts';
import { showsRecent, wanted } from './wanted.ts';

function begin(): void {
  // While the visitor types, folders that were read a moment ago are not read again.
  if (wanted() === meantBy(state.view.filter))
    return void (shownSearch().typedAfter && searchAgain());
  setQuietly({ selected: undefined });
  pushView({ search: state.view.filter }, 'results');
}

function showRecent(): void {
  closeDialog();
  setQuietly({ selected: undefined });
  pushView({ recent: true, search: '', filter: '' }, 'results');
  scrollTo(0, 0);
}

const hasNoMatch = (): boolean => !state.rows.length && state.rows.all > 0;

export const search: Feature = {
  switch: 'search',
  start: watchTyping,
  standIn: {
    isAsked: () => wanted() !== '' || showsRecent(),
    pane: () => shownSearch().pane,
    View: () => html`<${SearchResults} key=${shownSearch()} shown=${shownSearch()} />`,
  },
  regions: {
    location: () =>
      state.view.filter &&
      !wanted() &&
      (showsRecent() || !hasNoMatch()) &&
      button(t('searchSubfolders'), begin, icon),
    noMatch: () => button(t('searchSubfolders'), begin, icon, 'primary'),
  },
  commands: () => [!showsRecent() && { label: t('recent'), icon: 'recent', target: showRecent }],
  shortcuts: () => [['Shift+Enter', t('searchSubfolders')]],
  actionFor({ pane, key, shiftKey, where }) {
    // A link may ask for a search without the filter that Escape would clear.
    if (key === 'Escape')
      return (wanted() !== '' || showsRecent()) && !state.view.filter && closeResults;
    const isMeant = where === 'filter' && key === 'Enter' && (shiftKey || !pane.state.rows.length);
    return isMeant && state.view.filter !== '' && begin;
  },
};
