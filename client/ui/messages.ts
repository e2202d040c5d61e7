import { translator } from '../languages/translate.ts';

/** The messages of dialogs and buttons, and those that several features use. */
export const english = {
  plainListing: 'Plain listing',
  searchSubfolders: 'Search subfolders',
  noMatch: 'Nothing matches “{filter}”',
  empty: 'This folder is empty',
  playlist: 'Save playlist',
  firstPart: 'Only the first {size} is shown.',
  foldersSkipped: 'Unreadable folders skipped: {count}',
  pagesSkipped: 'Folders skipped because an index page hides their files: {count}',
  folderLimit: 'Stopped at the limit of {count} folders or 40 levels.',
  incomplete: 'This is incomplete. Folders not read: {count}',
  tooMany: 'The limit is {count} files.',
  copyLink: 'Copy link',
  copyLinks: 'Copy links',
  copied: 'Copied',
  copyFailed: 'Copying failed.',
};

export const t = translator(english);
