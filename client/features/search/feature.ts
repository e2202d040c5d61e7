import icon from 'lucide-static/icons/search.svg';
import { pushView } from '../../browsing/router.ts';
import { state } from '../../browsing/state.ts';
import type { Feature } from '../../listing/feature.ts';
import { button } from '../../ui/button.ts';
import { html } from '../../ui/html.ts';
import { t } from './messages.ts';
import { Search } from './search.ts';
import { wanted } from './wanted.ts';

const begin = (): void => pushView({ search: state.view.filter }, 'results');
const hasNoMatch = (): boolean => !state.rows.length && state.rows.all > 0;

export const search: Feature = {
  switch: 'search',
  standIn: { key: 'search', View: () => html`<${Search} key=${state.path + wanted()} />` },
  regions: {
    location: () =>
      state.view.filter && !wanted() && !hasNoMatch() && button(t('searchSubfolders'), begin, icon),
    noMatch: () => button(t('searchSubfolders'), begin, icon, 'primary'),
  },
  shortcuts: () => [['Shift+Enter', t('searchSubfolders')]],
  actionFor({ key, shiftKey, where }) {
    const isMeant = where === 'filter' && key === 'Enter' && (shiftKey || !state.rows.length);
    return isMeant && state.view.filter !== '' && begin;
  },
};
