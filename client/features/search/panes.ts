// The panes of a search's results and of recent changes.
import { compileFilter, fold, meantBy } from '../../../core/filter.ts';
import { DIRECTIONS, SORT_KEYS } from '../../../core/order.ts';
import { arrangementOf } from '../../browsing/arrangement.ts';
import { createPane } from '../../browsing/create-pane.ts';
import { changeView } from '../../browsing/folder.ts';
import { folderPane, type Pane, sortedBy } from '../../browsing/pane.ts';
import { state } from '../../browsing/state.ts';
import type { Choices } from '../../browsing/view.ts';
import { type Found, foundRows, ownOf } from '../../source/listings/found-rows.ts';
import type { Rows } from '../../source/listings/rows.ts';
import type { Search } from './create-search.ts';

/** Arranges the rows again only when the results or the view have changed. */
function rowsOf(
  search: Search,
  view: () => Choices,
  arrange: (found: Found[]) => Rows,
): () => Rows {
  let last: { found: Found[]; key: string; rows: Rows } | undefined;
  return () => {
    const [{ found }, { sort, order, filter }] = [search, view()];
    const key = `${sort} ${order} ${filter}`;
    if (last?.found !== found || last.key !== key) last = { found, key, rows: arrange(found) };
    return last.rows;
  };
}

/** `typeOn` takes the next text of the filter, and gives false where the search ends with it. */
export function resultsPane(
  search: Search,
  isTyped: boolean,
  typeOn: (filter: string) => boolean,
): Pane {
  const view = (): Choices => state.view;
  return createPane({
    // Typing also filters the open folder, so its own matches stay on top.
    rows: rowsOf(search, view, (found) =>
      foundRows(found, arrangementOf(state.config, view()), isTyped && view().sort === 'name'),
    ),
    view,
    root: folderPane.root,
    sortBy: folderPane.sortBy,
    setFilter(filter) {
      scrollTo(0, 0);
      return changeView({ filter, search: typeOn(filter) ? filter : '' });
    },
  });
}

/** It has a sort of its own, which leaves the folder's as it is. */
function recentView(): Choices {
  const { query, filter } = state.view;
  return {
    sort: SORT_KEYS.find((each) => each === query.get('recentSort')) ?? 'mtime',
    order: DIRECTIONS.find((each) => each === query.get('recentOrder')) ?? 'desc',
    filter,
  };
}

export const recentPane = (search: Search): Pane =>
  createPane({
    rows: rowsOf(search, recentView, (found) => {
      const matches = compileFilter(meantBy(state.view.filter), false);
      const shown = found.filter((entry) => matches(fold(ownOf(entry).name)));
      return foundRows(shown, arrangementOf(state.config, recentView()));
    }),
    view: recentView,
    root: folderPane.root,
    sortBy(key) {
      const { sort, order } = sortedBy(key, recentView());
      void changeView({ recentSort: sort, recentOrder: order });
    },
    setFilter: (filter) => changeView({ filter }),
  });
