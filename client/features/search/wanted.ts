import { MAX_FILTER_LENGTH, meantBy } from '../../../core/filter.ts';
import { state } from '../../browsing/state.ts';

/** What is being searched for in subfolders, or nothing. */
export const wanted = (): string =>
  meantBy((state.view.query.get('search') ?? '').slice(0, MAX_FILTER_LENGTH));

export const showsRecent = (): boolean => !wanted() && state.view.query.has('recent');
