import { MAX_FILTER_LENGTH } from '../../core/filter.ts';
import { folderPath } from '../../core/links.ts';
import { DIRECTIONS, type Direction, SORT_KEYS, type SortKey } from '../../core/order.ts';
import { queryPairs, queryString } from '../../core/query.ts';
import type { Config } from './config/config.ts';
import { knownEntry } from './history/entry.ts';
import { preferences, rememberedView } from './preferences.ts';

/** The page state that lives in the URL. */
export interface View {
  sort: SortKey;
  order: Direction;
  /** One of the config's `layouts`. */
  view: string;
  filter: string;
  /** All of the query, where features find their own keys. */
  query: ReadonlyMap<string, string>;
}

/** The part of a view that arranges rows. */
export type Choices = Pick<View, 'sort' | 'order' | 'filter'>;

const APACHE_KEYS: Record<string, string> = { C: 'sort', O: 'order', P: 'filter' };
const APACHE_VALUES: Record<string, string> = {
  N: 'name',
  M: 'mtime',
  S: 'size',
  A: 'asc',
  D: 'desc',
};

/** The query's pairs, with Apache's `?C=M;O=D;P=*.iso` put into our words. */
function readQuery(search: string): Map<string, string> {
  return new Map(
    queryPairs(search.replace(/;(?=[A-Z]=)/g, '&')).map(([key, value]) => {
      if (!/^[COP]$/.test(key)) return [key, value];
      return [APACHE_KEYS[key] ?? key, key === 'P' ? value : `${APACHE_VALUES[value]}`];
    }),
  );
}

const firstValid = <T>(valid: readonly T[], ...candidates: unknown[]): T =>
  candidates.find((candidate) => valid.includes(candidate as T)) as T;

/** The visitor's remembered choices. They are unchecked. */
type Habits = Partial<Record<'sort' | 'order' | 'view', unknown>>;

/** The URL wins, then a default set for this folder, then the visitor's habit, then the site's. */
function viewWith(search: string, config: Config, habits: Habits): View {
  const query = readQuery(search);
  const { local } = config;
  const sort = firstValid(SORT_KEYS, query.get('sort'));
  // A habit's direction belongs to its column.
  const habit = !local.defaultSort && habits.order;
  const view = firstValid(
    config.layouts,
    query.get('view'),
    local.defaultView,
    habits.view,
    config.defaultView,
    'list',
  );
  return {
    sort: firstValid(SORT_KEYS, sort, local.defaultSort, habits.sort, config.defaultSort),
    order: firstValid(
      DIRECTIONS,
      query.get('order'),
      sort && 'asc',
      local.defaultOrder,
      habit,
      config.defaultOrder,
    ),
    view,
    filter: (query.get('filter') ?? '').slice(0, MAX_FILTER_LENGTH),
    query,
  };
}

/** What a first-time visitor sees. */
export const viewWithoutHabits = (search: string, config: Config): View =>
  viewWith(search, config, {});

export const viewWithHabits = (search: string, config: Config): View =>
  viewWith(search, config, { ...preferences, view: rememberedView(config.path) });

/** Habits count only where a folder is being opened, and not where the visitor has returned to it. */
export function readView(search: string, config: Config): View {
  const isReturn = knownEntry().hasOwnView && config.path === folderPath(location.pathname);
  return (isReturn ? viewWithoutHabits : viewWithHabits)(search, config);
}

/** An empty value removes its key, and `true` is a key without a value. */
export type Changes = Record<string, string | true>;

/** `search` with these changes. */
export function writeView(search: string, changes: Changes): string {
  const query = readQuery(search);
  for (const [key, value] of Object.entries(changes)) {
    if (value) query.set(key, value === true ? '' : value);
    else query.delete(key);
  }
  return query.size ? `?${queryString([...query]).replace(/=(?=&|$)/g, '')}` : '';
}
