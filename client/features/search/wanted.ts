import { MAX_FILTER_LENGTH } from '../../../core/filter.ts';
import { state } from '../../browsing/state.ts';

/** What is being searched for in subfolders, or nothing. */
export const wanted = (): string =>
  (state.view.query.get('search') ?? '').slice(0, MAX_FILTER_LENGTH);
