import { translator } from '../languages/translate.ts';

/** The messages of dialogs and buttons, and those that several features use. */
export const english = {
  refused: 'The server answered with error {status}.',
  plainListing: 'Plain listing',
  retry: 'Try again',
  searchSubfolders: 'Search subfolders',
  noMatch: 'Nothing matches “{filter}”',
  empty: 'This folder is empty',
  playlist: 'Save playlist',
  cancelled: 'Cancelled',
  firstPart: 'Only the first {size} is shown.',
  foldersSkipped: 'Unreadable folders skipped: {count}',
  pagesSkipped: 'Folders skipped because an index page hides their files: {count}',
  folderLimit: 'Stopped at the limit of {count} folders or 40 levels.',
  tooMany: 'The limit is {count} files.',
  copyLink: 'Copy link',
  copyLinks: 'Copy links',
  copied: 'Copied',
  copyFailed: 'Copying failed.',
  close: 'Close',
};

export const t = translator(english);
