import { translator } from '../../../languages/translate.ts';
import { english as shared } from '../../messages.ts';

export const english = {
  previousMatch: 'Previous match',
  nextMatch: 'Next match',
  closeFind: 'Close search',
  matchCase: 'Match case',
  onlyMatching: 'Only matching lines',
  matchOf: '{number} of {count}',
  noMatches: 'No matches',
  matchCount: { one: '{count} match', other: '{count} matches' },
  searchedPart: 'Only the first {size} has been searched.',
  searchOn: 'Search the rest',
  linesKept: 'At most {count} lines are shown.',
};

export const t = translator({ ...shared, ...english });
