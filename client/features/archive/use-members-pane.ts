import type { RefObject } from 'preact';
import { useLayoutEffect, useMemo, useRef } from 'preact/hooks';
import { MAX_FILTER_LENGTH } from '../../../core/filter.ts';
import { SORT_KEYS } from '../../../core/order.ts';
import { arrangementOf } from '../../browsing/arrangement.ts';
import { createPane } from '../../browsing/create-pane.ts';
import { onLeave } from '../../browsing/history/history.ts';
import { returnToPlace, savePlace } from '../../browsing/history/places.ts';
import { type Pane, sortedBy } from '../../browsing/pane.ts';
import { state, update } from '../../browsing/state.ts';
import type { Choices } from '../../browsing/view.ts';
import type { Member } from '../../source/archives/member.ts';
import type { Opened } from '../../source/archives/open-archive.ts';
import { foundRows } from '../../source/listings/found-rows.ts';
import { rowsOf } from '../../source/listings/whole-rows.ts';
import { noteInUrl } from '../../viewers/preview-url.ts';
import { useHits } from './use-hits.ts';
import type { Shown } from './use-shown.ts';

/** Pages and tracks are numbered by name, whatever the listing behind is sorted by. */
function choicesInUrl(): Choices {
  const { query } = state.view;
  return {
    sort: SORT_KEYS.find((key) => key === query.get('memberSort')) ?? 'name',
    order: query.get('memberOrder') === 'desc' ? 'desc' : 'asc',
    filter: (query.get('memberFilter') ?? '').slice(0, MAX_FILTER_LENGTH),
  };
}

function choose(changes: Record<string, string>): void {
  noteInUrl(changes);
  update();
}

/** The URL names the folder, since the search goes on while a result from below it is on show. */
export const searchBelow = (folder: string): void => choose({ memberSearch: `/${folder}` });

const scrollerOf = ({ root }: Pane): HTMLElement | undefined =>
  root()?.querySelector<HTMLElement>(':scope > .members') ?? undefined;

/** Back returns to the place that was left. On the way up, the focus goes to the row that was seen last. */
function usePlace(pane: Pane, folder: string, file: Member | undefined, isListed: boolean): void {
  const left = useRef<string>();

  function arrive(scroller: HTMLElement, from = ''): void {
    scroller.focus();
    pane.setQuietly({ cursor: -1 });
    returnToPlace(pane, (top) => scroller.scrollTo(0, top), 'members');
    const path = from.startsWith(folder) ? from.slice(folder.length).replace(/\/$/, '') : '';
    const { rows } = pane.state;
    // A result is named by its whole path.
    const index =
      [path, ...path.split('/', 1)].map((name) => rows.indexOf(name)).find((at) => at >= 0) ?? -1;
    if (index >= 0 && index !== pane.state.cursor) pane.cursor.focusRow(index);
  }

  useLayoutEffect(() => {
    const [scroller, from] = [isListed && scrollerOf(pane), left.current];
    if (file || scroller) left.current = file?.path ?? folder;
    if (!scroller) return;
    // No drawing may begin inside another.
    if (from !== folder) queueMicrotask(() => arrive(scroller, from));
    return onLeave(() => savePlace(pane, scroller.scrollTop, 'members'));
  }, [pane, file, isListed]);
}

/** The folder on show, or what a search finds below it, arranged as the listing would be. */
export function useMembersPane(opened: Opened, shown: Shown, root: RefObject<HTMLElement>) {
  const { members = [], file, rest } = shown;
  // The URL's filter is for the innermost archive.
  const view = { ...choicesInUrl(), ...(rest !== undefined && { filter: '' }) };
  const searched = view.filter ? state.view.query.get('memberSearch')?.slice(1) : undefined;
  const [isDeep, folder] = [searched !== undefined, searched ?? shown.folder];
  const search = useHits(opened, folder, isDeep ? view.filter : '');
  // A tar's list grows in place.
  const arrange = useMemo(() => rowsOf([...members]), [shown.members, members.length]);
  const rows = useMemo(() => {
    // Nothing in an archive is hidden.
    const how = { ...arrangementOf(state.config, view), hide: [] };
    return search.hits ? foundRows(search.hits, how) : arrange(how);
  }, [arrange, search.hits, view.sort, view.order, view.filter]);

  const latest = useRef({ rows, view });
  latest.current = { rows, view };
  const pane = useMemo(() => {
    function rearrange(changes: Record<string, string>): void {
      own.setQuietly({ cursor: -1 });
      scrollerOf(own)?.scrollTo(0, 0);
      choose(changes);
    }
    const own: Pane = createPane({
      rows: () => latest.current.rows,
      view: () => latest.current.view,
      root: () => root.current,
      sortBy(key) {
        const { sort, order } = sortedBy(key, latest.current.view);
        rearrange({ memberSort: sort, memberOrder: order });
      },
      setFilter: async (memberFilter) =>
        rearrange({ memberFilter, ...(!memberFilter && { memberSearch: '' }) }),
    });
    return own;
  }, [opened, folder]);
  usePlace(pane, folder, file, rows.length > 0 && (!isDeep || Boolean(search.hits)));
  return { pane, search, isDeep, folder };
}
