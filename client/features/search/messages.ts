import { translator } from '../../languages/translate.ts';
import { english as shared } from '../../ui/messages.ts';

export const english = {
  found: { one: '{count} result', other: '{count} results' },
  foldersRead: 'Folders searched: {count}',
  searchWaits: 'Incomplete: waiting for the server',
  recent: 'Recent changes',
  newestFiles: { one: 'The newest file', other: 'The {count} newest files' },
  noFiles: 'No files were found.',
  thisFolderOnly: 'This folder only',
  indexUnused: 'The search index could not be used, so the folders were read one by one.',
  resultLimit: 'Stopped at the limit of {count} results.',
};

export const t = translator({ ...shared, ...english });
